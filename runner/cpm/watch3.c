#include "cpm/watch3.h"

#include <stdio.h>

#include "base/fcb_fields.h"
#include "base/word.h"
#include "cpm/bdos_calls.h"
#include "cpm/direct.h"
#include "cpm/scb.h"

enum {
    SIGNATURE = BIOS3_COMMON,

    BIOS_SELECT_DISK = 9,
    EXTENT_RECORDS = 128,
};

/* What the CCP reports, and what it takes for an answer to the first. */
enum {
    REPORT_PROMPT,
    REPORT_EXECUTE,
    REPORT_SEARCH,
    REPORT_LAUNCH,
    REPORT_FAILED,
    REPORT_START,
    REPORT_LINE,
};

enum {
    LINE_IS_TYPED,
    LINE_RUNS_SILENTLY,
    LINE_IS_SHOWN,
};

static uint16_t at_prompt(const watch3 *w, uint16_t counted) {
    const char *command = job_next_command(w->job);
    if (command == NULL)
        return LINE_IS_TYPED;
    guest_put_line(w->guest, counted, command);
    return w->job->config->kind == JOB_BUILD ? LINE_IS_SHOWN : LINE_RUNS_SILENTLY;
}

static void at_line(const watch3 *w, uint16_t counted) {
    char text[JOB_MAX_COMMAND + 1];
    guest_get_line(w->guest, counted, text);
    job_line_is_read(w->job, text);
}

static void at_execute(const watch3 *w, uint16_t counted) {
    char command[JOB_MAX_COMMAND + 1];
    guest_get_line(w->guest, counted, command);
    job_check(w->job);
    job_command_starts(w->job, command);
}

/* The loader has read the file from its start. */
static void at_launch(const watch3 *w, uint16_t address) {
    uint8_t fcb[HOSTFS_FCB_SIZE];
    z80_read_block(w->guest->cpu, address, fcb, sizeof fcb);
    tool_has_loaded(w->job->tool, (fcb[FCB_EXTENT] & 0x1FU) * EXTENT_RECORDS + fcb[FCB_RECORD]);
    job_program_starts(w->job, fcb + FCB_NAME);
}

/* Ctrl-C is the usual way out of many programs. A program that chains hands its code on. */
static void at_start(watch3 *w) {
    const z80 *cpu = w->guest->cpu;
    uint16_t code = z80_read_word(cpu, SCB_RETURN_CODE);
    bool chains = cpu->memory[SCB_BOOT_FLAGS] & SCB_CHAINS;
    if (w->fatal_error[0] != 0)
        job_abort(w->job, w->fatal_error);
    else if (code != SCB_ENDED_BY_CTRL_C && !chains)
        w->job->return_code = code;
    w->fatal_error[0] = 0;
    if (w->direct != NULL && !chains)
        direct_end(w->direct, w->job);
    job_program_ends(w->job);
    if (w->direct != NULL && !chains)
        job_exit(w->job);
}

static void take_report(watch3 *w) {
    uint8_t report[6];
    z80_read_block(w->guest->cpu, w->guest->cpu->de, report, sizeof report);
    uint16_t address = word_get(report + 4), answer = 0;
    if (word_get(report) != CALL_PASSWORD)
        return;
    switch (report[2]) {
    case REPORT_PROMPT: answer = at_prompt(w, address); break;
    case REPORT_LINE: at_line(w, address); break;
    case REPORT_EXECUTE: at_execute(w, address); break;
    case REPORT_SEARCH: guest_put_search_path(w->guest, address); break;
    case REPORT_LAUNCH: at_launch(w, address); break;
    case REPORT_FAILED: job_command_failed(w->job, (job_ccp_failure)report[3]); break;
    case REPORT_START:
        if (w->direct != NULL && w->job->programs_ended == 0 && w->job->state == JOB_BETWEEN) {
            direct_start(w->direct, w->job);
            return;
        }
        at_start(w);
        break;
    default: break;
    }
    guest_return(w->guest, answer);
}

/* The BDOS does not know of the path, and so cannot show an error there. */
static void serve_from_path(const watch3 *w, uint8_t function) {
    problem why;
    redirector3_answer answer =
        redirector3_serve(&w->redirector, function, w->redirector.routed.drive, &why);
    if (answer.error != BDOS3_NO_ERROR) {
        answer.result = (uint16_t)(answer.error << 8 | FCB_FAILED);
        if (w->guest->cpu->memory[SCB_ERROR_MODE] < SCB_ERRORS_SHOWN)
            job_abort(w->job, why.message);
    }
    guest_return(w->guest, answer.result);
}

static void at_file_call(watch3 *w, uint8_t function) {
    const guest *g = w->guest;
    const file_call *call = &w->redirector.routed;
    if (redirector3_route(&w->redirector, function, g->cpu->de))
        serve_from_path(w, function);
    else if (call->aborts_job && drives_read_only(g->drives) >> (call->drive % DRIVE_COUNT) & 1)
        guest_return(g, FCB_FAILED);
}

static void at_bios_call(watch3 *w) {
    uint8_t block[3]; /* the entry's number, A and C */
    z80_read_block(w->guest->cpu, w->guest->cpu->de, block, sizeof block);
    if (block[0] == BIOS_SELECT_DISK)
        vectors_disk_selected(&w->vectors, w->guest, block[2], job_subject(w->job));
}

static void at_dispatch(watch3 *w) {
    guest *g = w->guest;
    uint8_t function = g->cpu->c;
    g->calls++;
    w->served_cause[0] = 0;
    if (function != CALL_BIOS)
        w->vectors.refusals = 0;
    if (function != CALL_REPORT)
        trace_bdos_call(w->trace);
    if (w->direct != NULL)
        direct_call(w->job);
    switch (function) {
    case CALL_READ_LINE: job_program_reads_line(w->job); break;
    case CALL_FLUSH: redirector3_flush(&w->redirector); break;
    case CALL_READ_ONLY_DRIVES: guest_return(g, guest_read_only_drives(g)); break;
    case CALL_BIOS: at_bios_call(w); break;
    case CALL_UPTIME: uptime_tell(&w->job->uptime, g, w->job->config->kind); break;
    case CALL_REPORT: take_report(w); break;
    case CALL_EXIT:
        if (g->cpu->de == CALL_PASSWORD)
            job_exit(w->job);
        break;
    default:
        if (function >= CALL_OPEN && hostfs_serves3(function))
            at_file_call(w, function);
    }
    if (g->cpu->pc != BDOS3_DISPATCH)
        trace_landed(w->trace);
}

static void at_served(watch3 *w) {
    z80 *cpu = w->guest->cpu;
    problem why;
    redirector3_answer answer = redirector3_serve(&w->redirector, cpu->c, cpu->b, &why);
    if (answer.error != BDOS3_NO_ERROR)
        snprintf(w->served_cause, sizeof w->served_cause, "%.199s", why.message);
    guest_return(w->guest, answer.result);
    cpu->a = (uint8_t)answer.error;
}

static const char *cause_of(const watch3 *w, bdos3_error error, unsigned number) {
    if (w->served_cause[0] != 0)
        return w->served_cause;
    switch (error) {
    case BDOS3_READ_ONLY_DISK: return guest_why_read_only(w->guest, number);
    case BDOS3_READ_ONLY_FILE: return GUEST_FILE_READ_ONLY;
    case BDOS3_INVALID_DRIVE: return GUEST_NO_DRIVE;
    case BDOS3_PASSWORD: return "the password is wrong";
    case BDOS3_FILE_EXISTS: return "the file exists";
    case BDOS3_WILDCARD: return "the name holds a ?";
    default: return GUEST_BAD_SECTOR;
    }
}

/* The job ends at the next warm boot, when the BDOS has shown its own message. */
static void at_error(watch3 *w) {
    const z80 *cpu = w->guest->cpu;
    unsigned number = cpu->e & 0x1FU;
    if (cpu->memory[SCB_ERROR_MODE] >= SCB_ERRORS_SHOWN)
        return;
    job_drive_failed(w->job, number);
    snprintf(w->fatal_error, sizeof w->fatal_error, GUEST_ERROR_ON, 'A' + number,
             cause_of(w, (bdos3_error)cpu->a, number));
}

static void set_watches(const watch3 *w, bool on) {
    z80_watch(w->guest->cpu, BDOS3_DISPATCH, on);
    z80_watch(w->guest->cpu, BDOS3_SERVED, on);
    z80_watch(w->guest->cpu, BDOS3_ERROR, on);
}

bool watch3_attach(watch3 *w) {
    guest *g = w->guest;
    if (z80_bank_size(g->cpu) != BIOS3_COMMON || !guest_is_signed(g, SIGNATURE))
        return false;
    g->system = GUEST_CPM3;
    g->at = (guest_variables){.dma = SCB_DMA,
                              .user = SCB_USER,
                              .drive = SCB_DRIVE,
                              .held_key = BDOS3_HELD_KEY,
                              .record_count = SCB_RECORD_COUNT,
                              .login = BDOS3_LOGIN,
                              .read_only = BDOS3_READ_ONLY};
    w->fatal_error[0] = 0;
    set_watches(w, true);
    return true;
}

void watch3_detach(watch3 *w) {
    set_watches(w, false);
}

void watch3_landed(watch3 *w) {
    switch (w->guest->cpu->pc) {
    case BDOS3_DISPATCH: at_dispatch(w); break;
    case BDOS3_SERVED: at_served(w); break;
    case BDOS3_ERROR: at_error(w); break;
    default: break;
    }
}
