#include "boards/generic/generic.h"

#include <string.h>

#include "base/bytes.h"
#include "boards/disk_card.h"
#include "boards/generic/bank_card.h"
#include "boards/generic/block_mover.h"
#include "boards/generic/boot_check.h"
#include "boards/generic/clock_card.h"
#include "boards/generic/layout.h"
#include "boards/generic/layout3.h"
#include "cpm/cpm.h"
#include "cpm/system_disk.h"
#include "gen/generic_boot.h"
#include "gen/generic_boot3.h"

enum {
    CONSOLE_STATUS,
    CONSOLE_DATA,
    PRINTER_STATUS,
    PRINTER_DATA,
    TAPE_STATUS,
    TAPE_DATA,
    SERIAL_STATUS,
    SERIAL_DATA,
    SYSTEM_LOADER = 19,
    FIRST_EXTRA_CONSOLE = 40, /* its status, its data, and so on for the others */
    LAST_EXTRA_CONSOLE = FIRST_EXTRA_CONSOLE + 2 * LINE_EXTRA_CONSOLES - 1,
    POWER = 160,
};

enum {
    LOAD_SYSTEM,
    LOAD_ALL,
    LOAD_CPM3,
    COLD_ENTRY = 0,
    WARM_ENTRY = 3,

    EXTRA_HAS_INPUT = 1,
    EXTRA_TAKES_OUTPUT = 2,

    POWER_KEY = 0xAA,
    POWER_OFF = 0x80,
    POWER_RESET = 0x40,
};

/* What a port has asked for, but cannot be done before its instruction is over. */
typedef enum restart {
    RESTART_NONE,
    RESTART_WARM, /* these two lay the BIOS out anew */
    RESTART_COLD,
    RESTART_MACHINE,
} restart;

typedef struct board {
    disk_card disks;
    bank_card banks;
    block_mover mover;
    clock_card clock;
    layout layout;
    bool runs_cpm3; /* koffer's own */
    bool disk_wants_cpm3;
    boot_check boot;
    bool power_is_unlocked;
    restart due;
} board;

/* The serial line stands in for a reader or a punch that is not connected. */
static line_id tape(machine *m, line_id id) {
    return machine_line(m, id)->connected ? id : LINE_SERIAL;
}

static bool is_among(uint8_t port, uint8_t first, uint8_t last) {
    return port >= first && port <= last;
}

static line_id extra_console(uint8_t port) {
    return (line_id)(LINE_FIRST_EXTRA + (port - FIRST_EXTRA_CONSOLE) / 2);
}

static int read_status(machine *m, line_id id) {
    return machine_line_poll(m, id) ? 0xFF : 0;
}

/* CP/M 3's programs ask before they read, and would never get the Ctrl-Z of an absent device. */
static int read_tape_status(machine *m) {
    const board *b = machine_board(m);
    line_id id = tape(m, LINE_READER);
    if (b->runs_cpm3 && !machine_line(m, id)->connected)
        return 0xFF;
    return read_status(m, id);
}

static int read_data(machine *m, line_id id) {
    uint8_t byte;
    return machine_line_read(m, id, &byte) ? byte : Z80_NOT_READY;
}

/* With the timer running, a system can serve its other users while one does not read. Without it
 * there is nothing else to do, and the machine as a whole waits. */
static int read_extra_status(machine *m, line_id id) {
    const board *b = machine_board(m);
    if (!machine_line(m, id)->connected)
        return 0;
    bool is_busy = machine_line(m, id)->congested && clock_card_may_interrupt(&b->clock);
    return (is_busy ? 0 : EXTRA_TAKES_OUTPUT) | (machine_line_poll(m, id) ? EXTRA_HAS_INPUT : 0);
}

static int read_card(machine *m, uint8_t port) {
    board *b = machine_board(m);
    if (is_among(port, DISK_CARD_FIRST_PORT, DISK_CARD_LAST_PORT))
        return disk_card_read(&b->disks, port);
    if (is_among(port, BANK_CARD_FIRST_PORT, BANK_CARD_LAST_PORT))
        return bank_card_read(&b->banks, port);
    if (is_among(port, CLOCK_CARD_FIRST_PORT, CLOCK_CARD_LAST_PORT))
        return clock_card_read(&b->clock, port);
    if (is_among(port, FIRST_EXTRA_CONSOLE, LAST_EXTRA_CONSOLE))
        return port % 2 == 0 ? read_extra_status(m, extra_console(port))
                             : read_data(m, extra_console(port));
    boot_check_strange_port(&b->boot, port);
    return 0xFF;
}

static int port_in(void *context, uint16_t address) {
    machine *m = context;
    uint8_t port = (uint8_t)address;
    switch (port) {
    case CONSOLE_STATUS: return read_status(m, LINE_CONSOLE);
    case CONSOLE_DATA: return read_data(m, LINE_CONSOLE);
    case PRINTER_STATUS: return 0xFF;
    case TAPE_STATUS: return read_tape_status(m);
    case TAPE_DATA: return read_data(m, tape(m, LINE_READER));
    case SERIAL_STATUS: return read_status(m, LINE_SERIAL);
    case SERIAL_DATA: return read_data(m, LINE_SERIAL);
    case POWER: return ((const board *)machine_board(m))->power_is_unlocked ? 0 : 0xFF;
    default: return read_card(m, port);
    }
}

static void restart_soon(machine *m, restart kind) {
    ((board *)machine_board(m))->due = kind;
    z80_yield(z80_board_cpu(m));
}

static void load_cpm3(machine *m) {
    board *b = machine_board(m);
    if (b->disks.offline != 0) {
        layout3_renew_tables(&b->layout, m);
        b->disks = (disk_card){.by_record = b->layout.by_record};
    }
    layout3_load_ccp(m);
}

/* A disk of a new shape needs new tables, and so moves the whole system. */
static void load(machine *m, uint8_t what) {
    board *b = machine_board(m);
    machine_charge(m, COST_HIGH);
    if (what == LOAD_CPM3) {
        b->disk_wants_cpm3 = true;
        restart_soon(m, RESTART_COLD);
    } else if (what == LOAD_SYSTEM && b->runs_cpm3) {
        load_cpm3(m);
    } else if (what == LOAD_ALL || (what == LOAD_SYSTEM && b->disks.offline != 0)) {
        restart_soon(m, what == LOAD_ALL ? RESTART_COLD : RESTART_WARM);
    } else if (what == LOAD_SYSTEM && b->layout.ccp != 0) {
        uint8_t code[SYSTEM_SIZE];
        system_disk_code(b->layout.ccp, code);
        z80_write_block(z80_board_cpu(m), b->layout.ccp, code, sizeof code);
    }
}

static void switch_power(machine *m, uint8_t value) {
    board *b = machine_board(m);
    bool obeys = b->power_is_unlocked;
    b->power_is_unlocked = !obeys && value == POWER_KEY;
    if (obeys && value & POWER_OFF)
        cpm_exit(m);
    else if (obeys && value & POWER_RESET)
        restart_soon(m, RESTART_MACHINE);
}

static void write_data(machine *m, line_id id, uint8_t value) {
    board *b = machine_board(m);
    if (machine_line(m, id)->connected)
        boot_check_passed(&b->boot);
    machine_line_write(m, id, value);
}

/* Kept apart, so that the way of a character stays short. */
__attribute__((noinline)) static void write_card(machine *m, uint8_t port, uint8_t value) {
    board *b = machine_board(m);
    if (is_among(port, BANK_CARD_FIRST_PORT, BANK_CARD_LAST_PORT)) {
        bank_card_write(&b->banks, port, value);
    } else if (is_among(port, DISK_CARD_FIRST_PORT, DISK_CARD_LAST_PORT)) {
        if (disk_card_write(&b->disks, m, port, value))
            boot_check_loads(&b->boot);
    } else if (is_among(port, BLOCK_MOVER_FIRST_PORT, BLOCK_MOVER_LAST_PORT)) {
        block_mover_write(&b->mover, m, port, value);
    } else if (is_among(port, CLOCK_CARD_FIRST_PORT, CLOCK_CARD_LAST_PORT)) {
        clock_card_write(&b->clock, port, value);
    } else if (is_among(port, FIRST_EXTRA_CONSOLE, LAST_EXTRA_CONSOLE)) {
        if (port % 2 == 1)
            write_data(m, extra_console(port), value);
    } else {
        boot_check_strange_port(&b->boot, port);
    }
}

static void port_out(void *context, uint16_t address, uint8_t value) {
    machine *m = context;
    uint8_t port = (uint8_t)address;
    switch (port) {
    case CONSOLE_DATA: write_data(m, LINE_CONSOLE, value); break;
    case PRINTER_DATA: write_data(m, LINE_PRINTER, value); break;
    case TAPE_DATA: write_data(m, tape(m, LINE_PUNCH), value); break;
    case SERIAL_DATA: write_data(m, LINE_SERIAL, value); break;
    case SYSTEM_LOADER: load(m, value); break;
    case POWER: switch_power(m, value); break;
    default: write_card(m, port, value);
    }
}

static uint8_t acknowledge(void *context) {
    return clock_card_acknowledge(&((board *)machine_board(context))->clock);
}

static void refused_store(void *context) {
    bank_card_store_refused(&((board *)machine_board(context))->banks);
}

static bool start_bios(machine *m, int entry, problem *why) {
    board *b = machine_board(m);
    bank_card_reset(&b->banks, m);
    b->runs_cpm3 = b->disk_wants_cpm3 || cpm_wanted_version(m) == CPM_VERSION_3;
    if (b->runs_cpm3)
        layout3_install(&b->layout, m, &b->banks);
    else if (layout_install(&b->layout, m, why))
        z80_board_cpu(m)->pc = (uint16_t)(b->layout.ccp + SYSTEM_SIZE + entry);
    else
        return false;
    b->disks = (disk_card){.by_record = b->layout.by_record};
    cpm_place_tables(m, b->layout.host_tables, 0);
    cpm_system_moves(m);
    return true;
}

static bool load_boot_sector(machine *m, problem *why) {
    image *disk = machine_image(m, 0);
    uint8_t sector[FORMAT_SECTOR_LIMIT];
    if (disk == NULL)
        return problem_set(why, "--boot-disk needs an image in A:, as in -d A=system.img");
    if (!image_read_sector(disk, 0, 0, sector, why))
        return false;
    if (image_format(disk)->boot_sectors == 0 || bytes_are_alike(sector, RECORD_SIZE))
        return problem_set(why,
                           "%s has no boot sector; `koffer disk new --system` makes a disk "
                           "that has",
                           machine_drive_label(m, 0));
    z80_write_block(z80_board_cpu(m), 0, sector, image_format(disk)->sector_size);
    return true;
}

static bool reset(machine *m, problem *why) {
    board *b = machine_board(m);
    bank_card_reset(&b->banks, m);
    layout_free(&b->layout);
    *b = (board){.banks = b->banks};
    clock_card_reset(&b->clock, m);
    cpm_place_tables(m, 0, 0);
    if (machine_get_config(m)->boot_disk) {
        boot_check_start(&b->boot, m);
        return load_boot_sector(m, why);
    }
    if (machine_drive_label(m, 0) == NULL)
        return problem_set(why, "the generic machine needs a directory or an image in A:");
    return start_bios(m, COLD_ENTRY, why);
}

static bool start_again(machine *m, restart kind, problem *why) {
    machine_note_work(m);
    if (kind != RESTART_MACHINE)
        return start_bios(m, kind == RESTART_COLD ? COLD_ENTRY : WARM_ENTRY, why);
    machine_charge(m, COST_HIGH);
    z80_reset(z80_board_cpu(m));
    cpm_system_moves(m);
    return reset(m, why);
}

static uint64_t advance(machine *m) {
    board *b = machine_board(m);
    if (b->due != RESTART_NONE) {
        problem why;
        if (!start_again(m, b->due, &why))
            machine_end(m, STATUS_HOST_PROBLEM, "%s", why.message);
        b->due = RESTART_NONE;
    }
    boot_check_advance(&b->boot);
    return clock_card_advance(&b->clock);
}

static bool may_interrupt(machine *m) {
    const board *b = machine_board(m);
    bool may = z80_board_cpu(m)->iff1 && clock_card_may_interrupt(&b->clock);
    if (!may)
        boot_check_halted(&b->boot);
    return may;
}

static bool wire(machine *m, problem *why) {
    (void)why;
    z80_board_cpu(m)->bus = (z80_bus){.context = m,
                                      .in = port_in,
                                      .out = port_out,
                                      .acknowledge = acknowledge,
                                      .refused_store = refused_store};
    return true;
}

static void disk_changed(machine *m, unsigned drive) {
    board *b = machine_board(m);
    if (b->runs_cpm3)
        layout3_disk_changed(m, drive);
    if ((b->runs_cpm3 || b->layout.ccp != 0) && !layout_fits(&b->layout, m, drive))
        b->disks.offline |= (uint16_t)(1U << drive);
}

static void release(machine *m) {
    layout_free(&((board *)machine_board(m))->layout);
}

static bool write_boot_sector(const guest_code *code, image *disk, problem *why) {
    const disk_format *format = image_format(disk);
    if (format->boot_sectors == 0)
        return problem_set(why, "the format %s has no system track to boot from", format->name);
    uint8_t sector[FORMAT_SECTOR_LIMIT] = {0};
    memcpy(sector, code->bytes, code->size);
    return image_write_sector(disk, 0, 0, sector, why);
}

static bool write_system(const machine_profile *profile, image *disk, problem *why) {
    (void)profile;
    return write_boot_sector(&guest_generic_boot, disk, why);
}

bool generic_boot_cpm3(image *disk, problem *why) {
    return write_boot_sector(&guest_generic_boot3, disk, why);
}

const machine_profile generic_profile = {
    .name = "generic",
    .summary = "Z80 or 8080, 64 KB, 16 drives in any format (the default)",
    .clock_hz = 4000000,
    .has_drives = true,
    .has_extra_consoles = true,
    .follower = &cpm_follower,
    .make_cpu = z80_board_make_cpu,
    .board_size = sizeof(board),
    .disk_format = "ibm-3740",
    .write_system = write_system,
    .wire = wire,
    .reset = reset,
    .may_interrupt = may_interrupt,
    .advance = advance,
    .disk_changed = disk_changed,
    .release = release,
};
