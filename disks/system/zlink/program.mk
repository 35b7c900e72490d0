zlink_SOURCES := $(REL_READER) $(addprefix disks/system/assembly/,hex_output.c text_output.c)
zlink_LIMIT := 18432
