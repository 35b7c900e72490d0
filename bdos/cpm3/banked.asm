; The CP/M 3 BDOS's part in the system bank, in 8080 instructions. resident.asm and scb.asm are its
; part in common memory. It is assembled with its BIOS, and calls that by name.
;
; A routine destroys every register that its comment does not name as kept. The caller's memory is
; out of sight here: `fetch` and `deliver` copy from and to it. "The FCB" is the copy at `fcb`, and
; "the entry" is the directory entry at (entry).

	include	bdos/cpm3/dispatch.asm
	include	bdos/cpm3/settings.asm
	include	bdos/cpm3/bios_calls.asm
	include	bdos/cpm3/console.asm
	include	bdos/cpm3/editor.asm
	include	bdos/cpm3/given_keys.asm
	include	bdos/cpm3/echo.asm
	include	bdos/cpm3/parse.asm
	include	bdos/cpm3/errors.asm
	include	bdos/cpm3/caller_fcb.asm
	include	bdos/cpm3/drives.asm
	include	bdos/cpm3/space.asm
	include	bdos/cpm3/sectors.asm
	include	bdos/cpm3/index.asm
	include	bdos/cpm3/entries.asm
	include	bdos/cpm3/search.asm
	include	bdos/cpm3/extents.asm
	include	bdos/cpm3/open.asm
	include	bdos/cpm3/files.asm
	include	bdos/cpm3/length.asm
	include	bdos/cpm3/records.asm
	include	bdos/cpm3/label.asm
	include	bdos/cpm3/stamps.asm
	include	bdos/cpm3/passwords.asm

	include	bdos/blocks.asm
	include	bdos/merge.asm
	include	bdos/fcb.asm
	include	bdos/helpers.asm
