/* What the fields of a file control block hold on a host directory. */
#pragma once

#include "base/fcb_fields.h"
#include "hostfs/state.h"

enum {
    FCB_MODULE_EXTENTS = 32,
    FCB_UNCHANGED = 0x80, /* in the module: a close has nothing to do */
    FCB_MISPLACED = 0x40, /* in the module: a seek has failed */
    FCB_WRITTEN = 0x40,   /* the same bit under CP/M 3: the file has been written to */
    FCB_FOUND = 0,        /* as the first entry of its directory record */
};

/* Under CP/M 3 the attributes f5' to f8' are no file's own, but speak to the BDOS or for it. */
enum {
    FCB_F5 = 1 << 4,
    FCB_F6 = 1 << 5,
    FCB_F7 = 1 << 6,
    FCB_F8 = 1 << 7,
    FCB_INTERFACE = FCB_F5 | FCB_F6 | FCB_F7 | FCB_F8,
};

/* The folded name, and the attributes. With `fcb + FCB_MAP`, those that a rename is to give. */
const uint8_t *fcb_name(const uint8_t *fcb, uint8_t name[CPM_NAME_SIZE]);
uint16_t fcb_attributes(const uint8_t *fcb);
void fcb_put_attributes(uint8_t *fcb, unsigned attributes);
void fcb_put_name(uint8_t *fcb, const entry *e);

/* Counted from the start of the file. It may lie past the largest file's end. */
unsigned fcb_extent(const uint8_t *fcb);
unsigned fcb_position(const uint8_t *fcb);
void fcb_put_extent(uint8_t *fcb, unsigned extent);
unsigned fcb_random(const uint8_t *fcb);
void fcb_put_random(uint8_t *fcb, unsigned record);

/* An FCB's block numbers mean nothing on a host directory, so they are chosen to tell which extent
 * and record count the program was given. That shows what the program has edited since, however it
 * copies the FCB around, and with no state on our side. */
void fcb_put_count(uint8_t *fcb, unsigned records);
/* 0 if the map is not one that was made for the FCB's extent. */
unsigned fcb_given_count(const uint8_t *fcb);
/* Whether the map was made for another extent. */
bool fcb_was_moved(const uint8_t *fcb);
