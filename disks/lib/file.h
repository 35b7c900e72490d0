/* File names, and the BDOS's calls on them. */
#pragma once

#include "cpm.h"

enum {
    NAME_LENGTH = 8,
    TYPE_LENGTH = 3,
    NAME_SIZE = NAME_LENGTH + TYPE_LENGTH,
    EXTENT_RECORDS = 128,
    TYPE_AT = 8, /* these four index `name` */
    READ_ONLY_AT = 8,
    SYSTEM_AT = 9,
    ARCHIVED_AT = 10,
    ATTRIBUTE = 0x80,
};

/* An FCB, and the user area that it is in. */
typedef struct {
    uint8_t drive; /* from 1; 0 is the current one */
    uint8_t name[NAME_SIZE];
    uint8_t extent, reserved, module, records;
    uint8_t blocks[16];
    uint8_t record;
    uint8_t random[3];
    uint8_t user; /* from 1; 0 is the current one */
} file;

/* Makes a BDOS call in the file's user area. */
uint8_t file_call(uint8_t function, file *named);

/* The same, for a call that reads or writes a record. */
uint8_t file_transfer(uint8_t function, file *named, const void *record);

/* Copies the drive, the user area and the name without its attributes, and clears the rest. */
void file_copy_name(file *to, const file *from);
void file_set_type(file *named, const char *type); /* three characters */
bool file_has_type(const file *named, const char *type);
bool file_is_pattern(const file *named);

/* The drive that the file is on, from 0. */
uint8_t file_drive(const file *named);

/* Takes BDOS_SEARCH or BDOS_SEARCH_NEXT. Returns the directory entry, or NULL. Only its fields from
 * `name` to `blocks` count, and only until the next search. */
const file *file_search(uint8_t function, file *pattern);
const file *file_find(const file *named);

/* Fails if the file's drive is write-protected, or the file is there and read-only. */
void file_check_writable(const file *named);
void file_check_drive(const file *named);

bool file_drive_is_protected(const file *named);

/* Sets or clears the attribute at an index of `name`. Does nothing if the file is not there. */
void file_set_attribute(const file *named, uint8_t at, bool on);

/* Under CP/M 3: how many bytes of the last record belong to the file; 0 for all. */
uint8_t file_last_bytes(const file *named);
void file_set_last_bytes(const file *named, uint8_t count);

void file_erase(const file *named);
void file_rename(const file *from, const file *to);
