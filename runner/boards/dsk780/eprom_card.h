/* The programmer card D-MP 7832 PR. The EPROM in its socket is a host file, which reads as FFh
 * past its end. A pulse of the full length clears bits; nothing sets them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/problem.h"

enum {
    EPROM_MAX_SIZE = 4096
};

typedef struct eprom_card {
    const char *path; /* NULL: the socket is empty */
    uint8_t cells[EPROM_MAX_SIZE];
    unsigned size; /* of the file, once it is saved */
    bool changed;

    uint8_t data, control;
    unsigned address, capacity;
    uint64_t pulse_start;
} eprom_card;

/* A file that does not exist is an erased EPROM. */
bool eprom_card_insert(eprom_card *card, const char *path, problem *why);
void eprom_card_reset(eprom_card *card);
/* Writes the file, if a cell has changed. */
bool eprom_card_save(eprom_card *card, problem *why);
bool eprom_card_is_powered(const eprom_card *card);

/* `port` counts from the card's first. */
uint8_t eprom_card_read(const eprom_card *card, unsigned port);
void eprom_card_write(eprom_card *card, unsigned port, uint8_t value, uint64_t now);
