; The loader without the CCP around it, from which the build learns its bit map.

	include	defs.inc

	org	origin
	ds	serial_size
	include	loader.asm

	end
