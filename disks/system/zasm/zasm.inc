; The constants of this folder's headers, and the rows of the tables of directives.

	.include "assembly/assembly.inc"

; source.h
OUTER		= 0
FILE		= 2
CONDITIONS	= 4
BODY		= 5
NEXT		= 7
BINDINGS	= 9
REPEATS		= 11
ITEM		= 13
BODY_TOP	= 15
SOURCE_SIZE	= 17
END_OF_BODY	= 0x1A

; A binding is three words: the next one, the name of a parameter or a local, and its text.
BINDING_TEXT	= 4
BINDING_SIZE	= 6

; module.h
ABSOLUTE	= 0
CODE		= 1
DATA		= 2
FIRST_COMMON	= 3
ALIAS		= 0xFB
EXTERNAL	= 0xFC
COMPLEX		= 0xFF
NAME_LIMIT	= 6

; A directive's routine gets the argument bits of its row in A. The other bits say when it counts.
ARGUMENT_BITS	= 0x0F
SOLITARY	= 0x08		; as the argument of a weak one: alone in the margin, it is no label
DR_BIT		= 4
MAPS_BIT	= 5
M80_BIT		= 6
DR_ONLY		= 1 << DR_BIT	; under Digital Research's rules
MAPS_ONLY	= 1 << MAPS_BIT
M80		= 1 << M80_BIT	; those assemblers lack it, so it tells against their rules
WEAK		= 0x80		; a label may have this name, even without a colon

	.macro	directive name, routine, flags, ?end, ?start
	.db	end - start
start:	.ascii	name
end:	.db	flags
	.dw	routine
	.endm
