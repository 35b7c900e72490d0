#include "disk/files/directory.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/word.h"
#include "host/sort.h"

enum {
    FIRST_PASSWORD = 16,
    STATUS_LABEL = 0x20,
    STATUS_STAMPS = 0x21,
    STATUS_PROTECTED = 0x80,
    STATUS_USER_MASK = 0x0F,
    STATUS_CDOS_LABEL = 0x81,
    LABEL_EXISTS = 0x01,
    EXTENT_LOW_MASK = 0x1F,
    EXTENT_HIGH_MASK = 0x3F,
};

static bool has_control_code(const uint8_t *name) {
    for (unsigned i = 0; i < CPM_NAME_SIZE; i++)
        if ((name[i] & 0x7F) < ' ')
            return true;
    return false;
}

/* CDOS counts all extents in the low byte. */
static unsigned extent_low_mask(const directory *dir) {
    return dir->entries->status == STATUS_CDOS_LABEL ? UINT8_MAX : EXTENT_LOW_MASK;
}

static bool has_impossible_extent(const directory *dir, const directory_entry *entry) {
    return entry->extent_low > extent_low_mask(dir) ||
           (entry->extent_high & 0x7F) > EXTENT_HIGH_MASK;
}

directory directory_make(const disk_format *format, directory_entry *entries) {
    directory dir = {.format = format, .entries = entries};
    for (unsigned i = 0; i < format->entries && dir.label == NULL; i++)
        if (entries[i].status == STATUS_LABEL)
            dir.label = &entries[i];
    return dir;
}

directory_entry directory_new_label(void) {
    return (directory_entry){
        .status = STATUS_LABEL, .name = "UNLABELED  ", .extent_low = LABEL_EXISTS};
}

/* Only CP/M 3 has passwords; elsewhere these are the files of users 16 to 31. A password counts no
 * records, and has its mode above the bits of an extent's number. */
static bool is_password(const directory *dir, const directory_entry *entry) {
    format_os os = dir->format->os;
    bool may_have_any = os == FORMAT_OS_3 || (os == FORMAT_OS_2_2 && dir->label != NULL);
    return may_have_any && entry->record_count == 0 && (entry->extent_low & EXTENT_LOW_MASK) == 0;
}

/* CDOS and its kin have no users, but flags in that byte; so has CP/M 1.4, for a hidden file. */
static bool has_status_flags(const directory_entry *entry) {
    return (entry->status & STATUS_PROTECTED) != 0 && (entry->status & STATUS_USER_MASK) == 0;
}

uint8_t directory_user(const directory_entry *entry) {
    return has_status_flags(entry) ? 0 : entry->status;
}

/* Entries that a vendor's own software writes. None of them holds a block of a file. */
static bool is_vendors(const directory *dir, const directory_entry *entry) {
    static const uint8_t none[sizeof entry->map];
    if (entry->status == STATUS_CDOS_LABEL)
        return entry == dir->entries;
    bool is_xerox_mark = entry->status == UINT8_MAX && entry->name[0] == UINT8_MAX;
    bool is_locoscript_group = entry->status < FIRST_PASSWORD &&
                               has_impossible_extent(dir, entry) &&
                               memcmp(entry->name + 8, "GRP", 3) == 0;
    return (is_xerox_mark || is_locoscript_group) && memcmp(entry->map, none, sizeof none) == 0;
}

directory_kind directory_kind_of(const directory *dir, const directory_entry *entry) {
    if (is_vendors(dir, entry))
        return DIRECTORY_VENDORS;
    if (directory_user(entry) < FIRST_PASSWORD)
        return DIRECTORY_FILE;
    if (entry->status < STATUS_LABEL)
        return is_password(dir, entry) ? DIRECTORY_PASSWORD : DIRECTORY_FILE;
    switch (entry->status) {
    case FORMAT_BLANK: return DIRECTORY_FREE;
    case STATUS_LABEL: return DIRECTORY_LABEL;
    case STATUS_STAMPS: return DIRECTORY_STAMPS;
    default: return DIRECTORY_UNKNOWN;
    }
}

bool directory_is_cpm3(const directory *dir) {
    return dir->format->os == FORMAT_OS_3 || dir->label != NULL;
}

bool directory_belongs_to(const directory *dir, const directory_entry *entry, uint8_t user,
                          const uint8_t *name) {
    uint8_t password = (uint8_t)(user + FIRST_PASSWORD);
    if (directory_user(entry) == user)
        return directory_compare(entry, user, name) == 0;
    return entry->status == password && directory_kind_of(dir, entry) == DIRECTORY_PASSWORD &&
           directory_compare(entry, password, name) == 0;
}

static unsigned last_extent(const directory *dir, const directory_entry *entry) {
    return (entry->extent_high & EXTENT_HIGH_MASK) * (EXTENT_LOW_MASK + 1U) +
           (entry->extent_low & extent_low_mask(dir));
}

uint32_t directory_first_record(const directory *dir, const directory_entry *entry) {
    return (last_extent(dir, entry) & ~(dir->format->extents - 1)) * DIRECTORY_EXTENT_RECORDS;
}

uint32_t directory_end_record(const directory *dir, const directory_entry *entry) {
    unsigned count = entry->record_count;
    return last_extent(dir, entry) * DIRECTORY_EXTENT_RECORDS +
           (count > DIRECTORY_EXTENT_RECORDS ? DIRECTORY_EXTENT_RECORDS : count);
}

void directory_set_end_record(directory_entry *entry, uint32_t end) {
    unsigned extent = end == 0 ? 0 : (end - 1) / DIRECTORY_EXTENT_RECORDS;
    entry->extent_low = extent & EXTENT_LOW_MASK;
    entry->extent_high = (uint8_t)(extent / (EXTENT_LOW_MASK + 1));
    entry->record_count = (uint8_t)(end - extent * DIRECTORY_EXTENT_RECORDS);
}

static bool has_wide_pointers(const directory *dir) {
    return dir->format->blocks > UINT8_MAX + 1;
}

unsigned directory_pointers(const directory *dir) {
    return dir->format->extents * DIRECTORY_EXTENT_RECORDS * RECORD_SIZE / dir->format->block_size;
}

unsigned directory_pointer_room(const directory *dir) {
    return has_wide_pointers(dir) ? 8 : 16;
}

unsigned directory_block(const directory *dir, const directory_entry *entry, unsigned pointer) {
    return has_wide_pointers(dir) ? word_get(&entry->map[2 * pointer]) : entry->map[pointer];
}

void directory_set_block(const directory *dir, directory_entry *entry, unsigned pointer,
                         unsigned block) {
    if (has_wide_pointers(dir))
        word_put(&entry->map[2 * pointer], (uint16_t)block);
    else
        entry->map[pointer] = (uint8_t)block;
}

bool directory_is_data_block(const directory *dir, unsigned block) {
    const disk_format *format = dir->format;
    unsigned wrapped = format->boot_sectors * format->sector_size / format->block_size;
    return block * format->block_size >= format->entries * sizeof(directory_entry) &&
           block < format->blocks + (format->wraps ? wrapped : 0);
}

int directory_compare(const directory_entry *entry, uint8_t user, const uint8_t *name) {
    int order = directory_user(entry) - user;
    for (unsigned i = 0; i < CPM_NAME_SIZE && order == 0; i++)
        order = (entry->name[i] & 0x7F) - (name[i] & 0x7F);
    return order;
}

static int compare_entries(const void *left, const void *right, void *dir) {
    const directory_entry *a = *(const directory_entry *const *)left;
    const directory_entry *b = *(const directory_entry *const *)right;
    int order = directory_compare(a, directory_user(b), b->name);
    if (order == 0)
        order = (int)last_extent(dir, a) - (int)last_extent(dir, b);
    return order != 0 ? order : (a > b) - (a < b);
}

const directory_entry **directory_sorted(const directory *dir, size_t *count) {
    const directory_entry **sorted = memory_zeroed(dir->format->entries, sizeof(void *));
    *count = 0;
    for (unsigned i = 0; i < dir->format->entries; i++)
        if (directory_kind_of(dir, &dir->entries[i]) == DIRECTORY_FILE)
            sorted[(*count)++] = &dir->entries[i];
    sort_with(sorted, *count, sizeof(void *), compare_entries, (void *)dir);
    return sorted;
}

size_t directory_file_end(const directory_entry *const *sorted, size_t count, size_t start) {
    const directory_entry *first = sorted[start];
    size_t end = start + 1;
    while (end < count && directory_compare(sorted[end], directory_user(first), first->name) == 0)
        end++;
    return end;
}

const char *directory_entry_fault(const directory *dir, const directory_entry *entry) {
    switch (directory_kind_of(dir, entry)) {
    case DIRECTORY_FREE:
    case DIRECTORY_VENDORS: return NULL;
    case DIRECTORY_UNKNOWN: return "its first byte is no user number";
    case DIRECTORY_STAMPS:
        return (entry - dir->entries) % 4 == 3 ? NULL : "time stamps belong in each fourth entry";
    case DIRECTORY_LABEL:
        if (entry != dir->label)
            return "it is a second label";
        if (entry->extent_low & LABEL_EXISTS) /* programs put what they like into its name */
            return NULL;
        break;
    case DIRECTORY_PASSWORD: break;
    case DIRECTORY_FILE:
        if (has_impossible_extent(dir, entry))
            return "its extent number is impossible";
        if (entry->record_count > DIRECTORY_EXTENT_RECORDS)
            return "it counts more than 128 records";
        break;
    }
    return has_control_code(entry->name) ? "its name holds a control code" : NULL;
}
