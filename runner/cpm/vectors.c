#include "cpm/vectors.h"

#include "machine/state.h"

enum {
    JUMP = 0xC3,
    WARM_BOOT_JUMP = 0,
    BDOS_JUMP = 5,
    BDOS_ENTRY = SYSTEM_CCP_SIZE + 6, /* these four from the CCP */
    BIOS_STATUS = SYSTEM_SIZE + 6,
    BIOS_INPUT = SYSTEM_SIZE + 9,
    BIOS_SELECT_DISK = SYSTEM_SIZE + 27,
    MOST_REFUSALS = 2 * DRIVE_COUNT, /* a program may well try each drive */
};

/* 0 if it is no jump any more. */
static uint16_t target_of(const machine *m, unsigned place) {
    return m->cpu->memory[(uint16_t)place] == JUMP ? z80_read_word(m->cpu, (uint16_t)(place + 1))
                                                   : 0;
}

static uint16_t console_target(const machine *m, unsigned index) {
    unsigned ccp = m->system.ccp;
    const unsigned places[VECTORS_TO_CONSOLE] = {WARM_BOOT_JUMP, BDOS_JUMP, ccp + BDOS_ENTRY,
                                                 ccp + BIOS_STATUS, ccp + BIOS_INPUT};
    return target_of(m, places[index]);
}

void vectors_note(machine *m) {
    vectors *v = &m->system.vectors;
    for (unsigned index = 0; index < VECTORS_TO_CONSOLE; index++)
        v->to_console[index] = console_target(m, index);
    v->select_disk = z80_read_word(m->cpu, (uint16_t)(m->system.ccp + BIOS_SELECT_DISK + 1));
}

bool vectors_are_patched(const machine *m) {
    for (unsigned index = 0; index < VECTORS_TO_CONSOLE; index++) {
        uint16_t target = console_target(m, index);
        if (target != 0 && target != m->system.vectors.to_console[index])
            return true;
    }
    return false;
}

/* Another BDOS, such as NZ-COM's, may report the missing drive and try again, for ever. */
void vectors_disk_selected(machine *m) {
    vectors *v = &m->system.vectors;
    unsigned number = m->cpu->c;
    if (number >= DRIVE_COUNT || machine_image(m, number) != NULL ||
        !drives_is_directory(m, number))
        return;
    const char *who = m->job.in_program ? m->job.program : "the guest";
    if (!v->has_advised)
        reporter_say(&m->config.notices,
                     "%s asks the BIOS for the sectors of %c:, but a directory has none. It needs "
                     "an image: `koffer disk new work.img -f hd8m`, `koffer disk put work.img "
                     "FILE...`, and -d %c=work.img",
                     who, 'A' + number, 'A' + number);
    v->has_advised = true;
    if (++v->refusals == MOST_REFUSALS)
        machine_end(m, STATUS_STUCK, "%s cannot go on without an image in %c:", who, 'A' + number);
}
