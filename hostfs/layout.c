#include "hostfs/layout.h"

#include <assert.h>
#include <string.h>
#include <sys/statvfs.h>

#include "base/size.h"
#include "base/word.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"

enum {
    DIRECTORY_ENTRIES = FIRST_DATA_BLOCK * BLOCK_BYTES / LAYOUT_ENTRY_SIZE,
    /* More than the directory's blocks could hold, since the largest file alone has 2048. */
    DIRECTORY_ENTRIES3 = 8192,
    NEVER_CHANGED = 0x8000, /* CP/M 3's checksum size for a fixed disk */
    /* A directory that holds more than the disk shows this much as free: it does have room. */
    SPARE_BLOCKS = LAYOUT_BLOCKS / 4,
    SPARE_BLOCKS3 = LAYOUT_BLOCKS3 / 2,
};

const dpb *hostfs_dpb(void) {
    static const dpb parameters = {.spt = 128,
                                   .bsh = 4,
                                   .blm = BLOCK_RECORDS - 1,
                                   .dsm = LAYOUT_BLOCKS - 1,
                                   .drm = DIRECTORY_ENTRIES - 1,
                                   .al0 = 0xFF,
                                   .al1 = 0xFF};
    return &parameters;
}

void hostfs_dpb3(uint8_t table[HOSTFS_DPB3_SIZE]) {
    dpb parameters = *hostfs_dpb();
    parameters.dsm = LAYOUT_BLOCKS3 - 1;
    parameters.drm = DIRECTORY_ENTRIES3 - 1;
    parameters.cks = NEVER_CHANGED;
    memset(table, 0, HOSTFS_DPB3_SIZE); /* a sector is one record */
    dpb_encode(&parameters, table);
}

static unsigned data_blocks(const hostfs *fs) {
    return fs->limits->disk_blocks - FIRST_DATA_BLOCK;
}

static unsigned folders_of(const hostfs *fs) {
    return fs->files != NULL ? 1 : fs->limits->users;
}

static unsigned blocks_of(const entry *e) {
    return (e->size + BLOCK_BYTES - 1) / BLOCK_BYTES;
}

static void allot(hostfs *fs, entry *e) {
    if (blocks_of(e) <= e->block_count)
        return;
    e->first_block = (uint16_t)(fs->allotted_blocks % data_blocks(fs));
    e->block_count = (uint16_t)blocks_of(e);
    fs->allotted_blocks += e->block_count;
}

static uint16_t block_at(const hostfs *fs, const entry *e, unsigned index) {
    return (uint16_t)(FIRST_DATA_BLOCK + (e->first_block + index) % data_blocks(fs));
}

void layout_describe(hostfs *fs, entry *e, unsigned user, unsigned extent,
                     uint8_t out[LAYOUT_ENTRY_SIZE]) {
    unsigned records = entry_records_in(e, extent);
    allot(fs, e);
    memset(out, 0, LAYOUT_ENTRY_SIZE);
    out[0] = (uint8_t)user;
    fcb_put_name(out, e);
    fcb_put_extent(out, extent);
    out[FCB_S1] = fs->options.cpm3 ? entry_byte_count(e) : 0;
    out[FCB_COUNT] = (uint8_t)records;
    for (unsigned slot = 0; slot * BLOCK_RECORDS < records; slot++)
        word_put(out + FCB_MAP + 2 * slot, block_at(fs, e, extent * EXTENT_BLOCKS + slot));
}

static void mark(uint8_t *vector, unsigned block) {
    vector[block / 8] |= (uint8_t)(0x80 >> block % 8);
}

/* Marks the blocks of every file; with `anew`, numbered from the start of the disk. */
static void mark_files(hostfs *fs, uint8_t *vector, bool anew) {
    memset(vector, 0, HOSTFS_ALLOCATION_SIZE);
    if (anew)
        fs->allotted_blocks = 0;
    for (unsigned user = 0; user < folders_of(fs); user++) {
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
                mark(vector, block_at(fs, e, index));
        }
    }
}

void hostfs_allocation(hostfs *fs, uint8_t vector[HOSTFS_ALLOCATION_SIZE]) {
    assert(fs->limits->disk_blocks == HOSTFS_ALLOCATION_SIZE * 8);
    bool anew = fs->allotted_blocks > data_blocks(fs);
    mark_files(fs, vector, anew);
    if (!anew && fs->allotted_blocks > data_blocks(fs))
        mark_files(fs, vector, true);
    if (fs->allotted_blocks >= data_blocks(fs))
        memset(vector + HOSTFS_ALLOCATION_SIZE - SPARE_BLOCKS / 8, 0, SPARE_BLOCKS / 8);
    for (unsigned block = 0; block < FIRST_DATA_BLOCK; block++)
        mark(vector, block);
}

static size_t used_blocks(hostfs *fs) {
    size_t blocks = 0;
    for (unsigned user = 0; user < folders_of(fs); user++) {
        folder *f = listing_folder(fs, user);
        listing_refresh(fs, f);
        for (size_t i = 0; i < f->count; i++)
            if (lookup_is_visible(fs, f->entries[i]))
                blocks += blocks_of(f->entries[i]);
    }
    return blocks;
}

/* How much can really be written, as far as that is known. */
static size_t room_in_blocks(const hostfs *fs) {
    struct statvfs host;
    if (fs->options.scratch)
        return quota_left(fs->options.budget) / BLOCK_BYTES;
    if (fs->root == NULL || statvfs(fs->root, &host) != 0 || host.f_blocks == 0)
        return SIZE_MAX;
    return (size_t)(host.f_bavail * host.f_frsize / BLOCK_BYTES);
}

uint32_t hostfs_free_records(hostfs *fs) {
    size_t used = size_smaller(used_blocks(fs), data_blocks(fs) - SPARE_BLOCKS3);
    return (uint32_t)size_smaller(data_blocks(fs) - used, room_in_blocks(fs)) * BLOCK_RECORDS;
}
