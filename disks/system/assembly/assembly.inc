; The constants of this folder's headers, for its assembly files.
;
; A name with _ before it is declared in a header, which says what it does. sdcc passes a first
; argument in A or HL and a second in DE, and takes a byte back in A or a word in DE. Here a bool
; comes with NZ for true, and a pointer with Z for NULL. A routine destroys all registers but IX,
; unless it says what it keeps.

TAB		= 9
BLANK		= 32
DOUBLE_QUOTE	= 34
QUOTE		= 39
COMMA		= 44
SEMICOLON	= 59

; lexer.h and lines.h
WORD_LIMIT	= 31
KEYWORD_LIMIT	= 4
LINE_LIMIT	= 255

; The sizes of the rows in a table of keywords
SHORT_ROW	= KEYWORD_LIMIT + 2
LONG_ROW	= KEYWORD_LIMIT + 4

; symbols.h
SYMBOL_BUCKETS	= 128
SYMBOL_VALUE	= 2
SYMBOL_BASE	= 4
SYMBOL_FLAGS	= 5
SYMBOL_NAME	= 6
PASS_BITS	= 0x0F
KIND_BITS	= 0x30
LABEL		= 0x00
CONSTANT	= 0x10
VARIABLE	= 0x20
MACRO		= 0x30
USED_BIT	= 6
PUBLIC_BIT	= 7

; The steps of an expression, as `relocator` hears of them. Up to LAST_FOR_LINKER they have the
; numbers of rel/format.h.
BEGIN		= 0
STORE_BYTE	= 1
STORE_WORD	= 2
HIGH		= 3
LOW		= 4
NOT		= 5
NEGATE		= 6
SUBTRACT	= 7		; from here on they have two operands
ADD		= 8
MULTIPLY	= 9
DIVIDE		= 10
MOD		= 11
LAST_FOR_LINKER	= MOD
SHL		= 12
SHR		= 13
AND		= 14
OR		= 15
XOR		= 16
COMPARE		= 16		; plus the outcomes for which it is true
LESS		= 1
EQUAL		= 2
GREATER		= 4
OPERAND		= 24
