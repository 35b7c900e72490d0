; The CCP's constants.

line_size	equ	127
stack_size	equ	128		; a program starts on this stack

	include	common.inc
