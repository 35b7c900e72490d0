#include "cpm/tool.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpm/bdos_calls.h"
#include "gen/bdos.h"
#include "machine/state.h"

enum {
    FCB_NAME = 1,
    FCB_NEW_NAME = 17,
};

struct tool_pattern {
    bool is_compiled;
    regex_t expression;
};

static void free_patterns(tool *t) {
    for (size_t index = 0; t->patterns != NULL && index < t->known.count; index++) {
        if (t->patterns[index].is_compiled)
            regfree(&t->patterns[index].expression);
    }
    free(t->patterns);
    t->patterns = NULL;
}

void tool_free(tool *t) {
    free_patterns(t);
    free(t->known.rules);
    free(t->raw);
    free(t->temporary);
}

static const known_rule *last_rule(const tool *t, known_key key) {
    for (size_t index = t->known.count; index-- > 0;) {
        if (t->known.rules[index]->key == key)
            return t->known.rules[index];
    }
    return NULL;
}

static bool matches(tool *t, known_key key, const char *text) {
    for (size_t index = 0; index < t->known.count; index++) {
        if (t->known.rules[index]->key != key)
            continue;
        if (t->patterns == NULL)
            t->patterns = memory_zeroed(t->known.count, sizeof *t->patterns);
        struct tool_pattern *p = &t->patterns[index];
        if (!p->is_compiled)
            p->is_compiled = known_rule_compile(t->known.rules[index], &p->expression) == 0;
        if (p->is_compiled && regexec(&p->expression, text, 0, NULL, 0) == 0)
            return true;
    }
    return false;
}

/* All the values of a key with blanks between them, or NULL. */
static char *join(const tool *t, known_key key) {
    buffer words = {0};
    for (size_t index = 0; index < t->known.count; index++) {
        if (t->known.rules[index]->key == key)
            buffer_format(&words, "%s ", t->known.rules[index]->value);
    }
    return (char *)words.data;
}

static void set_habits(machine *m) {
    tool *t = &m->tool;
    char *raw = join(t, KNOWN_RAW), *temporary = join(t, KNOWN_TEMPORARY);
    const known_rule *pad = last_rule(t, KNOWN_PAD);
    drives_set_habits(m, &(hostfs_habits){
                             .raw = raw,
                             .temporary = temporary,
                             .has_pad = pad != NULL,
                             .pad = pad != NULL ? (uint8_t)strtoul(pad->value, NULL, 16) : 0,
                         });
    free(t->raw);
    free(t->temporary);
    t->raw = raw;
    t->temporary = temporary;
}

static void await_chain(machine *m, bool awaits) {
    if (awaits != m->tool.awaits_chain)
        z80_watch(m->cpu, TOOL_START, awaits);
    m->tool.awaits_chain = awaits;
}

/* The last read has most likely failed, and left what an earlier program had there. */
static size_t loaded_size(const tool *t) {
    return t->loaded_end > TOOL_START ? t->loaded_end - TOOL_START - RECORD_SIZE : 0;
}

static void identify(machine *m, const uint8_t *name) {
    tool *t = &m->tool;
    free_patterns(t);
    machine_charge(m, COST_HIGH);
    if (m->config.programs != NULL)
        known_programs_identify(m->config.programs, &m->cpu->memory[TOOL_START], loaded_size(t),
                                name, &t->known);
    set_habits(m);
}

/* An empty file runs the last program once more. */
void tool_starts(machine *m, const uint8_t *name) {
    tool *t = &m->tool;
    await_chain(m, false);
    if (loaded_size(t) > 0) {
        free_patterns(t);
        t->known.count = 0;
    }
    t->has_succeeded = t->has_asked_version = t->has_read = false;
    t->has_read_job = t->has_erased_job = false;
    identify(m, name);
}

void tool_chains(machine *m) {
    if (!m->tool.awaits_chain)
        return;
    await_chain(m, false);
    identify(m, NULL);
}

/* Someone at the keyboard of an editor with a compiler mends an error, and goes on. */
static bool is_judged(machine *m) {
    const job_config *config = &m->config.job;
    const line *console = machine_line(m, LINE_CONSOLE);
    return config->kind != JOB_BOOT && !config->ignore_tool_messages &&
           (console->scripted || config->kind == JOB_BUILD ||
            last_rule(&m->tool, KNOWN_INTERACTIVE) == NULL);
}

void tool_check_line(machine *m, const char *text) {
    tool *t = &m->tool;
    if (!is_judged(m) || m->job.failure != NULL)
        return;
    machine_charge(m, COST_RECORD);
    if (t->has_asked_version && !t->has_read && matches(t, KNOWN_WANTS_CPM3, text))
        job_fail(m, "`%s` failed: it needs CP/M 3, and koffer runs CP/M 2.2: \"%s\"",
                 m->job.command, text);
    else if (matches(t, KNOWN_FAILS, text) && !matches(t, KNOWN_IGNORES, text))
        job_fail(m, "`%s` failed: \"%.100s\"", m->job.command, text);
    else if (!t->has_succeeded)
        t->has_succeeded = matches(t, KNOWN_SUCCEEDS, text);
}

void tool_ends(machine *m) {
    tool *t = &m->tool;
    const char *command = m->job.command;
    await_chain(m, false);
    drives_set_habits(m, &(hostfs_habits){0});
    if (!is_judged(m))
        return;
    if (t->has_erased_job && last_rule(t, KNOWN_CLEARS_JOBS) == NULL)
        job_fail(m, "`%s` failed: it erased A:$$$.SUB, which aborts a job", command);
    bool has_arguments = strchr(command + strspn(command, " "), ' ') != NULL;
    if (has_arguments && !t->has_succeeded && last_rule(t, KNOWN_SUCCEEDS) != NULL)
        job_fail(m, "`%s` failed: it ended without its message of success", command);
}

static bool names_job(const machine *m, unsigned address) {
    for (unsigned at = 0; at < CPM_NAME_SIZE; at++) {
        if ((m->cpu->memory[(uint16_t)(address + at)] & 0x7F) != JOB_NAME[at])
            return false;
    }
    return true;
}

static void follow_read(machine *m) {
    tool *t = &m->tool;
    uint32_t address = system_word(m, BDOS_DMA);
    if (address == TOOL_START)
        await_chain(m, m->job.in_program);
    if (address == TOOL_START || (address == t->loaded_end && address + RECORD_SIZE <= UINT16_MAX))
        t->loaded_end = address + RECORD_SIZE;
    t->has_read = true;
}

/* SUBMIT erases the file to make a new one, and XSUB when it has read the last line. */
bool tool_follow_file_call(machine *m, uint8_t function, uint16_t fcb, unsigned number) {
    tool *t = &m->tool;
    bool reads = function == CALL_READ || function == CALL_READ_RANDOM;
    if (reads)
        follow_read(m);
    if (!m->job.in_program || (number != 0 && m->cpu->memory[fcb] != 0) ||
        !names_job(m, (uint16_t)(fcb + (function == CALL_RENAME ? FCB_NEW_NAME : FCB_NAME))))
        return false;
    t->has_read_job |= reads;
    if (function == CALL_MAKE || function == CALL_RENAME)
        t->has_erased_job = false;
    else if (function == CALL_DELETE)
        t->has_erased_job = !t->has_read_job;
    return function == CALL_DELETE;
}
