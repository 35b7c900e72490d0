/* Reads one REL file at a time, item by item. What breaks the format ends the program with a
 * message. */
#pragma once

#include "file.h"
#include "rel/format.h"

/* The kinds of item, after those of rel_link_item. */
enum {
    REL_BYTE = REL_END_FILE + 1,
    REL_WORD,
};

typedef struct {
    uint16_t record;
    uint8_t offset;
} rel_position;

/* The item that was read last. Fields that its kind lacks stay as they were. */
extern struct rel_item {
    uint8_t kind, segment;
    uint16_t value;
    uint8_t length;
    char name[REL_LONGEST_NAME + 1];
} item;

/* Of the byte after the last that was used. */
extern rel_position rel_at;

/* Goes to the first module. That of an IRL file lies behind an index, which is not used. */
void rel_open(const file *named);
void rel_seek(const rel_position *to);

/* Between modules: notes where the next one starts, or returns false at the file's end. */
bool rel_find_module(rel_position *start);

/* Within a module: returns the kind of the next item. */
uint8_t rel_read(void);

/* For copying: the next byte as it stands. */
uint8_t rel_raw_byte(void);

_Noreturn void rel_damaged(const char *how);
