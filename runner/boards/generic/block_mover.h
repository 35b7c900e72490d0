/* The generic machine's DMA between banks. It is given the address of an order in the selected
 * bank, high byte last, and carries that out at once. */
#pragma once

#include "boards/z80_board.h"

enum {
    BLOCK_MOVER_FIRST_PORT = 29,
    BLOCK_MOVER_LAST_PORT = 30,
    BLOCK_MOVER_ORDER_SIZE = 8,
};

/* A zeroed mover is ready. */
typedef struct block_mover {
    uint8_t address_low;
} block_mover;

typedef struct block_mover_order {
    uint16_t from, to, count;
    uint8_t from_bank, to_bank;
} block_mover_order;

void block_mover_write(block_mover *mover, machine *m, uint8_t port, uint8_t value);
/* The same on the copy of a CPU, where a wrong order is ignored. */
void block_mover_rehearse(block_mover *mover, z80 *cpu, uint8_t port, uint8_t value);
/* The order as a guest's memory holds it. */
void block_mover_encode(const block_mover_order *order, uint8_t out[BLOCK_MOVER_ORDER_SIZE]);
