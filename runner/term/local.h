/* The console on the user's own terminal: a stream or the curses screen, the keyboard, history at
 * the prompt, and the menu. It reads standard input and writes standard output by itself. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <uv.h>

#include "base/reporter.h"
#include "machine/machine.h"
#include "term/terminal.h"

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

/* True if standard input and output are a terminal, with this process in its foreground. */
bool local_available(void);
/* Whether that terminal can show a screen of this size. If not, `why` says what it lacks. */
bool local_has_screen(int columns, int rows, problem *why);

/* Connects the machine's console line. NULL on failure. */
local *local_open(uv_loop_t *loop, machine *m, const local_config *config, problem *why);
/* Call after each machine_run. Drains the console's output, and may add to its input. */
void local_update(local *console, machine_state state);
/* True while the menu is open: the machine must not run. */
bool local_paused(const local *console);
/* For screenshot_save, which must come before local_close. */
terminal *local_terminal(local *console);
/* Restores the terminal. The memory is released when the loop next runs. */
void local_close(local *console);
