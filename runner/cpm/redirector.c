#include "cpm/redirector.h"

#include "base/bcd.h"
#include "cpm/bdos_calls.h"
#include "gen/bdos.h"
#include "machine/state.h"

enum {
    DEFAULT_DMA = 0x80,
    NO_FILE = 0xFF,
    EXIT_PASSWORD = 0x4B58, /* so that a stray call of an unknown function stays silent */
    DAY = 24 * 60 * 60,
    DAYS_TO_1978 = 2922, /* from 1970; CP/M calls 1 January 1978 day 1 */
};

static hostfs *files_of(const machine *m, unsigned number) {
    return number < DRIVE_COUNT ? m->drives.drive[number].files : NULL;
}

static void set_bit(machine *m, uint16_t vector, unsigned number) {
    system_set_word(m, vector, (uint16_t)(system_word(m, vector) | 1U << number));
}

static void tell_date(machine *m, uint16_t address) {
    int64_t now = m->config.now != NULL ? m->config.now() : m->config.fixed_time;
    int64_t day = now / DAY - DAYS_TO_1978 + 1;
    day = day < 1 ? 1 : day > UINT16_MAX ? UINT16_MAX : day;
    uint8_t date[] = {(uint8_t)day, (uint8_t)(day >> 8), bcd_of(now % DAY / 3600),
                      bcd_of(now / 60 % 60)};
    machine_charge(m, COST_RECORD);
    z80_write_block(m->cpu, address, date, sizeof date);
    system_return(m, bcd_of(now % 60));
}

static void exchange_return_code(machine *m, uint16_t code) {
    if (code != 0xFFFF)
        m->job.return_code = code;
    system_return(m, code == 0xFFFF ? m->job.return_code : 0);
}

static void reset_disks(machine *m) {
    machine_charge(m, COST_HIGH);
    system_set_byte(m, BDOS_DRIVE, 0);
    system_set_word(m, BDOS_LOGIN, 1);
    system_set_word(m, BDOS_READ_ONLY, 0);
    system_set_word(m, BDOS_DMA, DEFAULT_DMA);
    system_return(m, hostfs_has_job(files_of(m, 0), system_byte(m, BDOS_USER)) ? 0xFF : 0);
}

static void select_drive(machine *m, uint8_t number) {
    if (number != system_byte(m, BDOS_DRIVE))
        set_bit(m, BDOS_LOGIN, number);
    system_set_byte(m, BDOS_DRIVE, number);
    system_return(m, 0);
}

static void tell_read_only_drives(machine *m) {
    uint16_t mounted = drives_read_only(&m->drives) & system_word(m, BDOS_LOGIN);
    system_return(m, system_word(m, BDOS_READ_ONLY) | mounted);
}

/* Functions 27, 28 and 31. */
static void describe_drive(machine *m, uint8_t function, unsigned number) {
    uint16_t address = m->config.profile->host_tables(m, m->system.ccp);
    uint8_t table[HOSTFS_ALLOCATION_SIZE];
    set_bit(m, BDOS_LOGIN, number);
    if (function == CALL_PROTECT) {
        set_bit(m, BDOS_READ_ONLY, number);
        address = 0;
    } else if (address == 0) {
        system_raise(m, SYSTEM_SELECT, number,
                     "this disk's BIOS has no room to describe a directory");
        return;
    } else if (function == CALL_PARAMETERS) {
        dpb_encode(hostfs_dpb(), table);
        z80_write_block(m->cpu, address, table, DPB_SIZE);
    } else {
        address += PROFILE_HOST_TABLES_SIZE - HOSTFS_ALLOCATION_SIZE;
        machine_charge(m, COST_HIGH);
        hostfs_allocation(files_of(m, number), table);
        z80_write_block(m->cpu, address, table, sizeof table);
    }
    system_return(m, address);
}

/* A directory may be on two drives. */
static bool make_way(machine *m, hostfs *to, const hostfs_call *call, problem *why) {
    for (unsigned other = 0; other < DRIVE_COUNT; other++) {
        hostfs *files = files_of(m, other);
        if (files != NULL && !hostfs_give_way(files, to, call, why))
            return false;
    }
    return true;
}

/* `files` is the drive's directory, or one of the path. */
static void serve_file_call(machine *m, hostfs *files, uint8_t function, uint16_t fcb,
                            unsigned number) {
    bool is_own = files == files_of(m, number);
    uint16_t dma = system_word(m, BDOS_DMA);
    hostfs_call call = {
        .function = function,
        .user = is_own ? system_byte(m, BDOS_USER) : 0,
        .write_protected = system_word(m, BDOS_READ_ONLY) >> number & 1,
    };
    z80_read_block(m->cpu, fcb, call.fcb, sizeof call.fcb);
    z80_read_block(m->cpu, dma, call.dma, sizeof call.dma);
    if (is_own)
        set_bit(m, BDOS_LOGIN, number);
    machine_note_work(m);

    problem why;
    if (make_way(m, files, &call, &why))
        hostfs_serve(files, &call, &why);
    else
        call.error = HOSTFS_BAD_SECTOR;
    machine_charge(m, call.was_costly ? COST_HIGH : COST_RECORD);
    if (call.error != HOSTFS_NO_ERROR) {
        if (call.error == HOSTFS_BAD_SECTOR)
            machine_disk_failed(m, &why);
        system_raise(m, (system_error)call.error, number, why.message);
        return;
    }
    if (call.dma_changed)
        z80_write_block(m->cpu, dma, call.dma, sizeof call.dma);
    z80_write_block(m->cpu, fcb, call.fcb, call.fcb_changed);
    if (!is_own && function != CALL_SEARCH_FIRST && function != CALL_SEARCH_NEXT &&
        function != CALL_SIZE)
        program_path_mark(m, fcb, files);
    if (call.converted != NULL)
        recent_names_add(&m->job.converted, call.converted);
    system_return(m, call.result);
}

/* The drive byte counts from 1, in its low five bits. 0 and '?' mean the current drive. */
static unsigned drive_of_call(const machine *m, uint8_t function, uint16_t fcb) {
    if (function == CALL_SEARCH_NEXT)
        return m->system.search_drive;
    unsigned code = m->cpu->memory[fcb] & 0x1FU;
    return code == 0 || code == ('?' & 0x1F) ? system_byte(m, BDOS_DRIVE) : code - 1;
}

static void file_call(machine *m, uint8_t function, uint16_t fcb) {
    unsigned number = drive_of_call(m, function, fcb);
    if (function == CALL_SEARCH_FIRST)
        m->system.search_drive = number;
    bool is_read_only = number < DRIVE_COUNT && m->drives.drive[number].read_only;
    bool aborts_job = tool_follow_file_call(m, function, fcb, number);
    hostfs *files = program_path_choose(m, function, fcb, number);
    if (files == NULL)
        files = files_of(m, number);
    if (aborts_job && is_read_only)
        system_return(m, NO_FILE);
    else if (files != NULL)
        serve_file_call(m, files, function, fcb, number);
    else if (is_read_only)
        set_bit(m, BDOS_READ_ONLY, number); /* "R/O" says more than "Bad Sector" would */
}

void redirector_call(machine *m, uint8_t function, uint16_t argument) {
    switch (function) {
    case CALL_READ_LINE: job_program_reads_line(m); break;
    case CALL_VERSION: m->tool.has_asked_version = true; break;
    case CALL_RESET_DISKS:
        if (files_of(m, 0) != NULL)
            reset_disks(m);
        break;
    case CALL_SELECT:
        if (files_of(m, argument & 0xFF) != NULL)
            select_drive(m, (uint8_t)argument);
        break;
    case CALL_ALLOCATION:
    case CALL_PROTECT:
    case CALL_PARAMETERS:
        if (files_of(m, system_byte(m, BDOS_DRIVE)) != NULL)
            describe_drive(m, function, system_byte(m, BDOS_DRIVE));
        break;
    case CALL_READ_ONLY_DRIVES: tell_read_only_drives(m); break;
    case CALL_DATE: tell_date(m, argument); break;
    case CALL_RETURN_CODE: exchange_return_code(m, argument); break;
    case CALL_EXIT:
        if (argument == EXIT_PASSWORD)
            job_exit(m);
        break;
    default:
        if (function >= CALL_OPEN && hostfs_serves(function))
            file_call(m, function, argument);
    }
}
