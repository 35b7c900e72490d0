#include "output.h"

#include "assembly/hex_output.h"
#include "layout.h"
#include "runtime.h"
#include "store.h"
#include "survey.h"

enum {
    HEADER_SIZE = 256
};

/* How a PRL, SPR or RSX file starts. */
typedef struct {
    uint8_t zero;
    uint16_t size;
    uint8_t unused;
    uint16_t more_memory, more_unused[2], banked_size;
} header;

static writer *const out = &hex_file; /* serves for each kind */
static uint8_t buffer[RECORD_SIZE];
static uint8_t bits, bit_count;
static uint16_t address;

static void each_address(void (*visit)(uint8_t byte)) {
    address = lowest;
    do
        visit(store_get(address));
    while (address++ != highest);
}

static void put_hex(uint8_t byte) {
    if (fetched_state != EMPTY)
        hex_put(address, byte);
}

static void put_byte(uint8_t byte) {
    writer_byte(out, byte);
}

static void put_bit(uint8_t byte) {
    (void)byte;
    bits = bits << 1 | (fetched_state == MOVES);
    if (!(++bit_count & 7))
        writer_byte(out, bits);
}

static void put_padded(const uint8_t *bytes, uint8_t count, uint16_t size) {
    for (uint16_t at = 0; at < size; at++)
        writer_byte(out, at < count ? bytes[at] : 0);
}

static void put_header(void) {
    static header start_of_file;
    start_of_file.size = highest - lowest + 1;
    start_of_file.more_memory = more_memory;
    if (wants_banks)
        start_of_file.banked_size = code_end;
    put_padded(&start_of_file.zero, sizeof start_of_file, HEADER_SIZE);
}

static void trim(void) {
    for (; highest != lowest; highest--, more_memory++) {
        store_get(highest);
        if (fetched_state != EMPTY)
            return;
    }
}

writer *output_write(void) {
    if (wants_trimming && output_is <= OUTPUT_PRL)
        trim();
    writer_open(out, &output_name, buffer, sizeof buffer);
    if (output_is == OUTPUT_HEX) {
        each_address(put_hex);
        hex_finish(start ? symbol_value(start) : 0, HEX_END);
    } else if (output_moves()) {
        put_header();
        each_address(put_byte);
        each_address(put_bit);
        for (fetched_state = EMPTY; bit_count & 7;)
            put_bit(0);
    } else {
        const void *mover = runtime_mover();
        if (mover)
            put_padded(mover, MOVER_SIZE, RECORD_SIZE);
        each_address(put_byte);
        while (writer_within_record(out))
            writer_byte(out, 0);
    }
    writer_complete(out);
    return out;
}
