#include "cpm/system.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/word.h"
#include "cpm/bdos_calls.h"
#include "cpm/command_line.h"
#include "cpm/redirector.h"
#include "gen/bdos.h"
#include "gen/ccp.h"
#include "machine/state.h"

enum {
    WARM_BOOT_VECTOR = 0x0001,
    BDOS_JUMP = 0x0005,
    DEFAULT_FCB = 0x005C,
    PROGRAM_START = 0x0100,
    FCB_FIRST_NAME = 12,
    FCB_BOTH_NAMES = 28,
    FINGERPRINT_SIZE = 8,
    BDOS = SYSTEM_CCP_SIZE, /* its offset from the CCP */
};

static const char signature[6] = {'k', 'o', 'f', 'f', 'e', 'r'};

uint8_t system_byte(const machine *m, uint16_t offset) {
    return m->cpu->memory[m->system.ccp + BDOS + offset];
}

uint16_t system_word(const machine *m, uint16_t offset) {
    return word_get(&m->cpu->memory[m->system.ccp + BDOS + offset]);
}

void system_set_byte(machine *m, uint16_t offset, uint8_t value) {
    z80_write(m->cpu, (uint16_t)(m->system.ccp + BDOS + offset), value);
}

void system_set_word(machine *m, uint16_t offset, uint16_t value) {
    z80_write_word(m->cpu, (uint16_t)(m->system.ccp + BDOS + offset), value);
}

/* As if the CPU had jumped there, so that a watch on that address is seen. */
static void go_to(machine *m, unsigned offset) {
    m->cpu->pc = (uint16_t)(m->system.ccp + offset);
    system_watch(m);
}

void system_return(machine *m, uint16_t result) {
    z80 *cpu = m->cpu;
    cpu->hl = result;
    cpu->a = (uint8_t)result;
    cpu->b = (uint8_t)(result >> 8);
    cpu->pc = z80_pop(cpu);
    trace_watch(m);
}

void system_raise(machine *m, system_error kind, unsigned number, const char *cause) {
    m->cpu->a = (uint8_t)kind;
    m->cpu->e = (uint8_t)number;
    m->system.error_cause = cause;
    go_to(m, BDOS + BDOS_ERROR);
    m->system.error_cause = NULL;
}

/* Programs overlay the CCP, and may jump to any address there for reasons of their own. */
static bool is_intact(const machine *m, unsigned offset) {
    return memcmp(&m->cpu->memory[m->system.ccp + offset], &m->system.loaded[offset],
                  FINGERPRINT_SIZE) == 0;
}

/* A program that ends by jumping to the BDOS has the CCP's call of 100h on top of its stack. */
static bool is_called_by_ccp(const machine *m) {
    unsigned offset = (uint16_t)(z80_read_word(m->cpu, m->cpu->sp) - m->system.ccp - 3U);
    return offset <= SYSTEM_CCP_SIZE - FINGERPRINT_SIZE && is_intact(m, offset) &&
           word_get(&m->system.loaded[offset + 1]) != PROGRAM_START;
}

static void unshield_call(machine *m) {
    z80 *cpu = m->cpu;
    if (cpu->c == CALL_WRITE_CHARACTER && cpu->e == COMMAND_LINE_SHIELDED)
        cpu->e = '_';
    else if (cpu->c >= CALL_OPEN && cpu->de == m->system.ccp + CCP_FCB)
        command_line_unshield(m, cpu->de, cpu->c == CALL_RENAME ? FCB_BOTH_NAMES : FCB_FIRST_NAME);
}

static void at_dispatch(machine *m) {
    m->system.calls++;
    m->system.vectors.refusals = 0;
    if (m->job.in_program && is_called_by_ccp(m)) {
        job_program_ends(m);
        drives_settle(m);
    }
    if (m->system.is_shielded)
        unshield_call(m);
    trace_bdos_call(m);
    if (!m->ended)
        redirector_call(m, m->cpu->c, m->cpu->de);
}

static void at_error(machine *m) {
    static const char *const causes[] = {
        [SYSTEM_BAD_SECTOR] = "a sector cannot be read or written",
        [SYSTEM_SELECT] = "there is no such drive; mount one with -d",
        [SYSTEM_READ_ONLY] = "the drive is read-only",
        [SYSTEM_FILE_READ_ONLY] = "the file is read-only",
    };
    const char *cause = m->system.error_cause;
    const image *disk = machine_image(m, m->cpu->e & 0x1F);
    if (cause == NULL && m->cpu->a == SYSTEM_READ_ONLY && disk != NULL && image_is_guessed(disk))
        cause = "the drive is read-only until the image's format is named";
    snprintf(m->system.last_error, sizeof m->system.last_error, "BDOS error on %c: %s",
             'A' + (m->cpu->e & 0x1F),
             cause != NULL ? cause : causes[m->cpu->a % COUNT_OF(causes)]);
}

static void at_error_wait(machine *m) {
    if (m->config.job.kind == JOB_BOOT)
        return;
    job_fail(m, "`%s` failed: %s", m->job.command, m->system.last_error);
    job_check(m);
}

static void at_prompt(machine *m) {
    if (m->config.job.kind != JOB_BOOT && vectors_are_patched(m)) {
        job_defer_to_resident(m);
        return;
    }
    const char *command = job_next_command(m);
    if (command == NULL)
        return;
    uint8_t counted[1 + JOB_MAX_COMMAND + 1] = {(uint8_t)strnlen(command, JOB_MAX_COMMAND)};
    memcpy(counted + 1, command, counted[0]);
    z80_write_block(m->cpu, (uint16_t)(m->system.ccp + CCP_LINE), counted, counted[0] + 2U);
    go_to(m, m->config.job.kind == JOB_BUILD ? CCP_SHOW_AND_EXECUTE : CCP_EXECUTE);
}

/* The CCP tries each of these drives in the current user area, and then in user 0. */
static void set_search_path(machine *m) {
    uint8_t path[4] = {0}, *next = path;
    if (system_byte(m, BDOS_USER) != 0)
        *next++ = (uint8_t)(system_byte(m, BDOS_DRIVE) + 1);
    for (const char *letter = "AP"; *letter != 0; letter++) {
        if (machine_drive_label(m, (unsigned)(*letter - 'A')) != NULL)
            *next++ = (uint8_t)(*letter - 'A' + 1);
    }
    z80_write_block(m->cpu, (uint16_t)(m->system.ccp + CCP_PATH), path, sizeof path);
}

static void at_execute(machine *m) {
    set_search_path(m);
    job_check(m);
    const uint8_t *counted = &m->cpu->memory[m->system.ccp + CCP_LINE];
    char command[JOB_MAX_COMMAND + 1];
    snprintf(command, sizeof command, "%.*s", counted[0] & JOB_MAX_COMMAND,
             (const char *)counted + 1);
    job_command_starts(m, command);
    m->system.is_shielded = m->config.job.kind != JOB_BOOT && command_line_shield(m, command);
    if (m->system.is_shielded)
        z80_write_block(m->cpu, (uint16_t)(m->system.ccp + CCP_LINE + 1), (uint8_t *)command,
                        strlen(command));
}

static void at_launch(machine *m) {
    if (m->system.is_shielded)
        command_line_unshield(m, DEFAULT_FCB, PROGRAM_START - DEFAULT_FCB);
    m->system.is_shielded = false;
    job_program_starts(m, &m->cpu->memory[m->system.ccp + CCP_FCB + 1]);
}

static void at_failure(machine *m) {
    job_command_failed(m, (job_ccp_failure)m->cpu->a);
    job_check(m);
}

static const struct watch {
    uint16_t offset;
    void (*handle)(machine *m);
} watches[] = {
    {BDOS + BDOS_DISPATCH, at_dispatch},
    {BDOS + BDOS_ERROR, at_error},
    {BDOS + BDOS_ERROR_WAIT, at_error_wait},
    {CCP_PROMPT, at_prompt},
    {CCP_EXECUTE, at_execute},
    {CCP_LAUNCH, at_launch},
    {CCP_FAILED, at_failure},
};

static void set_attached(machine *m, bool attached) {
    for (size_t index = 0; index < COUNT_OF(watches) && attached != m->system.attached; index++)
        z80_watch(m->cpu, (uint16_t)(m->system.ccp + watches[index].offset), attached);
    if (attached != m->system.attached)
        z80_watch(m->cpu, m->system.vectors.select_disk, attached);
    z80_watch(m->cpu, BDOS_JUMP, !attached);
    m->system.attached = attached;
}

void system_reset(machine *m) {
    set_attached(m, false);
}

static void remark_on_directories(const machine *m) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (m->config.drives[number].path != NULL && m->drives.drive[number].files != NULL)
            reporter_say(&m->config.notices,
                         "%c: is a directory, which only koffer's own BDOS can reach; use an image",
                         'A' + number);
    }
}

/* The first call of the BDOS is the CCP's, when both are fresh from the disk. */
static void try_to_attach(machine *m) {
    const uint8_t *memory = m->cpu->memory;
    unsigned bios = word_get(&memory[WARM_BOOT_VECTOR]) - 3U;
    trace_bios_found(m, (uint16_t)bios);
    if (bios < SYSTEM_SIZE || bios > UINT16_MAX ||
        memcmp(&memory[bios - SYSTEM_BDOS_SIZE], signature, sizeof signature) != 0) {
        if (m->system.calls++ == 0)
            remark_on_directories(m);
        trace_bdos_call(m);
        return;
    }
    m->system.ccp = (uint16_t)(bios - SYSTEM_SIZE);
    memcpy(m->system.loaded, &memory[m->system.ccp], sizeof m->system.loaded);
    vectors_note(m);
    set_attached(m, true);
}

void system_watch(machine *m) {
    if (!m->system.attached) {
        if (m->cpu->pc == BDOS_JUMP)
            try_to_attach(m);
        return;
    }
    if (m->cpu->pc == TOOL_START)
        tool_chains(m);
    else if (m->cpu->pc == m->system.vectors.select_disk)
        vectors_disk_selected(m);
    unsigned offset = (uint16_t)(m->cpu->pc - m->system.ccp);
    for (size_t index = 0; index < COUNT_OF(watches); index++) {
        if (watches[index].offset == offset) {
            if (is_intact(m, offset))
                watches[index].handle(m);
            return;
        }
    }
}

/* At the prompt a warm boot logs the new disk in. A program may have files open on the old one, so
 * the drive is write-protected until it resets the disks, as CP/M does when it notices a change. */
void system_disk_changed(machine *m, unsigned number) {
    if (m->job.at_prompt) {
        m->cpu->pc = 0;
        lines_new_program(m);
    } else if (m->system.attached && system_word(m, BDOS_LOGIN) >> number & 1) {
        uint16_t bit = (uint16_t)(1U << number);
        system_set_word(m, BDOS_LOGIN, system_word(m, BDOS_LOGIN) & (uint16_t)~bit);
        system_set_word(m, BDOS_READ_ONLY, system_word(m, BDOS_READ_ONLY) | bit);
    }
}
