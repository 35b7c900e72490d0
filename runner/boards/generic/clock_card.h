/* The generic machine's calendar clock, its timer and its delay. The last two count T-states. */
#pragma once

#include "boards/z80_board.h"

enum {
    CLOCK_CARD_FIRST_PORT = 25,
    CLOCK_CARD_LAST_PORT = 28
};

typedef struct clock_card {
    machine *machine;
    z80 *cpu;
    uint8_t field;
    bool is_binary;
    uint64_t next_tick; /* PROFILE_NO_EVENT while the timer is off */
    bool interrupts;    /* a tick has not been taken yet */
} clock_card;

void clock_card_reset(clock_card *card, machine *m);
uint8_t clock_card_read(const clock_card *card, uint8_t port);
void clock_card_write(clock_card *card, uint8_t port, uint8_t value);

/* As a profile's `advance` and `may_interrupt`, and the CPU's `acknowledge`. */
uint64_t clock_card_advance(clock_card *card);
bool clock_card_may_interrupt(const clock_card *card);
uint8_t clock_card_acknowledge(clock_card *card);
