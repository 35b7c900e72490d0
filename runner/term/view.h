/* The output side of the local console: chooses between the stream and the window, and shows
 * koffer's own lines in either. */
#pragma once

#include "term/choices.h"
#include "term/local.h"
#include "term/prompt.h"
#include "term/window.h"

typedef struct view {
    machine *machine;
    const local_config *config;
    const prompt *prompt;
    terminal *terminal;
    choices choices;
    uint32_t chosen_for; /* the checksum of the program whose choices hold, or 0 */
    window window;
    unsigned programs_ended;
    uint64_t cursor_addresses; /* on the machine's own screen, when last looked at */
    bool complained;           /* that there is no screen */
    bool is_timed;             /* the program, which then runs at period speed */
    buffer out;                /* on its way to the stream */
    buffer own_line;           /* the menu, or a message until the next key */
    bool asking;               /* own_line is the menu's */
    size_t line_size;          /* of the menu's line as the stream has it */
    picture drawn;
    buffer drawn_status; /* all its parts as one text */
} view;

void view_init(view *v, machine *m, const local_config *config, const prompt *p);
/* Leaves the last screen in the stream, and the cursor at the start of a line. */
void view_free(view *v);

/* Call when the choices have changed. */
void view_apply_choices(view *v);
/* Takes what the guest has written. True if there is anything new to show. */
bool view_take_output(view *v);
/* Appends the guest's codes for a key, which depend on how the program uses the screen. */
void view_press(view *v, keypress key, buffer *to_guest);
/* True if the view is the window, which shows nothing new until view_draw. */
bool view_is_window(const view *v);
/* Returns whether the picture has changed. */
bool view_draw(view *v);

/* Shows the menu's line, with the cursor after it. */
void view_ask(view *v, const char *text);
/* Takes the menu's line or a message away, and shows `message` unless that is empty. */
void view_tell(view *v, const char *message);

/* Gives the terminal to the shell for a while. */
void view_suspend(view *v);
void view_resume(view *v);
