#include "boards/generic/generic.h"

#include <string.h>

#include "boards/generic/ports.h"
#include "boards/generic/start.h"
#include "boards/generic/understudy.h"
#include "cpm/cpm.h"
#include "gen/generic_boot.h"
#include "gen/generic_boot3.h"

static uint64_t advance(machine *m) {
    generic_board *b = machine_board(m);
    if (b->due != GENERIC_RESTART_NONE) {
        problem why;
        if (!start_again(m, b->due, &why))
            machine_end(m, STATUS_HOST_PROBLEM, "%s", why.message);
        b->due = GENERIC_RESTART_NONE;
    }
    boot_check_advance(&b->boot);
    return clock_card_advance(&b->clock);
}

static bool may_interrupt(machine *m) {
    const generic_board *b = machine_board(m);
    bool may = z80_board_cpu(m)->iff1 && clock_card_may_interrupt(&b->clock);
    if (!may)
        boot_check_halted(&b->boot);
    return may;
}

static void release(machine *m) {
    layout_free(&((generic_board *)machine_board(m))->layout);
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
    .board_size = sizeof(generic_board),
    .disk_format = "ibm-3740",
    .write_system = write_system,
    .wire = ports_wire,
    .reset = start_reset,
    .may_interrupt = may_interrupt,
    .advance = advance,
    .rehearse = understudy_rehearse,
    .disk_changed = start_disk_changed,
    .release = release,
};
