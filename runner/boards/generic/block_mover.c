#include "boards/generic/block_mover.h"

#include "base/word.h"

enum {
    FROM = 0,
    TO = 2,
    COUNT = 4,
    FROM_BANK = 6,
    TO_BANK = 7,
    PIECE_SIZE = 1024,
};

void block_mover_encode(const block_mover_order *order, uint8_t out[BLOCK_MOVER_ORDER_SIZE]) {
    word_put(out + FROM, order->from);
    word_put(out + TO, order->to);
    word_put(out + COUNT, order->count);
    out[FROM_BANK] = order->from_bank;
    out[TO_BANK] = order->to_bank;
}

static block_mover_order read_order(const z80 *cpu, uint16_t address) {
    uint8_t bytes[BLOCK_MOVER_ORDER_SIZE];
    z80_read_block(cpu, address, bytes, sizeof bytes);
    return (block_mover_order){.from = word_get(bytes + FROM),
                               .to = word_get(bytes + TO),
                               .count = word_get(bytes + COUNT),
                               .from_bank = bytes[FROM_BANK],
                               .to_bank = bytes[TO_BANK]};
}

/* As LDIR does, a move onto its own later bytes repeats the earlier ones. */
static unsigned piece_size(const block_mover_order *order) {
    unsigned lead = (uint16_t)(order->to - order->from);
    bool repeats = order->from_bank == order->to_bank && lead > 0 && lead < PIECE_SIZE;
    return repeats ? lead : PIECE_SIZE;
}

/* Returns the number of pieces. */
static unsigned move(z80 *cpu, const block_mover_order *order) {
    uint8_t piece[PIECE_SIZE];
    unsigned most = piece_size(order), pieces = 0;
    for (unsigned done = 0; done < order->count; done += most, pieces++) {
        unsigned size = order->count - done < most ? order->count - done : most;
        z80_read_bank(cpu, order->from_bank, (uint16_t)(order->from + done), piece, size);
        z80_write_bank(cpu, order->to_bank, (uint16_t)(order->to + done), piece, size);
    }
    return pieces;
}

/* Programs for other machines have other things at these ports, so flat memory has no mover. */
static bool completes_order(block_mover *mover, const z80 *cpu, uint8_t port, uint8_t value,
                            block_mover_order *order) {
    if (port == BLOCK_MOVER_FIRST_PORT)
        mover->address_low = value;
    if (port == BLOCK_MOVER_FIRST_PORT || z80_bank_count(cpu) == 1)
        return false;
    *order = read_order(cpu, (uint16_t)(value << 8 | mover->address_low));
    return true;
}

static bool has_banks(const z80 *cpu, const block_mover_order *order) {
    return order->from_bank < z80_bank_count(cpu) && order->to_bank < z80_bank_count(cpu);
}

void block_mover_write(block_mover *mover, machine *m, uint8_t port, uint8_t value) {
    z80 *cpu = z80_board_cpu(m);
    block_mover_order order;
    if (!completes_order(mover, cpu, port, value, &order))
        return;
    if (!has_banks(cpu, &order)) {
        machine_end(m, STATUS_STUCK,
                    "the guest moves bytes from bank %u to bank %u, but has only banks 0 to %u",
                    order.from_bank, order.to_bank, z80_bank_count(cpu) - 1);
        return;
    }
    for (unsigned pieces = move(cpu, &order); pieces > 0; pieces--)
        machine_charge(m, COST_BYTE);
    machine_charge(m, order.count > PIECE_SIZE ? COST_RECORD : COST_BYTE);
}

void block_mover_rehearse(block_mover *mover, z80 *cpu, uint8_t port, uint8_t value) {
    block_mover_order order;
    if (completes_order(mover, cpu, port, value, &order) && has_banks(cpu, &order))
        move(cpu, &order);
}
