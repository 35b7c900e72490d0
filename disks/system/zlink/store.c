#include "store.h"

#include <string.h>

#include "assembly/space.h"
#include "console.h"
#include "request.h"
#include "writer.h"

enum {
    PAGE_SHIFT = 9,
    PAGE_SIZE = 1 << PAGE_SHIFT,
    PAGE_COUNT = 2 * (0x10000 >> PAGE_SHIFT),
    STATES_PER_BYTE = 4,
    PAGE_RECORDS = (PAGE_SIZE + PAGE_SIZE / STATES_PER_BYTE) / RECORD_SIZE,
};

typedef struct frame {
    uint8_t bytes[PAGE_SIZE], states[PAGE_SIZE / STATES_PER_BYTE];
    struct frame *older; /* by when it was used last */
    uint8_t page;
    bool has_changed;
} frame;

byte_state fetched_state;
bool store_uses_list;

static frame *newest;
static writer swap;
static uint8_t swapped[PAGE_COUNT / 8]; /* a bit for each page that the file holds */

/* Where the address that was located last is kept. */
static uint8_t *byte_at, *state_at, state_shift;

static void transfer(uint8_t function, frame *held) {
    uint16_t number = held->page * PAGE_RECORDS;
    for (uint8_t *record = held->bytes; record != (uint8_t *)&held->older; record += RECORD_SIZE) {
        memcpy(swap.temporary.random, &number, sizeof number);
        if (file_transfer(function, &swap.temporary, record))
            fail("cannot write %f: the disk is full", &output_name);
        number++;
    }
}

static void swap_out(frame *held) {
    if (!held->has_changed)
        return;
    if (!swap.unfinished)
        writer_open(&swap, &output_name, held, RECORD_SIZE); /* its buffer is never used */
    transfer(BDOS_WRITE_RANDOM, held);
    swapped[held->page / 8] |= 1 << held->page % 8;
}

static void fill(frame *held, uint8_t page) {
    held->page = page;
    held->has_changed = false;
    if (swapped[page / 8] & 1 << page % 8)
        transfer(BDOS_READ_RANDOM, held);
    else
        memset(held, 0, offsetof(frame, older));
}

static void turn_to(uint8_t page) {
    frame **place = &newest;
    while ((*place)->page != page && (*place)->older)
        place = &(*place)->older;
    frame *held = *place;
    if (held->page == page) {
        *place = held->older;
    } else if ((size_t)(space_top - space_bottom) >= sizeof *held) {
        held = space_keep(sizeof *held);
        fill(held, page);
    } else {
        *place = NULL;
        swap_out(held);
        fill(held, page);
    }
    held->older = newest;
    newest = held;
}

static void locate(uint16_t address) {
    uint8_t page = (uint8_t)(address >> 8) >> (PAGE_SHIFT - 8);
    if (store_uses_list)
        page += PAGE_COUNT / 2;
    if (page != newest->page)
        turn_to(page);
    address %= PAGE_SIZE;
    byte_at = newest->bytes + address;
    state_at = newest->states + address / STATES_PER_BYTE;
    state_shift = (uint8_t)address % STATES_PER_BYTE * 2;
}

void store_put(uint16_t address, uint8_t byte, byte_state state) {
    locate(address);
    newest->has_changed = true;
    *byte_at = byte;
    *state_at = (*state_at & ~(3 << state_shift)) | state << state_shift;
}

uint8_t store_get(uint16_t address) {
    locate(address);
    fetched_state = *state_at >> state_shift & 3;
    return *byte_at;
}

void store_open(void) {
    newest = memset(space_keep(sizeof *newest), 0, sizeof *newest);
}

void store_close(void) {
    writer_discard(&swap);
}
