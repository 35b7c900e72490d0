# ZDB.COM is a loader that carries the debugger proper, which is linked at two addresses a page apart
# to learn which of its bytes change when it moves.
ZDB_SOURCES := disks/system/zdb/resident/start.s \
	$(filter-out %/start.s,$(wildcard disks/system/zdb/resident/*.[cs])) \
	$(addprefix disks/system/assembly/,arithmetic.s data.s expression.s fault.s hex_input.c \
	lexer.s lexer_loops.s literals.s zilog.s zilog_table.c)
ZDB_OBJECTS := $(call guest_objects,$(ZDB_SOURCES))
ZDB_IMAGES := $(GUEST_OBJECTS)/zdb_at_100.bin $(GUEST_OBJECTS)/zdb_at_200.bin

zdb_SOURCES := $(GUEST_OBJECTS)/zdb_image.s
zdb_LIMIT := 21504

$(ZDB_OBJECTS): $(wildcard disks/system/zdb/resident/*.h disks/system/assembly/*.h)

$(ZDB_IMAGES): $(GUEST_OBJECTS)/zdb_at_%.bin: $(ZDB_OBJECTS) $(GUEST_LIBRARY)
	@sdcc -mz80 --no-std-crt0 --code-loc 0x$* --data-loc 0 -o $(@:.bin=.ihx) $^
	@makebin -s 65536 -p $(@:.bin=.ihx) $@

$(zdb_SOURCES): tools/movable.py $(ZDB_IMAGES)
	@$(PYTHON) tools/movable.py $(ZDB_IMAGES) $@
