; The BDOS's buffers, which need no first value. They lie below its code, from `work` up.

line		equ	work		; the editor's characters before the cursor
tail		equ	line + 256	; and the others, the last one first
ccp_history	equ	tail + 256
user_history	equ	ccp_history + 256
text		equ	user_history + 256	; a program's text, to be parsed or edited
directory_buffer equ	text + 256 + 2
stack_limit	equ	directory_buffer + record_size + 192
stack		equ	origin
