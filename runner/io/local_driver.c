#include "io/local_driver.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "io/handle.h"

/* IDLE <-> READING  as the console wants keys or not
 * READING -> ENDED  the terminal has gone */
typedef enum keyboard_state {
    KEYBOARD_IDLE,
    KEYBOARD_READING,
    KEYBOARD_ENDED,
} keyboard_state;

struct local_driver {
    uv_loop_t *loop;
    local *console;
    local_controls controls;
    uv_stream_t *keyboard;
    keyboard_state keyboard_state;
    uv_timer_t *timer;
    uint64_t timer_ms; /* the deadline that it is set for */
    uv_signal_t *stop_signal, *continue_signal, *size_signal;
    char typed[4096];
};

static void follow_console(local_driver *d);

static void lend_buffer(uv_handle_t *keyboard, size_t suggested, uv_buf_t *room) {
    (void)suggested;
    local_driver *d = keyboard->data;
    *room = uv_buf_init(d->typed, sizeof d->typed);
}

static void take_keys(uv_stream_t *keyboard, ssize_t size, const uv_buf_t *room) {
    local_driver *d = keyboard->data;
    if (size < 0) {
        uv_read_stop(keyboard);
        d->keyboard_state = KEYBOARD_ENDED;
        d->controls.quit(d->controls.context);
        return;
    }
    local_take_keys(d->console, (const uint8_t *)room->base, (size_t)size, uv_now(d->loop));
    follow_console(d);
}

static void pace_keyboard(local_driver *d) {
    bool wanted = local_wants_keys(d->console);
    if (wanted && d->keyboard_state == KEYBOARD_IDLE) {
        uv_read_start(d->keyboard, lend_buffer, take_keys);
        d->keyboard_state = KEYBOARD_READING;
    } else if (!wanted && d->keyboard_state == KEYBOARD_READING) {
        uv_read_stop(d->keyboard);
        d->keyboard_state = KEYBOARD_IDLE;
    }
}

static void time_is_up(uv_timer_t *timer) {
    local_driver *d = timer->data;
    d->timer_ms = LOCAL_NEVER;
    local_pass_time(d->console, uv_now(d->loop));
    follow_console(d);
}

static void set_timer(local_driver *d) {
    uint64_t deadline = local_deadline(d->console), now = uv_now(d->loop);
    if (deadline == d->timer_ms)
        return;
    d->timer_ms = deadline;
    if (deadline == LOCAL_NEVER)
        uv_timer_stop(d->timer);
    else
        uv_timer_start(d->timer, time_is_up, deadline > now ? deadline - now : 0, 0);
}

static void follow_console(local_driver *d) {
    pace_keyboard(d);
    set_timer(d);
}

static void take_signal(uv_signal_t *watcher, int number);

/* `whom` is as for kill(). It returns when the shell lets us go on, or at once if there is none. */
static void suspend(local_driver *d, pid_t whom) {
    local_suspend(d->console);
    uv_signal_stop(d->stop_signal);
    kill(whom, SIGTSTP);
    uv_signal_start(d->stop_signal, take_signal, SIGTSTP);
    local_resume(d->console);
}

/* With make, or whatever else runs us, as for Ctrl-Z. */
static void suspend_job(void *context) {
    suspend(context, 0);
}

static void take_signal(uv_signal_t *watcher, int number) {
    local_driver *d = watcher->data;
    if (number == SIGTSTP)
        suspend(d, getpid());
    else if (number == SIGCONT)
        local_restore_modes(d->console); /* after SIGSTOP, the shell has set its own */
    local_redraw(d->console, uv_now(d->loop));
    follow_console(d);
}

local_driver *local_driver_open(uv_loop_t *loop, machine *m, const local_config *config,
                                problem *why) {
    local_driver *d = memory_zeroed(1, sizeof *d);
    *d = (local_driver){.loop = loop, .controls = config->controls, .timer_ms = LOCAL_NEVER};
    d->keyboard = handle_new(UV_TTY, d);
    int error = uv_tty_init(loop, (uv_tty_t *)d->keyboard, STDIN_FILENO, 1);
    if (error != 0) {
        problem_set(why, "cannot read the terminal: %s", uv_strerror(error));
        free(d->keyboard);
        free(d);
        return NULL;
    }
    d->timer = handle_new_timer(loop, d);
    /* Before curses starts, which would put in handlers of its own. */
    d->stop_signal = handle_new_signal(loop, SIGTSTP, take_signal, d);
    d->continue_signal = handle_new_signal(loop, SIGCONT, take_signal, d);
    d->size_signal = handle_new_signal(loop, SIGWINCH, take_signal, d);
    d->console = local_new(m, config, (local_job){suspend_job, d}, uv_now(loop));
    follow_console(d);
    return d;
}

void local_driver_close(local_driver *d) {
    if (d == NULL)
        return;
    local_free(d->console);
    handle_close(d->keyboard);
    handle_close(d->timer);
    handle_close(d->stop_signal);
    handle_close(d->continue_signal);
    handle_close(d->size_signal);
    free(d);
}

void local_driver_update(local_driver *d, machine_state state) {
    local_update(d->console, state, uv_now(d->loop));
    follow_console(d);
}

local *local_driver_console(local_driver *d) {
    return d->console;
}
