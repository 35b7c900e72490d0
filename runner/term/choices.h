/* The terminal settings that the local user has chosen in the menu for particular programs. They
 * hold for the rest of the run, and those that were remembered for later runs too. */
#pragma once

#include "cpm/cpm.h"
#include "term/settings.h"

typedef struct choice_entry {
    uint32_t checksum; /* of the program */
    terminal_settings settings;
} choice_entry;

/* Zeroed, but for `given` and `general`, it is ready. */
typedef struct choices {
    terminal_settings given;   /* as options, which overrule what was remembered */
    terminal_settings general; /* for programs that have no entry */
    choice_entry *entries;
    size_t count;
    bool has_read_file;
} choices;

void choices_free(choices *c);

/* Reads the file, unless that is done. The lines before a faulty one count. */
bool choices_read_file(choices *c, problem *why);
/* For these two, `program` is NULL at the prompt. */
terminal_settings choices_get(const choices *c, const cpm_program *program);
void choices_set(choices *c, const cpm_program *program, terminal_settings settings);
/* Writes the program's settings to the file. */
bool choices_remember(const choices *c, const cpm_program *program, problem *why);
