#include "library.h"

#include "rel/output.h"

enum {
    END_OF_NAME = 0xFE
};

static rel_position place; /* counts what was written, or would be */
static bool only_counts;

static void put_byte(uint8_t byte) {
    if (!only_counts)
        writer_byte(&rel_file, byte);
    if (++place.offset == RECORD_SIZE) {
        place.offset = 0;
        place.record++;
    }
}

static void fill_record(uint8_t filler) {
    while (place.offset)
        put_byte(filler);
}

static void put_record_number(uint16_t record) {
    put_byte(record / EXTENT_RECORDS);
    put_byte(record % EXTENT_RECORDS);
}

static void put_entry(const rel_position *module, const char *name) {
    put_record_number(module->record);
    put_byte(module->offset);
    while (*name)
        put_byte(*name++);
    put_byte(END_OF_NAME);
}

static void put_index(const member *each) {
    static rel_position module;
    module.record = module.offset = 0;
    for (; each; each = each->next) {
        member_open(each);
        while (rel_read() != REL_END_MODULE)
            if (item.kind == REL_ENTRY)
                put_entry(&module, item.name);
        uint16_t bytes = RECORD_SIZE + module.offset + each->end.offset - each->start.offset;
        module.record += each->end.record - each->start.record + bytes / RECORD_SIZE - 1;
        module.offset = bytes % RECORD_SIZE;
    }
    module.record++;
    module.offset = 0;
    put_entry(&module, "");
    fill_record(END_OF_TEXT);
}

static void put_member(const member *copied) {
    member_open(copied);
    while (rel_at.record != copied->end.record || rel_at.offset != copied->end.offset)
        writer_byte(&rel_file, rel_raw_byte());
}

void library_write(const file *named, const member *first) {
    static uint8_t buffer[4 * RECORD_SIZE];
    writer_open(&rel_file, named, buffer, sizeof buffer);
    if (file_has_type(named, "IRL")) {
        only_counts = true;
        put_index(first);
        only_counts = false;
        put_record_number(1 + place.record);
        fill_record(0);
        put_index(first);
    }
    for (; first; first = first->next)
        put_member(first);
    rel_put_end();
    writer_close(&rel_file);
}
