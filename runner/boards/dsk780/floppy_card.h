/* The floppy card D-MP 7811 F: a WD1771, a latch for drive and side, and four drives. */
#pragma once

#include "boards/z80_board.h"
#include "chips/wd1771.h"

#define FLOPPY_CARD_FORMAT "dsk780"

enum {
    FLOPPY_CARD_DRIVES = 4
};

typedef struct floppy_card {
    machine *machine;
    bool hurried; /* the mechanics take no time */
    wd1771 controller;
    floppy drives[FLOPPY_CARD_DRIVES];
    bool changed[FLOPPY_CARD_DRIVES];
    unsigned latch;
} floppy_card;

void floppy_card_wire(floppy_card *card, machine *m);
void floppy_card_reset(floppy_card *card);
/* Looks at what is in a drive now. */
void floppy_card_sense(floppy_card *card, unsigned drive);

/* `port` counts from the card's first. */
uint8_t floppy_card_read(floppy_card *card, unsigned port, uint64_t now);
void floppy_card_write(floppy_card *card, unsigned port, uint8_t value, uint64_t now);

/* Whether an image has the floppy's format. */
bool floppy_card_takes(const image *disk, problem *why);
