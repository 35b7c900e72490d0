/* Libraries, as LUDEF5.DOC defines them: a directory, whose first entry describes the directory
 * itself, and members of whole records. */
#include <assert.h>
#include <string.h>

#include "base/size.h"
#include "base/word.h"
#include "disk/archives/dates.h"
#include "disk/archives/kind.h"

typedef struct lbr_entry {
    uint8_t status;
    uint8_t name[CPM_NAME_SIZE];
    uint8_t first_record[2];
    uint8_t records[2];
    uint8_t crc[2];
    uint8_t created_day[2];
    uint8_t changed_day[2];
    uint8_t created_time[2];
    uint8_t changed_time[2];
    uint8_t padding;
    uint8_t filler[5];
} lbr_entry;

static_assert(sizeof(lbr_entry) == 32, "an entry is read in place");

enum {
    ACTIVE = 0x00,
    DELETED = 0xFE,
};

static size_t start_of(const lbr_entry *entry) {
    return (size_t)word_get(entry->first_record) * RECORD_SIZE;
}

static size_t size_of(const lbr_entry *entry) {
    return (size_t)word_get(entry->records) * RECORD_SIZE;
}

/* The first librarians knew only 16 bytes of an entry, and left anything in the rest. */
static bool has_second_half(const lbr_entry *entry) {
    return memcmp(entry->filler, "\0\0\0\0", sizeof entry->filler) == 0;
}

/* Its own CRC counts as zero. */
static bool directory_crc_is_right(const lbr_entry *own, size_t available) {
    if (size_of(own) > available)
        return false;
    buffer copy = {0};
    buffer_add(&copy, own, size_of(own));
    word_put(((lbr_entry *)copy.data)->crc, 0);
    bool is_right = checksum_xmodem(copy.data, copy.size) == word_get(own->crc);
    buffer_free(&copy);
    return is_right;
}

/* 1 if the entry speaks for a library, -1 if for a disk's directory, and else 0. */
static int vote(const lbr_entry *entry, const lbr_entry *own) {
    if (entry->status != ACTIVE)
        return (entry->status >= DELETED) - (entry->status == FORMAT_BLANK);
    if (start_of(entry) >= size_of(own))
        return 1;
    return size_of(entry) > 0 ? -1 : 0;
}

/* A disk without system tracks starts alike if its first file has a blank name. */
static bool recognize(const kind_sample *sample) {
    static const char start[] = "\0           \0";
    const lbr_entry *own = (const lbr_entry *)sample->head;
    if (sample->size < sizeof *own || memcmp(own, start, sizeof start) != 0 || size_of(own) == 0)
        return false;
    int votes = 0;
    for (size_t i = 1; i < size_smaller(size_of(own), sample->size) / sizeof *own; i++)
        votes += vote(&own[i], own);
    return votes > 0 || directory_crc_is_right(own, sample->size);
}

static void spell_name(const lbr_entry *entry, listing_item *item) {
    uint8_t name[CPM_NAME_SIZE];
    for (size_t i = 0; i < sizeof name; i++)
        name[i] = entry->name[i] & 0x7F ? entry->name[i] : ' ';
    cpm_name_show(name, item->name);
}

static listing_item describe(const lbr_entry *entry, const lbr_entry *own) {
    listing_item item = {.at = size_of(entry) > 0 ? start_of(entry) : 0,
                         .stored_size = size_of(entry),
                         .size = size_of(entry),
                         .how = listing_stored};
    spell_name(entry, &item);
    if (item.size > 0 && item.at < size_of(own))
        item.fault = "it lies in the library's directory";
    if (!has_second_half(entry) && !has_second_half(own))
        return item;
    item.expected = word_get(entry->crc);
    item.sum = item.expected != 0 ? checksum_xmodem : NULL;
    if (!has_second_half(entry))
        return item;
    item.padding = item.size > 0 && entry->padding < RECORD_SIZE ? entry->padding : 0;
    item.created = dates_from_days(word_get(entry->created_day), word_get(entry->created_time));
    item.modified = dates_from_days(word_get(entry->changed_day), word_get(entry->changed_time));
    if (item.modified == 0)
        item.modified = item.created;
    return item;
}

static void list(const buffer *file, listing *out) {
    const lbr_entry *own = (const lbr_entry *)file->data;
    for (size_t i = 1; i < size_smaller(size_of(own), file->size) / sizeof *own; i++) {
        if (own[i].status != ACTIVE)
            continue;
        listing_item item = describe(&own[i], own);
        listing_add(out, &item);
    }
    listing_mark_overlaps(out);
    bool has_crc = has_second_half(own) && word_get(own->crc) != 0;
    if (size_of(own) > file->size)
        out->fault = "it ends within its directory";
    else if (has_crc && !directory_crc_is_right(own, file->size))
        out->fault = "the checksum of its directory is wrong";
}

const archive_kind kind_lbr = {"lbr", "library", .recognize = recognize, .list = list};
