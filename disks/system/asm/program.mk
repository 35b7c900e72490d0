asm_SOURCES := $(addprefix disks/system/assembly/,arithmetic.s data.s expression.s fault.s \
	hex_output.c intel.s lexer.s lexer_loops.s lines.c lines_loop.s literals.s report.c space.s \
	statement_end.s symbols.s text_output.c)
asm_LIMIT := 12288
