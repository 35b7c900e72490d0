#include "hostfs/layout.h"

#include <string.h>

#include "base/word.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"

enum {
    DISK_BLOCKS = HOSTFS_ALLOCATION_SIZE * 8,
    DATA_BLOCKS = DISK_BLOCKS - FIRST_DATA_BLOCK,
    /* A directory that holds more than the disk shows this much as free: it does have room. */
    SPARE_BLOCKS = DISK_BLOCKS / 4,
};

const dpb *hostfs_dpb(void) {
    static const dpb parameters = {.spt = 128,
                                   .bsh = 4,
                                   .blm = BLOCK_RECORDS - 1,
                                   .dsm = DISK_BLOCKS - 1,
                                   .drm = FIRST_DATA_BLOCK * BLOCK_BYTES / LAYOUT_ENTRY_SIZE - 1,
                                   .al0 = 0xFF,
                                   .al1 = 0xFF};
    return &parameters;
}

static unsigned blocks_of(const entry *e) {
    return (e->size + BLOCK_BYTES - 1) / BLOCK_BYTES;
}

static void allot(hostfs *fs, entry *e) {
    if (blocks_of(e) <= e->block_count)
        return;
    e->first_block = (uint16_t)(fs->allotted_blocks % DATA_BLOCKS);
    e->block_count = (uint16_t)blocks_of(e);
    fs->allotted_blocks += e->block_count;
}

static uint16_t block_at(const entry *e, unsigned index) {
    return (uint16_t)(FIRST_DATA_BLOCK + (e->first_block + index) % DATA_BLOCKS);
}

void layout_describe(hostfs *fs, entry *e, unsigned user, unsigned extent,
                     uint8_t out[LAYOUT_ENTRY_SIZE]) {
    unsigned records = entry_records_in(e, extent);
    allot(fs, e);
    memset(out, 0, LAYOUT_ENTRY_SIZE);
    out[0] = (uint8_t)user;
    fcb_put_name(out, e);
    fcb_put_extent(out, extent);
    out[FCB_COUNT] = (uint8_t)records;
    for (unsigned slot = 0; slot * BLOCK_RECORDS < records; slot++)
        word_put(out + FCB_MAP + 2 * slot, block_at(e, extent * EXTENT_BLOCKS + slot));
}

static void mark(uint8_t *vector, unsigned block) {
    vector[block / 8] |= (uint8_t)(0x80 >> block % 8);
}

/* Marks the blocks of every file; with `anew`, numbered from the start of the disk. */
static void mark_files(hostfs *fs, uint8_t *vector, bool anew) {
    memset(vector, 0, HOSTFS_ALLOCATION_SIZE);
    if (anew)
        fs->allotted_blocks = 0;
    for (unsigned user = 0; user < (fs->files != NULL ? 1 : HOSTFS_USERS); user++) {
        folder *f = listing_folder(fs, user);
        listing_refresh(fs, f);
        for (size_t i = 0; i < f->count; i++) {
            entry *e = f->entries[i];
            if (anew)
                e->block_count = 0;
            if (!lookup_is_visible(fs, e))
                continue;
            allot(fs, e);
            for (unsigned index = 0; index < blocks_of(e); index++)
                mark(vector, block_at(e, index));
        }
    }
}

void hostfs_allocation(hostfs *fs, uint8_t vector[HOSTFS_ALLOCATION_SIZE]) {
    bool anew = fs->allotted_blocks > DATA_BLOCKS;
    mark_files(fs, vector, anew);
    if (!anew && fs->allotted_blocks > DATA_BLOCKS)
        mark_files(fs, vector, true);
    if (fs->allotted_blocks >= DATA_BLOCKS)
        memset(vector + HOSTFS_ALLOCATION_SIZE - SPARE_BLOCKS / 8, 0, SPARE_BLOCKS / 8);
    for (unsigned block = 0; block < FIRST_DATA_BLOCK; block++)
        mark(vector, block);
}
