zlib_SOURCES := $(REL_READER) disks/system/rel/output.c
zlib_LIMIT := 10240
