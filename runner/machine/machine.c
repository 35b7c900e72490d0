#include "machine/machine.h"

#include <stdarg.h>
#include <stdlib.h>

#include "base/memory.h"
#include "machine/state.h"

static bool power_on(machine *m, problem *why) {
    z80_reset(m->cpu);
    system_reset(m);
    job_start(m);
    lines_new_program(m);
    return m->config.profile->reset(m, why);
}

static z80 *make_cpu(const machine_config *config) {
    static const z80_engine engines[] = {
        [MACHINE_ENGINE_AUTO] = Z80_ENGINE_AUTO,
        [MACHINE_ENGINE_INTERPRETER] = Z80_ENGINE_INTERPRETER,
        [MACHINE_ENGINE_JIT] = Z80_ENGINE_JIT,
    };
    return z80_new(config->cpu_8080 ? Z80_MODEL_8080 : Z80_MODEL_Z80, engines[config->engine],
                   NULL);
}

machine *machine_new(const machine_config *config, problem *why) {
    machine *m = memory_zeroed(1, sizeof *m);
    m->config = *config;
    m->board = memory_zeroed(1, config->profile->board_size);
    m->cpu = make_cpu(config);
    if (drives_open(m, why) && config->profile->wire(m, why) && power_on(m, why))
        return m;
    machine_free(m);
    return NULL;
}

void machine_free(machine *m) {
    if (m == NULL)
        return;
    if (m->config.profile->release != NULL)
        m->config.profile->release(m);
    drives_close(&m->drives);
    lines_free(&m->lines);
    job_free(&m->job);
    tool_free(&m->tool);
    z80_free(m->cpu);
    free(m->board);
    free(m->message);
    free(m);
}

void machine_reset(machine *m) {
    problem why;
    if (!m->ended && m->job.in_mid_line && !m->config.own_screen)
        buffer_add_text(&m->lines.line[LINE_CONSOLE].output, "\r\n");
    m->ended = m->disk_has_failed = false;
    drives_settle(m);
    if (!power_on(m, &why))
        machine_end(m, STATUS_HOST_PROBLEM, "%s", why.message);
}

static uint64_t earlier(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* A halted CPU only lets time pass, unless nothing is to come. */
static machine_state after_halt(machine *m, bool was_halted, bool timers) {
    if (!m->cpu->iff1 || m->config.profile->no_interrupts) {
        job_halted(m);
        return MACHINE_ENDED;
    }
    return timers || !was_halted ? MACHINE_RUNNING : lines_await_interrupt(m);
}

static void at_watch(machine *m) {
    if (m->config.profile->watch != NULL)
        m->config.profile->watch(m);
    trace_watch(m);
    system_watch(m);
}

/* One stretch of CPU time, up to whatever next needs attention. */
static machine_state run_stretch(machine *m, uint64_t end) {
    const machine_profile *profile = m->config.profile;
    uint64_t event = profile->advance != NULL ? profile->advance(m) : PROFILE_NO_EVENT;
    uint64_t until = earlier(earlier(end, event), lines_deadline(m));
    bool timers = event != PROFILE_NO_EVENT;
    bool was_halted = m->cpu->halted;
    if (m->config.trace & TRACE_CPU && !was_halted) {
        trace_instruction(m);
        until = m->cpu->cycles + 1;
    } else if (was_halted && !timers) {
        until = m->cpu->cycles + 1; /* enough to take an interrupt; else guest time stands still */
    }
    z80_stop stop = z80_run(m->cpu, until);
    if (stop == Z80_STOP_WATCH)
        at_watch(m);
    else if (stop == Z80_STOP_STALL && m->lines.stalled == 0 && !m->ended && m->cpu->cycles < until)
        m->cpu->cycles = until; /* a chip holds WAIT until its next event */
    machine_state state =
        stop == Z80_STOP_HALT ? after_halt(m, was_halted, timers) : MACHINE_RUNNING;
    return state == MACHINE_RUNNING ? lines_settle(m, timers) : state;
}

machine_state machine_run(machine *m, uint64_t t_states) {
    uint64_t end = m->cpu->cycles + earlier(t_states, UINT32_MAX);
    machine_state state = lines_resume(m);
    m->must_return = false;
    m->cost = 0;
    while (state == MACHINE_RUNNING && !m->ended && !m->must_return && m->cpu->cycles < end)
        state = run_stretch(m, end);
    if (state == MACHINE_BLOCKED || state == MACHINE_POLLING)
        drives_settle(m);
    return m->ended ? MACHINE_ENDED : state;
}

void machine_end(machine *m, status result, const char *format, ...) {
    if (m->ended)
        return;
    problem why;
    va_list arguments;
    va_start(arguments, format);
    problem_format(&why, format, arguments);
    va_end(arguments);
    free(m->message);
    m->message = memory_format("%s", why.message);
    m->result = result;
    m->ended = true;
    z80_yield(m->cpu);
}

void machine_charge(machine *m, host_cost cost) {
    m->cost += cost;
    if (m->cost < COST_HIGH)
        return;
    m->must_return = true;
    z80_yield(m->cpu);
}

/* A write may have a whole container rewritten. */
void machine_note_transfer(machine *m, bool wrote) {
    machine_note_work(m);
    machine_charge(m, wrote ? COST_HIGH : COST_RECORD);
}

/* Someone at the console can free some space, or save elsewhere. A job cannot. */
void machine_disk_failed(machine *m, const problem *why) {
    if (m->config.job.kind != JOB_BOOT)
        machine_end(m, STATUS_HOST_PROBLEM, "%s", why->message);
    else
        reporter_say(&m->config.notices, "%s", why->message);
    m->disk_has_failed = true;
}

status machine_status(const machine *m, problem *why) {
    if (m->result == STATUS_SUCCESS && m->disk_has_failed) {
        problem_set(why, "not every disk transfer succeeded on the host");
        return STATUS_HOST_PROBLEM;
    }
    problem_set(why, "%s", m->message);
    return m->result;
}

void machine_system_moved(machine *m) {
    system_reset(m);
}

line *machine_line(machine *m, line_id id) {
    return &m->lines.line[id];
}

z80 *machine_cpu(machine *m) {
    return m->cpu;
}

void *machine_board(machine *m) {
    return m->board;
}

const machine_config *machine_get_config(const machine *m) {
    return &m->config;
}

const char *machine_name(const machine *m) {
    return m->config.profile->name;
}

uint64_t machine_t_states(const machine *m) {
    return m->cpu->cycles;
}

uint64_t machine_bdos_calls(const machine *m) {
    return m->system.calls;
}

uint32_t machine_real_clock(const machine *m) {
    return m->config.profile->clock_hz;
}

bool machine_display(machine *m, display *out) {
    if (m->config.profile->show != NULL)
        m->config.profile->show(m, out);
    return m->config.profile->show != NULL;
}

bool machine_uses_own_screen(const machine *m) {
    return m->config.own_screen;
}

char *machine_converted_files(const machine *m) {
    return recent_names_show(&m->job.converted);
}

bool machine_at_prompt(const machine *m) {
    return m->job.at_prompt;
}

bool machine_is_in_mid_line(const machine *m) {
    return m->job.in_mid_line;
}

const char *machine_last_command(const machine *m, unsigned *count) {
    *count = m->job.typed_count;
    return m->job.typed_command;
}

unsigned machine_programs_ended(const machine *m) {
    return m->job.programs_ended;
}
