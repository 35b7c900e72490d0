/* The generic machine's memory management: how many banks of what size, which one is in use, and
 * whether the common area above them takes writes. */
#pragma once

#include "boards/z80_board.h"

enum {
    BANK_CARD_FIRST_PORT = 20,
    BANK_CARD_SELECT_PORT = 21,
    BANK_CARD_LAST_PORT = 23
};

typedef struct bank_card {
    machine *machine;
    z80 *cpu;
    uint8_t count; /* 0 until it is set */
    uint8_t pages;
    uint8_t protection;
} bank_card;

/* Goes back to flat memory, of which bank 0 is what stays. A new card is zeroed. */
void bank_card_reset(bank_card *card, machine *m);
/* As the guest would through the ports, after a reset. */
void bank_card_set_up(bank_card *card, uint8_t count, uint8_t pages);

uint8_t bank_card_read(const bank_card *card, uint8_t port);
void bank_card_write(bank_card *card, uint8_t port, uint8_t value);
/* For the CPU's `refused_store`. */
void bank_card_store_refused(bank_card *card);
