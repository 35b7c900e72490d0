#include "rel/output.h"

writer rel_file;

static uint8_t gathered, gathered_count;

/* Writes the lowest `count` bits. */
static void put_bits(uint8_t count, uint8_t bits) {
    for (bits <<= 8 - count; count--; bits <<= 1) {
        gathered = gathered << 1 | bits >> 7;
        if (!(++gathered_count & 7))
            writer_byte(&rel_file, gathered);
    }
}

void rel_put_byte(uint8_t byte) {
    put_bits(1, 0);
    put_bits(8, byte);
}

void rel_put_address(rel_segment segment, uint16_t word) {
    put_bits(REL_SEGMENT_BITS, segment);
    put_bits(8, (uint8_t)word);
    put_bits(8, word >> 8);
}

void rel_put_word(rel_segment segment, uint16_t word) {
    if (segment == REL_ABSOLUTE) {
        rel_put_byte((uint8_t)word);
        rel_put_byte(word >> 8);
    } else {
        put_bits(1, 1);
        rel_put_address(segment, word);
    }
}

void rel_put_item(rel_link_item item) {
    put_bits(REL_MARK_BITS + REL_ITEM_BITS, REL_ITEM_MARK | item);
}

void rel_put_name(uint8_t length, const char *name) {
    put_bits(REL_LENGTH_BITS, length);
    while (length--)
        put_bits(8, *name++);
}

void rel_align(void) {
    while (gathered_count & 7)
        put_bits(1, 0);
}

void rel_put_end(void) {
    rel_put_item(REL_END_FILE);
    rel_align();
}
