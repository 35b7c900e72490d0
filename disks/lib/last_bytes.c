/* Of file.h; apart, as only CP/M 3 counts them. */
#include <string.h>

#include "file.h"

enum {
    ASK_FOR_COUNT = 0xFF, /* as the record number of an FCB that is being opened */
    SETS_COUNT_AT = 5,    /* indexes `name` */
};

static file counted;

uint8_t file_last_bytes(const file *named) {
    file_copy_name(&counted, named);
    counted.record = ASK_FOR_COUNT;
    return file_call(BDOS_OPEN, &counted) == BDOS_FAILED ? 0 : counted.record;
}

void file_set_last_bytes(const file *named, uint8_t count) {
    const file *entry = file_find(named);
    if (!entry)
        return;
    file_copy_name(&counted, named);
    memcpy(counted.name, entry->name, sizeof counted.name);
    counted.name[SETS_COUNT_AT] |= ATTRIBUTE;
    counted.record = count;
    file_call(BDOS_SET_ATTRIBUTES, &counted);
}
