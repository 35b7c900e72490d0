/* The cassette controller. A side of a cassette is 1,024 blocks of 128 bytes, and the tape moves by
 * one block for each command. docs/mc8030.md has the registers, which are our choice.
 * Not modelled: the time that the tape takes. */
#pragma once

#include "boards/z80_board.h"

enum {
    CASSETTE_MAX_DRIVES = 2
};

/* Zeroed, with `drives` set, the controller is ready. */
typedef struct cassette {
    unsigned drives;
    uint8_t selected;
    uint16_t position[CASSETTE_MAX_DRIVES]; /* the block before the head */
    uint8_t block[RECORD_SIZE];
    uint8_t index;
    bool failed;
} cassette;

/* `port` is the low four bits of the address. */
uint8_t cassette_read(cassette *c, machine *m, unsigned port);
void cassette_write(cassette *c, machine *m, unsigned port, uint8_t value);
