; The constants that the BDOS of CP/M 2.2 and that of CP/M 3 have in common.

; Page zero
warm_boot	equ	0
iobyte		equ	3
default_fcb	equ	5ch
default_dma	equ	80h

; Characters
ctrl_c		equ	3
ctrl_e		equ	5
backspace	equ	8
tab		equ	9
lf		equ	10
cr		equ	13
ctrl_p		equ	16
ctrl_r		equ	18
ctrl_s		equ	19
ctrl_u		equ	21
ctrl_x		equ	24
delete		equ	127

; Offsets in an FCB; all but the last two hold for a directory entry too
at_read_only	equ	9		; bit 7 of the type's first character
at_extent	equ	12
at_module	equ	14
at_count	equ	15
at_map		equ	16
at_record	equ	32
at_random	equ	33

name_size	equ	11
map_size	equ	16
entry_size	equ	32
record_size	equ	128
extent_records	equ	128
last_extent	equ	31		; of a module

unchanged	equ	80h		; in an FCB's module byte: the directory needs no update
erased		equ	0e5h		; in place of an entry's user number
no_drive	equ	0ffh

; Results of reading and writing
no_record	equ	1
disk_full	equ	2
cannot_close	equ	3
no_extent	equ	4
directory_full	equ	5
out_of_range	equ	6
