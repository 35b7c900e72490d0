# What ASM, ZASM and ZDB do for each line is written in assembly: as C it is more than twice as large,
# and ZASM would not fit a 32K system. With -g, a name that a file does not define is another file's.
ASSEMBLER_OBJECTS := $(call guest_objects,$(wildcard disks/system/assembly/*.s disks/system/zasm/*.s))
$(ASSEMBLER_OBJECTS): $(GUEST_OBJECTS)/%.rel: %.s $(wildcard disks/system/assembly/*.inc \
	disks/system/zasm/*.inc)
	@mkdir -p $(@D)
	@sdasz80 -g -Idisks/system -o $@ $<
