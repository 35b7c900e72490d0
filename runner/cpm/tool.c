#include "cpm/tool.h"

#include <stdlib.h>
#include <string.h>

#include "base/fcb_fields.h"
#include "base/memory.h"
#include "base/size.h"
#include "cpm/bdos_calls.h"
#include "disk/archives/checksum.h"

enum {
    FCB_NEW_NAME = FCB_MAP + FCB_NAME,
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

static void give_habits(const tool *t, const hostfs_habits *habits) {
    machine_settle_drives(t->guest->machine);
    drives_set_habits(t->guest->drives, habits);
}

static void set_habits(tool *t) {
    char *raw = join(t, KNOWN_RAW), *temporary = join(t, KNOWN_TEMPORARY);
    const known_rule *pad = last_rule(t, KNOWN_PAD);
    give_habits(t, &(hostfs_habits){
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

static void await_chain(tool *t, bool awaits) {
    if (awaits != t->awaits_chain)
        z80_watch(t->guest->cpu, GUEST_PROGRAM, awaits);
    t->awaits_chain = awaits;
}

/* The last read has most likely failed, and left what an earlier program had there. */
static size_t loaded_size(const tool *t) {
    return t->loaded_end > GUEST_PROGRAM ? t->loaded_end - GUEST_PROGRAM - RECORD_SIZE : 0;
}

static void identify(tool *t, const uint8_t *name) {
    free_patterns(t);
    machine_charge(t->guest->machine, COST_HIGH);
    if (t->programs != NULL)
        known_programs_identify(t->programs, &t->guest->cpu->memory[GUEST_PROGRAM], loaded_size(t),
                                name, &t->known);
    set_habits(t);
}

void tool_has_loaded(tool *t, unsigned records) {
    t->loaded_end = (uint32_t)size_smaller(GUEST_PROGRAM + (records + 1) * (size_t)RECORD_SIZE,
                                           Z80_MEMORY_SIZE);
}

static void describe(tool *t, const uint8_t *name) {
    cpm_name_show(name, t->program.name);
    t->program.name[strcspn(t->program.name, ".")] = 0;
    if (loaded_size(t) > 0 && !machine_line(t->guest->machine, LINE_CONSOLE)->scripted)
        t->program.checksum = checksum_zip(&t->guest->cpu->memory[GUEST_PROGRAM], loaded_size(t));
}

/* An empty file runs the last program once more. */
void tool_starts(tool *t, const uint8_t *name) {
    t->runs = true;
    await_chain(t, false);
    if (loaded_size(t) > 0) {
        free_patterns(t);
        t->known.count = 0;
    }
    t->has_succeeded = t->has_asked_version = t->has_read = false;
    t->has_read_job = t->has_erased_job = false;
    describe(t, name);
    identify(t, name);
}

void tool_chains(tool *t) {
    if (!t->awaits_chain)
        return;
    await_chain(t, false);
    identify(t, NULL);
}

void tool_ends(tool *t) {
    t->runs = false;
    await_chain(t, false);
    give_habits(t, &(hostfs_habits){0});
}

bool tool_is_interactive(const tool *t) {
    return last_rule(t, KNOWN_INTERACTIVE) != NULL;
}

bool tool_check_line(tool *t, const char *text, problem *why) {
    machine_charge(t->guest->machine, COST_RECORD);
    if (t->has_asked_version && !t->has_read && matches(t, KNOWN_WANTS_CPM3, text))
        return problem_set(why, "it needs CP/M 3, so add --os 3: \"%s\"", text);
    if (matches(t, KNOWN_FAILS, text) && !matches(t, KNOWN_IGNORES, text))
        return problem_set(why, "\"%.100s\"", text);
    if (!t->has_succeeded)
        t->has_succeeded = matches(t, KNOWN_SUCCEEDS, text);
    return true;
}

bool tool_check_end(const tool *t, const char *command, problem *why) {
    if (t->has_erased_job && last_rule(t, KNOWN_CLEARS_JOBS) == NULL)
        return problem_set(why, "it erased A:$$$.SUB, which aborts a job");
    bool has_arguments = strchr(command + strspn(command, " "), ' ') != NULL;
    if (has_arguments && !t->has_succeeded && last_rule(t, KNOWN_SUCCEEDS) != NULL)
        return problem_set(why, "it ended without its message of success");
    return true;
}

static bool names_job(const tool *t, unsigned address) {
    for (unsigned at = 0; at < CPM_NAME_SIZE; at++) {
        if ((t->guest->cpu->memory[(uint16_t)(address + at)] & 0x7F) != CPM_NAME_JOB[at])
            return false;
    }
    return true;
}

static void follow_read(tool *t) {
    uint32_t address = guest_dma(t->guest);
    if (address == GUEST_PROGRAM)
        await_chain(t, t->runs);
    uint32_t end = address + guest_record_count(t->guest) * RECORD_SIZE;
    if (address == GUEST_PROGRAM || (address == t->loaded_end && end <= UINT16_MAX))
        t->loaded_end = end;
    t->has_read = true;
}

/* SUBMIT erases the file to make a new one, and XSUB when it has read the last line. */
bool tool_follow_file_call(tool *t, uint8_t function, uint16_t fcb, unsigned number) {
    bool reads = function == CALL_READ || function == CALL_READ_RANDOM;
    if (reads)
        follow_read(t);
    if (!t->runs || (number != 0 && t->guest->cpu->memory[fcb] != 0) ||
        !names_job(t, (uint16_t)(fcb + (function == CALL_RENAME ? FCB_NEW_NAME : FCB_NAME))))
        return false;
    t->has_read_job |= reads;
    if (function == CALL_MAKE || function == CALL_RENAME)
        t->has_erased_job = false;
    else if (function == CALL_DELETE)
        t->has_erased_job = !t->has_read_job;
    return function == CALL_DELETE;
}
