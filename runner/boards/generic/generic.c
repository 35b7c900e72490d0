#include "boards/generic/generic.h"

#include <string.h>

#include "base/bytes.h"
#include "boards/disk_card.h"
#include "boards/generic/layout.h"
#include "cpm/cpm.h"
#include "cpm/system_disk.h"
#include "gen/generic_boot.h"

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
};

enum {
    LOAD_SYSTEM,
    LOAD_ALL,
    COLD_ENTRY = 0,
    WARM_ENTRY = 3,
    NO_ENTRY = -1
};

typedef struct board {
    disk_card card;
    layout layout;
    int entry_due; /* of a BIOS that is to be laid out anew, before the next instruction */
} board;

/* The serial line stands in for a reader or a punch that is not connected. */
static line_id tape(machine *m, line_id id) {
    return machine_line(m, id)->connected ? id : LINE_SERIAL;
}

static bool is_card(uint8_t port) {
    return port >= DISK_CARD_FIRST_PORT && port <= DISK_CARD_LAST_PORT;
}

static int read_status(machine *m, line_id id) {
    return machine_line_poll(m, id) ? 0xFF : 0;
}

static int read_data(machine *m, line_id id) {
    uint8_t byte;
    return machine_line_read(m, id, &byte) ? byte : Z80_NOT_READY;
}

static int port_in(void *context, uint16_t address) {
    machine *m = context;
    board *b = machine_board(m);
    uint8_t port = (uint8_t)address;
    switch (port) {
    case CONSOLE_STATUS: return read_status(m, LINE_CONSOLE);
    case CONSOLE_DATA: return read_data(m, LINE_CONSOLE);
    case TAPE_STATUS: return read_status(m, tape(m, LINE_READER));
    case TAPE_DATA: return read_data(m, tape(m, LINE_READER));
    case SERIAL_STATUS: return read_status(m, LINE_SERIAL);
    case SERIAL_DATA: return read_data(m, LINE_SERIAL);
    default: return is_card(port) ? disk_card_read(&b->card, port) : 0xFF;
    }
}

/* A disk of a new shape needs new tables, and so moves the whole system. */
static void load(machine *m, uint8_t what) {
    board *b = machine_board(m);
    machine_charge(m, COST_HIGH);
    if (what == LOAD_ALL || (what == LOAD_SYSTEM && b->card.offline != 0)) {
        b->entry_due = what == LOAD_ALL ? COLD_ENTRY : WARM_ENTRY;
        z80_yield(z80_board_cpu(m));
    } else if (what == LOAD_SYSTEM && b->layout.ccp != 0) {
        uint8_t code[SYSTEM_SIZE];
        system_disk_code(b->layout.ccp, code);
        z80_write_block(z80_board_cpu(m), b->layout.ccp, code, sizeof code);
    }
}

static void port_out(void *context, uint16_t address, uint8_t value) {
    machine *m = context;
    board *b = machine_board(m);
    uint8_t port = (uint8_t)address;
    switch (port) {
    case CONSOLE_DATA: machine_line_write(m, LINE_CONSOLE, value); break;
    case PRINTER_DATA: machine_line_write(m, LINE_PRINTER, value); break;
    case TAPE_DATA: machine_line_write(m, tape(m, LINE_PUNCH), value); break;
    case SERIAL_DATA: machine_line_write(m, LINE_SERIAL, value); break;
    case SYSTEM_LOADER: load(m, value); break;
    default:
        if (is_card(port))
            disk_card_write(&b->card, m, port, value);
    }
}

static bool start_bios(machine *m, int entry, problem *why) {
    board *b = machine_board(m);
    if (!layout_install(&b->layout, m, why))
        return false;
    b->card = (disk_card){.by_record = b->layout.by_record};
    z80_board_cpu(m)->pc = (uint16_t)(b->layout.ccp + SYSTEM_SIZE + entry);
    cpm_place_tables(m, b->layout.host_tables, 0);
    cpm_system_moves(m);
    return true;
}

static uint64_t advance(machine *m) {
    board *b = machine_board(m);
    problem why;
    if (b->entry_due != NO_ENTRY && !start_bios(m, b->entry_due, &why))
        machine_end(m, STATUS_HOST_PROBLEM, "%s", why.message);
    b->entry_due = NO_ENTRY;
    return PROFILE_NO_EVENT;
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
    layout_free(&b->layout);
    *b = (board){.entry_due = NO_ENTRY};
    cpm_place_tables(m, 0, 0);
    if (machine_get_config(m)->boot_disk)
        return load_boot_sector(m, why);
    if (machine_drive_label(m, 0) == NULL)
        return problem_set(why, "the generic machine needs a directory or an image in A:");
    return start_bios(m, COLD_ENTRY, why);
}

static bool wire(machine *m, problem *why) {
    (void)why;
    z80_board_cpu(m)->bus = (z80_bus){.context = m, .in = port_in, .out = port_out};
    return true;
}

static void disk_changed(machine *m, unsigned drive) {
    board *b = machine_board(m);
    if (b->layout.ccp != 0 && !layout_fits(&b->layout, m, drive))
        b->card.offline |= (uint16_t)(1U << drive);
}

static bool may_interrupt(machine *m) {
    (void)m;
    return false;
}

static void release(machine *m) {
    layout_free(&((board *)machine_board(m))->layout);
}

static bool write_system(const machine_profile *profile, image *disk, problem *why) {
    (void)profile;
    const disk_format *format = image_format(disk);
    if (format->boot_sectors == 0)
        return problem_set(why, "the format %s has no system track to boot from", format->name);
    uint8_t sector[FORMAT_SECTOR_LIMIT] = {0};
    memcpy(sector, guest_generic_boot.bytes, guest_generic_boot.size);
    return image_write_sector(disk, 0, 0, sector, why);
}

const machine_profile generic_profile = {
    .name = "generic",
    .summary = "Z80 or 8080, 64 KB, 16 drives in any format (the default)",
    .clock_hz = 4000000,
    .has_drives = true,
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
