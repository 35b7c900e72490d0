/* The console on the user's own terminal: a stream or the curses screen, the keyboard, editing at
 * the prompt, and the menu. It writes standard output by itself, but is given the keys and told the
 * time, in milliseconds from any start. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/reporter.h"
#include "machine/machine.h"
#include "term/terminal.h"

#define LOCAL_NEVER UINT64_MAX

typedef struct local local;

typedef enum local_mode {
    LOCAL_AUTO,   /* a stream, and the screen while a program needs it */
    LOCAL_STREAM, /* --console stdio */
    LOCAL_SCREEN, /* --console screen */
} local_mode;

/* What the console asks of whoever runs the machine. None may run it or close the console before
 * it returns. */
typedef struct local_controls {
    void (*wake)(void *context);      /* the machine has input, or may go on */
    void (*quit)(void *context);      /* end the run, as the user wishes */
    uint32_t (*clock)(void *context); /* in Hz; 0 for max */
    void (*set_clock)(void *context, uint32_t hz);
    void *context;
} local_controls;

typedef struct local_config {
    terminal_settings settings;
    local_mode mode;
    bool keyboard_on_demand; /* for `build`: leave the keyboard alone until the guest waits */
    local_controls controls;
    reporter notices;
} local_config;

/* The shell's job that koffer is a part of. */
typedef struct local_job {
    /* Stops it, between local_suspend and local_resume, and returns when it goes on. */
    void (*suspend)(void *context);
    void *context;
} local_job;

/* True if standard input and output are a terminal, with this process in its foreground. */
bool local_available(void);
/* Whether that terminal can show a screen of this size. If not, `why` says what it lacks. */
bool local_has_screen(int columns, int rows, problem *why);

/* Connects the machine's console line. */
local *local_new(machine *m, const local_config *config, local_job job, uint64_t now_ms);
/* Restores the terminal. */
void local_free(local *console);

/* Call after each machine_run. Drains the console's output, and may add to its input. */
void local_update(local *console, machine_state state, uint64_t now_ms);
/* Takes the bytes of one read from the keyboard. */
void local_take_keys(local *console, const uint8_t *bytes, size_t size, uint64_t now_ms);
/* Does what is due: draws a frame, or takes an Esc that nothing has followed as a key. */
void local_pass_time(local *console, uint64_t now_ms);
/* The next frame is drawn afresh, for the size that the terminal has now. */
void local_redraw(local *console, uint64_t now_ms);

/* Any call that is told the time can change these two: whether to read the keyboard, and when to
 * call local_pass_time, if not LOCAL_NEVER. */
bool local_wants_keys(const local *console);
uint64_t local_deadline(const local *console);

/* Gives the terminal to the shell, and takes it back. */
void local_suspend(local *console);
void local_resume(local *console);
/* For when the shell has had the terminal without local_suspend. */
void local_restore_modes(local *console);

/* True while the menu is open: the machine must not run. */
bool local_paused(const local *console);
/* For screenshot_save. */
terminal *local_terminal(local *console);
