#include "cpm/redirector22.h"

#include <assert.h>

#include "base/bcd.h"
#include "base/cpm_date.h"
#include "base/fcb_fields.h"
#include "cpm/bdos_calls.h"
#include "cpm/system_disk.h"

static_assert((int)HOSTFS_BAD_SECTOR == BDOS22_BAD_SECTOR &&
                  (int)HOSTFS_READ_ONLY == BDOS22_READ_ONLY &&
                  (int)HOSTFS_FILE_READ_ONLY == BDOS22_FILE_READ_ONLY,
              "a directory's errors have the BDOS's numbers");
static_assert(DPB_SIZE + HOSTFS_ALLOCATION_SIZE <= CPM_HOST_TABLES_SIZE, "both tables fit");

static redirection answer(const guest *g, uint16_t result) {
    guest_return(g, result);
    return REDIRECTION_RETURNED;
}

static redirection refuse(const guest *g, bdos22_error error, unsigned number) {
    g->cpu->a = (uint8_t)error;
    g->cpu->e = (uint8_t)number;
    return REDIRECTION_FAILED;
}

static redirection tell_date(const guest *g, uint16_t address) {
    int64_t now = machine_time(g->machine);
    uint8_t date[CPM_DATE_SIZE];
    cpm_date_encode(now, date);
    machine_charge(g->machine, COST_RECORD);
    machine_note_clock(g->machine);
    z80_write_block(g->cpu, address, date, sizeof date);
    return answer(g, bcd_of(now % 60));
}

static redirection exchange_return_code(const redirector22 *r, uint16_t code) {
    if (code == 0xFFFF)
        return answer(r->guest, r->job->return_code);
    r->job->return_code = code;
    return answer(r->guest, 0);
}

static redirection reset_disks(const guest *g) {
    hostfs *files = drives_files(g->drives, 0);
    if (files == NULL)
        return REDIRECTION_NONE;
    machine_charge(g->machine, COST_HIGH);
    z80_write(g->cpu, g->at.drive, 0);
    z80_write_word(g->cpu, g->at.login, 1);
    z80_write_word(g->cpu, g->at.read_only, 0);
    z80_write_word(g->cpu, g->at.dma, GUEST_FIRST_DMA);
    return answer(g, hostfs_has_job(files, guest_user(g)) ? 0xFF : 0);
}

static redirection select_drive(const guest *g, uint8_t number) {
    if (drives_files(g->drives, number) == NULL)
        return REDIRECTION_NONE;
    if (number != guest_drive(g))
        guest_set_bit(g, g->at.login, number, true);
    z80_write(g->cpu, g->at.drive, number);
    return answer(g, 0);
}

/* Functions 27, 28 and 31. */
static redirection describe_drive(const redirector22 *r, uint8_t function, problem *why) {
    const guest *g = r->guest;
    unsigned number = guest_drive(g);
    hostfs *files = drives_files(g->drives, number);
    if (files == NULL)
        return REDIRECTION_NONE;
    guest_set_bit(g, g->at.login, number, true);
    if (function == CALL_PROTECT) {
        guest_set_bit(g, g->at.read_only, number, true);
        return answer(g, 0);
    }
    if (r->tables == 0) {
        problem_set(why, "this disk's BIOS has no room to describe a directory");
        return refuse(g, BDOS22_SELECT, number);
    }
    uint8_t table[HOSTFS_ALLOCATION_SIZE];
    if (function == CALL_PARAMETERS) {
        dpb_encode(hostfs_dpb(), table);
        z80_write_block(g->cpu, r->tables, table, DPB_SIZE);
        return answer(g, r->tables);
    }
    uint16_t address = (uint16_t)(r->tables + CPM_HOST_TABLES_SIZE - sizeof table);
    machine_charge(g->machine, COST_HIGH);
    hostfs_allocation(files, table);
    z80_write_block(g->cpu, address, table, sizeof table);
    return answer(g, address);
}

static redirection call_on_file(const redirector22 *r, uint8_t function, uint16_t fcb,
                                problem *why) {
    const guest *g = r->guest;
    file_call call = file_calls_route(r->files, function, fcb);
    bool is_read_only = call.drive < DRIVE_COUNT && g->drives->drive[call.drive].read_only;
    if (call.aborts_job && is_read_only)
        return answer(g, FCB_FAILED);
    if (call.files == NULL) {
        if (is_read_only) /* "R/O" says more than "Bad Sector" would */
            guest_set_bit(g, g->at.read_only, call.drive, true);
        return REDIRECTION_NONE;
    }
    hostfs_call served;
    file_calls_serve(r->files, &call, guest_dma(g), &served, why);
    if (served.error != HOSTFS_NO_ERROR)
        return refuse(g, (bdos22_error)served.error, call.drive);
    return answer(g, served.result);
}

redirection redirector22_call(const redirector22 *r, problem *why) {
    const guest *g = r->guest;
    uint8_t function = g->cpu->c;
    uint16_t argument = g->cpu->de;
    switch (function) {
    case CALL_RESET_DISKS: return reset_disks(g);
    case CALL_SELECT: return select_drive(g, (uint8_t)argument);
    case CALL_ALLOCATION:
    case CALL_PROTECT:
    case CALL_PARAMETERS: return describe_drive(r, function, why);
    case CALL_READ_ONLY_DRIVES: return answer(g, guest_read_only_drives(g));
    case CALL_DATE: return tell_date(g, argument);
    case CALL_UPTIME:
        uptime_tell(&r->job->uptime, g, r->job->config->kind);
        return REDIRECTION_RETURNED;
    case CALL_RETURN_CODE: return exchange_return_code(r, argument);
    case CALL_READ_LINE: job_program_reads_line(r->job); break;
    case CALL_VERSION: r->job->tool->has_asked_version = true; break;
    case CALL_EXIT:
        if (argument == CALL_PASSWORD)
            job_exit(r->job);
        break;
    default:
        if (function >= CALL_OPEN && hostfs_serves(function))
            return call_on_file(r, function, argument, why);
    }
    return REDIRECTION_NONE;
}
