#include "boards/generic/understudy.h"

#include "boards/generic/bank_card.h"
#include "boards/generic/block_mover.h"
#include "boards/generic/ports.h"

typedef struct understudy {
    rehearsal *rehearsal;
    z80 *cpu;
    block_mover mover;
} understudy;

static int port_in(void *context, uint16_t address) {
    const understudy *u = context;
    uint8_t byte;
    switch ((uint8_t)address) {
    case PORT_CONSOLE_STATUS: return rehearsal_poll(u->rehearsal) ? 0xFF : 0;
    case PORT_CONSOLE_DATA: return rehearsal_read(u->rehearsal, &byte) ? byte : Z80_NOT_READY;
    case BANK_CARD_SELECT_PORT: return (int)z80_selected_bank(u->cpu);
    default: rehearsal_spoil(u->rehearsal); return 0xFF;
    }
}

static void port_out(void *context, uint16_t address, uint8_t value) {
    understudy *u = context;
    uint8_t port = (uint8_t)address;
    if (port == PORT_CONSOLE_DATA)
        rehearsal_write(u->rehearsal, value);
    else if (port == BANK_CARD_SELECT_PORT && value < z80_bank_count(u->cpu))
        z80_select_bank(u->cpu, value);
    else if (port == BLOCK_MOVER_FIRST_PORT || port == BLOCK_MOVER_LAST_PORT)
        block_mover_rehearse(&u->mover, u->cpu, port, value);
    else
        rehearsal_spoil(u->rehearsal);
}

machine_rehearsal understudy_rehearse(machine *m, rehearsal *r) {
    const z80 *original = z80_board_cpu(m);
    processor copy =
        z80_new_processor((z80_model)machine_get_config(m)->cpu, PROCESSOR_INTERPRETER);
    understudy u = {.rehearsal = r, .cpu = z80_of(&copy)};
    u.cpu->bus = (z80_bus){.context = &u, .in = port_in, .out = port_out};
    if (z80_bank_count(original) > 1)
        z80_set_banks(u.cpu, z80_bank_count(original), z80_bank_size(original));
    z80_watch(u.cpu, 0, true); /* a warm boot */
    machine_rehearsal ending = rehearsal_run(r, machine_processor(m), &copy);
    z80_free(u.cpu);
    return ending;
}
