#include "rel/input.h"

#include <string.h>

#include "console.h"

enum {
    FIRST_BITS = 1 + REL_SEGMENT_BITS + REL_ITEM_BITS,
    SLR_MARK = 0xF9,
};

struct rel_item item;
rel_position rel_at;

/* Of input_bits.s, which calls rel_raw_byte. */
uint8_t rel_bits(uint8_t count);
void rel_drop_bits(void);

static file source;
static uint8_t record[RECORD_SIZE];

_Noreturn void rel_damaged(const char *how) {
    uint16_t low = rel_at.record * RECORD_SIZE + rel_at.offset;
    fail("%f is damaged before byte %x%4xh: %s", &source, rel_at.record >> 9, low, how);
}

static void read_record(void) {
    memcpy(source.random, &rel_at.record, sizeof rel_at.record);
    if (file_transfer(BDOS_READ_RANDOM, &source, record))
        rel_damaged("it ends too early");
}

uint8_t rel_raw_byte(void) {
    if (!rel_at.offset)
        read_record();
    uint8_t byte = record[rel_at.offset];
    if (++rel_at.offset == RECORD_SIZE) {
        rel_at.offset = 0;
        rel_at.record++;
    }
    return byte;
}

void rel_seek(const rel_position *to) {
    rel_at = *to;
    rel_drop_bits();
    if (rel_at.offset)
        read_record();
}

void rel_open(const file *named) {
    static rel_position first;
    file_copy_name(&source, named);
    if (file_call(BDOS_OPEN, &source) == BDOS_FAILED)
        fail("%f not found", named);
    first.record = 0;
    rel_seek(&first);
    if (file_has_type(named, "IRL")) {
        first.record = rel_raw_byte() * EXTENT_RECORDS;
        first.record += rel_raw_byte();
        rel_seek(&first);
    }
    uint8_t byte = rel_raw_byte();
    if (byte == SLR_MARK)
        fail("%f has SLR's own format; assemble it to Microsoft's, with /M", named);
    if ((byte ^ REL_ITEM_MARK << 1) >> (8 - REL_MARK_BITS))
        fail("%f is no REL file", named);
    rel_seek(&first);
}

bool rel_find_module(rel_position *start) {
    *start = rel_at;
    uint8_t first = rel_bits(FIRST_BITS);
    if ((first & ~REL_END_FILE) != REL_ITEM_MARK)
        rel_damaged("it has no end");
    rel_seek(start);
    return first != (REL_ITEM_MARK | REL_END_FILE);
}

static void read_word(void) {
    item.value = rel_bits(8);
    item.value |= rel_bits(8) << 8;
}

static void read_name(void) {
    item.length = rel_bits(REL_LENGTH_BITS);
    if (!item.length)
        item.length = REL_LONGEST_NAME;
    char *next = item.name;
    for (uint8_t left = item.length; left; left--) {
        char c = rel_bits(8);
        bool is_text =
            item.kind != REL_EXTENSION ||
            (next != item.name && (item.name[0] == REL_SYMBOL || item.name[0] == REL_ORIGIN_FILE));
        if (is_text && (c < ' ' || c > '~'))
            rel_damaged("a name is no text");
        *next++ = c;
    }
    *next = '\0';
}

uint8_t rel_read(void) {
    if (!rel_bits(1)) {
        item.value = rel_bits(8);
        return item.kind = REL_BYTE;
    }
    item.segment = rel_bits(REL_SEGMENT_BITS);
    if (item.segment != REL_ABSOLUTE) {
        read_word();
        return item.kind = REL_WORD;
    }
    item.kind = rel_bits(REL_ITEM_BITS);
    if (item.kind == REL_END_FILE)
        rel_damaged("a module has no end");
    if (item.kind >= REL_COMMON_SIZE) {
        item.segment = rel_bits(REL_SEGMENT_BITS);
        read_word();
    }
    if (item.kind <= REL_PUBLIC)
        read_name();
    if (item.kind == REL_END_MODULE)
        rel_drop_bits();
    return item.kind;
}
