#include "disk/files/stamps.h"

#include <string.h>

#include "base/bcd.h"
#include "base/cpm_date.h"
#include "base/word.h"

enum {
    DAY = 24 * 60 * 60,
    SLOT_SIZE = 10,
    LABEL_STAMPS_ACCESS = 0x40,
};

static uint8_t *slot_of(const directory *dir, const directory_entry *entry) {
    size_t index = (size_t)(entry - dir->entries), holder = index | 3;
    if (holder >= dir->format->entries ||
        directory_kind_of(dir, &dir->entries[holder]) != DIRECTORY_STAMPS)
        return NULL;
    return (uint8_t *)&dir->entries[holder] + 1 + SLOT_SIZE * (index % 4);
}

static time_t decode(const uint8_t *stamp) {
    time_t day = word_get(stamp), hour = bcd_value(stamp[2]), minute = bcd_value(stamp[3]);
    if (day == 0 || hour > 23 || minute > 59)
        return 0;
    return (CPM_DATE_DAY_ZERO + day) * DAY + (hour * 60 + minute) * 60;
}

static void encode(uint8_t *stamp, time_t time) {
    time_t day = time / DAY - CPM_DATE_DAY_ZERO;
    if (day >= 1 && day <= UINT16_MAX)
        cpm_date_encode(time, stamp);
}

stamps stamps_get(const directory *dir, const directory_entry *entry) {
    const uint8_t *slot = slot_of(dir, entry);
    return slot == NULL ? (stamps){0} : (stamps){decode(slot), decode(slot + CPM_DATE_SIZE)};
}

void stamps_set(directory *dir, const directory_entry *entry, stamps times) {
    uint8_t *slot = slot_of(dir, entry);
    if (slot == NULL)
        return;
    memset(slot, 0, SLOT_SIZE);
    encode(slot, times.first);
    encode(slot + CPM_DATE_SIZE, times.modified);
}

bool stamps_record_access(const directory *dir) {
    /* A label keeps its mode where a file has its extent number. */
    return dir->label != NULL && (dir->label->extent_low & LABEL_STAMPS_ACCESS) != 0;
}
