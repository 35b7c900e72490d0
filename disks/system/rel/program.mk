# No program of its own: the sources for one that reads REL files.
REL_READER := $(addprefix disks/system/rel/,command.c fatal.c input.c input_bits.s) \
	disks/system/assembly/space.c
