zasm_SOURCES := disks/system/rel/output.c $(addprefix disks/system/assembly/,arithmetic.s data.s \
	expression.s fault.s hex_output.c image.c intel.s lexer.s lexer_loops.s lines.c lines_loop.s \
	literals.s report.c space.s statement_end.s symbols.s text_output.c zilog.s zilog_table.c)
zasm_LIMIT := 21504
