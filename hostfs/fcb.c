#include "hostfs/fcb.h"

#include <string.h>

#include "base/word.h"
#include "hostfs/entry.h"

enum {
    ATTRIBUTE_BIT = 0x80,
    MODULE_BITS = 0x3F,
    EXTENT_TAGS = 251, /* so that every block number is one that the disk has */
};

const uint8_t *fcb_name(const uint8_t *fcb, uint8_t name[CPM_NAME_SIZE]) {
    entry_fold_name(fcb + FCB_NAME, name);
    return name;
}

uint16_t fcb_attributes(const uint8_t *fcb) {
    uint16_t attributes = 0;
    for (unsigned i = 0; i < CPM_NAME_SIZE; i++)
        attributes |= (uint16_t)(fcb[FCB_NAME + i] & ATTRIBUTE_BIT ? 1 << i : 0);
    return attributes;
}

void fcb_put_attributes(uint8_t *fcb, unsigned attributes) {
    for (unsigned i = 0; i < CPM_NAME_SIZE; i++) {
        unsigned bit = attributes >> i & 1 ? ATTRIBUTE_BIT : 0;
        fcb[FCB_NAME + i] = (uint8_t)(fcb[FCB_NAME + i] % ATTRIBUTE_BIT | bit);
    }
}

void fcb_put_name(uint8_t *fcb, const entry *e) {
    memcpy(fcb + FCB_NAME, e->name, CPM_NAME_SIZE);
    fcb_put_attributes(fcb, e->attributes);
}

unsigned fcb_extent(const uint8_t *fcb) {
    unsigned module = fcb[FCB_MODULE] & MODULE_BITS;
    return module * FCB_MODULE_EXTENTS + (unsigned)fcb[FCB_EXTENT] % FCB_MODULE_EXTENTS;
}

unsigned fcb_position(const uint8_t *fcb) {
    return fcb_extent(fcb) * EXTENT_RECORDS + fcb[FCB_RECORD];
}

void fcb_put_extent(uint8_t *fcb, unsigned extent) {
    fcb[FCB_EXTENT] = (uint8_t)(extent % FCB_MODULE_EXTENTS);
    fcb[FCB_MODULE] = (uint8_t)(extent / FCB_MODULE_EXTENTS);
}

unsigned fcb_random(const uint8_t *fcb) {
    return word_get(fcb + FCB_RANDOM) | (unsigned)fcb[FCB_RANDOM + 2] << 16;
}

void fcb_put_random(uint8_t *fcb, unsigned record) {
    word_put(fcb + FCB_RANDOM, (uint16_t)record);
    fcb[FCB_RANDOM + 2] = (uint8_t)(record >> 16);
}

/* The number of a block that holds one record of the FCB's extent; the next holds two, and so on.
 */
static unsigned tag_of(const uint8_t *fcb) {
    return FIRST_DATA_BLOCK + fcb_extent(fcb) % EXTENT_TAGS * BLOCK_RECORDS;
}

void fcb_put_count(uint8_t *fcb, unsigned records) {
    unsigned tag = tag_of(fcb);
    fcb[FCB_COUNT] = (uint8_t)records;
    for (unsigned slot = 0; slot < EXTENT_BLOCKS; slot++) {
        unsigned held = records < BLOCK_RECORDS ? records : BLOCK_RECORDS;
        word_put(fcb + FCB_MAP + 2 * slot, (uint16_t)(held > 0 ? tag + held - 1 : 0));
        records -= held;
    }
}

unsigned fcb_given_count(const uint8_t *fcb) {
    unsigned tag = tag_of(fcb), records = 0;
    for (unsigned slot = 0; slot < EXTENT_BLOCKS; slot++) {
        unsigned block = word_get(fcb + FCB_MAP + 2 * slot);
        if (block != 0 && block - tag >= BLOCK_RECORDS)
            return 0;
        records += block != 0 ? block - tag + 1 : 0;
    }
    return records;
}

bool fcb_was_moved(const uint8_t *fcb) {
    unsigned block = word_get(fcb + FCB_MAP);
    return block != 0 && block - tag_of(fcb) >= BLOCK_RECORDS;
}
