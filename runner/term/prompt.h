/* History and completion at the CCP's prompt. The BDOS edits the line as it always has: this
 * follows what it has been sent, and types for the user. */
#pragma once

#include "term/completion.h"
#include "term/edited_line.h"
#include "term/keys.h"

enum {
    PROMPT_HISTORY = 200
};

typedef struct prompt {
    machine *machine;
    bool active;
    edited_line line; /* as the BDOS has it once it has read all its input */

    command_text history[PROMPT_HISTORY]; /* the latest first */
    size_t history_size;
    unsigned commands_seen;
    size_t recalled;     /* how far back the line is from; 0 for a new one */
    command_text unsent; /* the new one, meanwhile */

    completion completion;
    size_t next_name;
    bool lower_case;
} prompt;

/* Call after each run of the machine. */
void prompt_update(prompt *p);
/* True if the key is the prompt's business. What it stands for is then appended to `to_guest`. */
bool prompt_press(prompt *p, keypress key, buffer *to_guest);
/* Call with all that the guest is sent. */
void prompt_follow(prompt *p, const uint8_t *bytes, size_t size);
void prompt_free(prompt *p);
