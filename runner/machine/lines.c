#include "machine/lines.h"

#include <stdlib.h>

#include "machine/state.h"

enum {
    CTRL_Z = 0x1A,
    CONSOLE = 1U << LINE_CONSOLE,
    BLANK_READ_LIMIT = 1 << 20,
    PEER_PATIENCE_S = 15, /* longer than the time-outs of transfer protocols */
};

static const char *const line_names[LINE_COUNT] = {"console", "serial line", "printer", "reader",
                                                   "punch"};

static bool is_finished(const line *l) {
    return !l->connected || (l->input_ended && l->input.size == 0);
}

/* Whether a line other than the console, among those in `mask`, may yet bring something. */
static bool peer_may_answer(const lines *all, unsigned mask) {
    for (line_id id = LINE_SERIAL; id < LINE_COUNT; id++) {
        if (mask >> id & 1 && !is_finished(&all->line[id]))
            return true;
    }
    return false;
}

static uint64_t nap_t_states(const machine *m) {
    return (uint64_t)machine_real_clock(m) * MACHINE_POLL_MS / 1000;
}

/* Holds the guest to period speed for the next second of its own time. */
static void pace(machine *m) {
    lines *all = &m->lines;
    uint64_t now = machine_t_states(m);
    if (now >= all->paced_until) {
        all->nap_at = now + nap_t_states(m);
        z80_yield(m->cpu);
    }
    all->paced_until = now + machine_real_clock(m);
}

static void end_trial(lines *all) {
    free(all->trial);
    all->trial = NULL;
}

static void start_afresh(lines *all) {
    if (!peer_may_answer(all, all->polled))
        all->paced_until = 0;
    idle_reset(&all->idle);
    all->polled = 0;
    all->key_kept_until = 0;
    all->key_wanted = all->line[LINE_CONSOLE].input_wanted = false;
}

void machine_note_work(machine *m) {
    end_trial(&m->lines);
    start_afresh(&m->lines);
}

bool machine_line_has_byte(machine *m, line_id id) {
    const lines *all = &m->lines;
    const line *l = &all->line[id];
    if (id != LINE_CONSOLE)
        return l->input.size > 0 && all->trial == NULL; /* or it could not be run twice */
    if (all->typed.size > 0)
        return all->key_wanted;
    /* Nor does type-ahead go to the break check in output that nobody sees. */
    return l->input.size > 0 &&
           (all->key_wanted || (!l->scripted && m->job.mute == JOB_AUDIBLE && !m->job.defers));
}

bool machine_line_poll(machine *m, line_id id) {
    lines *all = &m->lines;
    if (machine_line_has_byte(m, id))
        return true;
    all->polled |= 1U << id;
    if (id != LINE_CONSOLE && !is_finished(&all->line[id]))
        pace(m);
    if (all->trial != NULL || idle_poll(&all->idle)) {
        all->examine_due = true;
        z80_yield(m->cpu);
    }
    return false;
}

/* The guest waits for a key. Supplies one if the job or the end of input calls for it. */
static void want_key(machine *m, bool may_end) {
    lines *all = &m->lines;
    if (all->typed.size == 0)
        job_waits_for_key(m);
    end_trial(all);
    all->key_wanted = all->line[LINE_CONSOLE].input_wanted = true;
    if (all->typed.size > 0 || !may_end || !is_finished(&all->line[LINE_CONSOLE]))
        return;
    if (machine_at_prompt(m) || all->end_sent) {
        job_out_of_input(m, line_names[LINE_CONSOLE]);
    } else {
        all->end_sent = true;
        buffer_add_byte(&all->typed, CTRL_Z);
    }
}

static bool read_past_end(machine *m, line_id id, uint8_t *byte) {
    *byte = CTRL_Z;
    if (!machine_at_prompt(m) && ++m->lines.blank_reads < BLANK_READ_LIMIT)
        return true;
    job_out_of_input(m, line_names[id]);
    return false;
}

bool machine_line_read(machine *m, line_id id, uint8_t *byte) {
    lines *all = &m->lines;
    if (id != LINE_CONSOLE)
        end_trial(all);
    if (id == LINE_CONSOLE && !machine_line_has_byte(m, id))
        want_key(m, true);
    else if (id != LINE_CONSOLE && is_finished(&all->line[id]))
        return read_past_end(m, id, byte);
    if (!machine_line_has_byte(m, id)) {
        all->stalled = 1U << id;
        return false;
    }
    buffer *source = id == LINE_CONSOLE && all->typed.size > 0 ? &all->typed : &all->line[id].input;
    *byte = source->data[0];
    buffer_drop(source, 1);
    all->paced_until = 0;
    all->tried_key = *byte;
    start_afresh(all);
    return true;
}

void machine_line_write(machine *m, line_id id, uint8_t byte) {
    lines *all = &m->lines;
    line *l = &all->line[id];
    machine_note_work(m);
    machine_charge(m, COST_BYTE);
    if (id != LINE_CONSOLE)
        all->paced_until = 0;
    else if (!job_console_output(m, byte))
        return;
    if (l->connected)
        buffer_add_byte(&l->output, byte);
    if (l->output.size >= LINE_HIGH_WATER)
        z80_yield(m->cpu);
}

static void continue_trial(machine *m) {
    lines *all = &m->lines;
    trial_step step = trial_poll(all->trial, m->cpu);
    if (step == TRIAL_OFFER_KEY)
        all->key_wanted = true;
    if (step == TRIAL_KEY_IGNORED) {
        buffer_add_byte(&all->typed, all->tried_key);
        all->key_kept_until =
            machine_t_states(m) + (uint64_t)PEER_PATIENCE_S * machine_real_clock(m);
    }
    if (step == TRIAL_KEY_IGNORED || step == TRIAL_KEY_MATTERED)
        end_trial(all);
}

/* Chips with a timer running could not be put back in time. Returns whether a trial has begun. */
static bool try_key(machine *m, bool timers) {
    lines *all = &m->lines;
    line *console = &all->line[LINE_CONSOLE];
    console->input_wanted = true;
    if (!timers && (all->typed.size == 0 ? console->input.size > 0 : all->typed.size == 1))
        all->trial = trial_new(m->cpu);
    return all->trial != NULL;
}

/* A guest that waits for both a peer and the keyboard is a terminal, which needs the script's next
 * key, or a transfer, which would throw it away. A key that it ignores is kept while the peer may
 * yet speak. Returns false if the key is to be handed over as usual. */
static bool keeps_key(machine *m, machine_state *state) {
    lines *all = &m->lines;
    *state = MACHINE_RUNNING;
    if (all->key_kept_until != 0) {
        pace(m);
        return machine_t_states(m) < all->key_kept_until;
    }
    if (all->typed.size == 0)
        job_waits_for_key(m);
    if (try_key(m, false))
        return true;
    *state = MACHINE_BLOCKED;
    return all->typed.size == 0 && !is_finished(&all->line[LINE_CONSOLE]);
}

/* Acts on what the idle detector has just found. */
static machine_state settle_polling(machine *m, bool timers) {
    lines *all = &m->lines;
    const line *console = &all->line[LINE_CONSOLE];
    idle_verdict verdict = all->idle.verdict;
    bool still = verdict == IDLE_STILL;
    bool peer = peer_may_answer(all, all->polled);

    if (!(all->polled & CONSOLE)) {
        if (still && !peer && !timers)
            job_out_of_input(m, line_names[__builtin_ctz(all->polled)]);
        return still && !timers ? MACHINE_BLOCKED : MACHINE_RUNNING;
    }
    /* A loop that counts while it watches a peer is a transfer's time-out, with a break check. */
    if (verdict == IDLE_BUSY || (peer && !still))
        return MACHINE_RUNNING;
    /* It may be a long computation after all, so it is not kept waiting, and gets no Ctrl-Z. */
    if (verdict == IDLE_SUSPECT) {
        try_key(m, timers);
        return MACHINE_RUNNING;
    }
    machine_state state;
    if (peer && console->scripted && !timers && keeps_key(m, &state))
        return state;

    want_key(m, verdict >= IDLE_ENDLESS && !peer);
    if (machine_line_has_byte(m, LINE_CONSOLE))
        return MACHINE_RUNNING;
    if (is_finished(console) && !peer)
        return MACHINE_RUNNING;
    /* Guest time stands still until a script's next key, so that its speed makes no difference. */
    if ((verdict >= IDLE_ENDLESS && !timers) || (console->scripted && !peer))
        return MACHINE_BLOCKED;
    pace(m);
    return MACHINE_RUNNING;
}

/* Whether a line among those in `mask` has news for a guest that is blocked on them. */
static bool has_news(const lines *all, unsigned mask) {
    for (line_id id = 0; id < LINE_COUNT; id++) {
        const line *l = &all->line[id];
        if (mask >> id & 1 && l->input.size > 0)
            return true;
    }
    return !peer_may_answer(all, mask) &&
           (!(mask & CONSOLE) || is_finished(&all->line[LINE_CONSOLE]));
}

static bool is_output_full(const lines *all) {
    for (line_id id = 0; id < LINE_COUNT; id++) {
        if (all->line[id].output.size >= LINE_HIGH_WATER)
            return true;
    }
    return false;
}

machine_state lines_settle(machine *m, bool timers) {
    lines *all = &m->lines;
    if (all->examine_due && all->trial != NULL) {
        all->examine_due = false;
        continue_trial(m);
    } else if (all->examine_due) {
        all->examine_due = false;
        idle_examine(&all->idle, m->cpu);
        if (all->polled != 0 && settle_polling(m, timers) == MACHINE_BLOCKED) {
            all->stalled = all->polled;
            idle_reset(&all->idle);
        }
    }
    if (all->stalled != 0)
        return MACHINE_BLOCKED;
    if (is_output_full(all))
        return MACHINE_OUTPUT_FULL;
    if (machine_t_states(m) < lines_deadline(m))
        return MACHINE_RUNNING;
    all->nap_at = machine_t_states(m) + nap_t_states(m);
    return MACHINE_POLLING;
}

machine_state lines_resume(machine *m) {
    lines *all = &m->lines;
    if (all->stalled != 0 && !has_news(all, all->stalled))
        return MACHINE_BLOCKED;
    all->stalled = 0;
    return is_output_full(all) ? MACHINE_OUTPUT_FULL : MACHINE_RUNNING;
}

uint64_t lines_deadline(const machine *m) {
    return m->lines.nap_at < m->lines.paced_until ? m->lines.nap_at : UINT64_MAX;
}

machine_state lines_await_interrupt(machine *m) {
    lines *all = &m->lines;
    bool peer = peer_may_answer(all, ~0U);
    if (machine_line_has_byte(m, LINE_CONSOLE)) { /* and it has not woken the CPU */
        if (!peer)
            job_halted(m);
        return MACHINE_BLOCKED;
    }
    want_key(m, !peer);
    return machine_line_has_byte(m, LINE_CONSOLE) ? MACHINE_RUNNING : MACHINE_BLOCKED;
}

void lines_type(machine *m, const char *text) {
    buffer_format(&m->lines.typed, "%s\r", text);
}

void lines_new_program(machine *m) {
    lines *all = &m->lines;
    machine_note_work(m);
    all->paced_until = 0;
    all->stalled = 0;
    if (all->end_sent) /* it may not have taken its Ctrl-Z */
        buffer_truncate(&all->typed, 0);
    all->end_sent = false;
    all->blank_reads = 0;
}

void lines_free(lines *all) {
    for (line_id id = 0; id < LINE_COUNT; id++) {
        buffer_free(&all->line[id].input);
        buffer_free(&all->line[id].output);
    }
    buffer_free(&all->typed);
    end_trial(all);
    idle_reset(&all->idle);
}
