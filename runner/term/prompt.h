/* Editing, history, completion and hints at the prompt of our own CCPs, for a person at a terminal.
 * The BDOS edits the line as it always has: this follows what it has been sent, and types for the
 * user.
 */
#pragma once

#include "term/completion.h"
#include "term/echoed_row.h"
#include "term/edited_line.h"
#include "term/history.h"
#include "term/keys.h"
#include "term/picture.h"

typedef enum prompt_user {
    PROMPT_LOCAL,  /* has the menu, the host's files, and a history that lasts */
    PROMPT_REMOTE, /* has none of them */
} prompt_user;

/* UNREAD -> KEPT  at a local user's first prompt
 * KEPT -> UNUSED  the file cannot be written */
typedef enum prompt_file {
    PROMPT_FILE_UNUSED,
    PROMPT_FILE_UNREAD,
    PROMPT_FILE_KEPT,
} prompt_file;

typedef struct prompt {
    machine *machine;
    line *console;
    prompt_user user;
    unsigned number; /* see cpm_prompt_number */
    unsigned commands_seen;
    edited_line line; /* as the BDOS has it once it has read all its input */
    echoed_row row;

    history history;
    prompt_file file;
    size_t recalled;     /* how far back the line is from; 0 for a new one */
    command_text unsent; /* the new one, meanwhile */

    completion completion;
    unsigned searches; /* since prompt_keys_done */
    size_t next_name;
    bool lower_case;

    char *remark;        /* for the next prompt, or NULL */
    bool has_just_begun; /* the prompt, which is not printed yet */
} prompt;

void prompt_init(prompt *p, machine *m, prompt_user user);
void prompt_free(prompt *p);
/* The next to type is someone else. */
void prompt_forget_user(prompt *p);

/* Call after each run of the machine, before the console's output is taken, which it may change. */
void prompt_update(prompt *p);
/* Call once that is shown. Returns the next line for the user, to be freed, or NULL. */
char *prompt_take_remark(prompt *p);
/* Appends what shows such a line above the prompt, as if the guest had written it. */
void prompt_print_remark(const prompt *p, const char *remark, buffer *output);
/* Shows our cursor on a machine's own screen, where the guest's stays at the end of the line. */
void prompt_mark_cursor(const prompt *p, picture *screen);

/* True if the key is the prompt's business, and has been dealt with. */
bool prompt_press(prompt *p, keypress key);
/* Sends the guest the codes of any other key, at the prompt or not. */
void prompt_send(prompt *p, const buffer *codes);
/* Call after those two, before the machine runs. */
void prompt_keys_done(prompt *p);
