; The system control block, as the low bytes of its addresses: it ends with its page.

scb_start	equ	9ch

scb_loader	equ	scb_start + 0eh	; the loader's page while it is in the chain
scb_return_code	equ	scb_start + 10h
scb_ccp_drive	equ	scb_start + 13h
scb_ccp_user	equ	scb_start + 14h
scb_boot_flags	equ	scb_start + 17h
scb_ccp_flags	equ	scb_start + 18h
scb_cold_flags	equ	scb_start + 19h
scb_width	equ	scb_start + 1ah
scb_page_length	equ	scb_start + 1ch
scb_page_mode	equ	scb_start + 2ch	; 0: pause after each page
scb_usual_page_mode	equ	scb_start + 2dh
scb_console_mode	equ	scb_start + 33h
scb_delimiter	equ	scb_start + 37h
scb_address	equ	scb_start + 3ah
scb_dma		equ	scb_start + 3ch
scb_drive	equ	scb_start + 3eh
scb_user	equ	scb_start + 44h
scb_record_count	equ	scb_start + 4ah
scb_error_mode	equ	scb_start + 4bh
scb_search_chain	equ	scb_start + 4ch
scb_temporary_drive	equ	scb_start + 50h
scb_common_page	equ	scb_start + 5eh	; 0 in a system without banks
scb_top		equ	scb_start + 62h	; the warm boot takes the jump at address 5 from here

; In scb_boot_flags
keep_modules	equ	02h		; the last program was only extensions: they are for the next
chain_in_place	equ	40h		; the chained program gets the last one's drive and user
chain_pending	equ	80h

; In scb_ccp_flags
show_programs	equ	03h
type_order	equ	18h
reading_command	equ	0a0h		; tells extensions that the prompt and function 10 are the CCP's
input_from_file	equ	40h		; they set it with each such line

; In scb_cold_flags
has_started	equ	02h
