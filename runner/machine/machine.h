/* A computer with its drives, as the host sees it. It holds all its state, never blocks and never
 * looks at the wall clock, so one process can run thousands, each on any one thread at a time. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/file_set.h"
#include "base/problem.h"
#include "base/reporter.h"
#include "cpm/job_config.h"
#include "hostfs/clock.h"
#include "machine/display.h"
#include "machine/drive_spec.h"
#include "machine/line.h"

typedef struct machine machine;
typedef struct machine_profile machine_profile;
struct catalog;
struct known_programs;

/* koffer's exit statuses. */
typedef enum status {
    STATUS_SUCCESS = 0,
    STATUS_FAILED = 1,
    STATUS_HOST_PROBLEM = 2,
    STATUS_STUCK = 3,
    STATUS_TIMEOUT = 124,
} status;

typedef enum machine_engine {
    MACHINE_ENGINE_AUTO,
    MACHINE_ENGINE_INTERPRETER,
    MACHINE_ENGINE_JIT,
} machine_engine;

enum {
    TRACE_BDOS = 1,
    TRACE_BIOS = 2,
    TRACE_CPU = 4
};

enum {
    MACHINE_PATH_LIMIT = 64
};

/* The machine copies this, but what it points to must outlive the machine. */
typedef struct machine_config {
    const machine_profile *profile;
    bool cpu_8080;
    machine_engine engine;
    bool boot_disk;
    bool own_screen; /* the console is the machine's own display and keyboard */
    bool paced;      /* the host paces the clock, so lines and drives take their real time */
    const char *eprom;

    struct catalog *formats;
    drive_spec drives[DRIVE_COUNT];
    file_set program; /* a program from the host, which the first command names */
    unsigned program_drive;
    char **path; /* directories in which to look for programs too */
    size_t path_count;
    struct known_programs *programs; /* NULL to know none */
    bool transaction;                /* images change only at machine_commit */
    bool private_drives;             /* every writable drive is a scratch layer */
    bool protected_drives;           /* a drive is read-only unless `rw` or `scratch` was given */
    bool confined; /* the guest is a stranger's: no link leads out of a directory */
    /* A machine of the same options that never runs, whose images the private drives of many
     * threads lie over; or NULL. */
    const machine *original;
    size_t scratch_limit; /* bytes for all scratch layers together; 0 for no limit */

    job_config job;
    int64_t (*now)(void); /* local time in seconds since 1970, for function 105 */
    int64_t fixed_time;   /* stands for it if `now` is NULL */
    hostfs_clock file_clock;
    reporter notices;
    unsigned trace;
    reporter tracer;
} machine_config;

/* Why machine_run returned. */
typedef enum machine_state {
    MACHINE_RUNNING,     /* it can go on at once; the T-states need not all be used */
    MACHINE_OUTPUT_FULL, /* a line's output has reached LINE_HIGH_WATER */
    MACHINE_POLLING,     /* it spent MACHINE_POLL_MS of period time waiting: sleep as long, or
                            until input arrives */
    MACHINE_BLOCKED,     /* nothing will happen until a line gets input, or its input ends */
    MACHINE_ENDED,       /* see machine_status */
} machine_state;

enum {
    MACHINE_POLL_MS = 20
};

/* Opens the drives and switches on. No line is connected yet. NULL on failure. */
machine *machine_new(const machine_config *config, problem *why);
void machine_free(machine *m);

/* Runs for up to about `t_states`. Calling it when it cannot go on is harmless. */
machine_state machine_run(machine *m, uint64_t t_states);
line *machine_line(machine *m, line_id id);
void machine_reset(machine *m);

/* After MACHINE_ENDED: the exit status, and in `why` a message unless that is 0. */
status machine_status(const machine *m, problem *why);

/* After the last run: stores what the guest has written, but for the images of a transaction. */
bool machine_store(machine *m, problem *why);
/* Those are first all written beside the old ones, which may well fail, and then put in place. */
bool machine_prepare(machine *m, problem *why);
bool machine_commit(machine *m, problem *why);

const char *machine_name(const machine *m);
uint64_t machine_t_states(const machine *m);
uint64_t machine_bdos_calls(const machine *m);
/* The rate of `--clock real`, in Hz. */
uint32_t machine_real_clock(const machine *m);

/* Fills in the machine's own screen. False if it has none. */
bool machine_display(machine *m, display *out);
/* True if the console is that screen: the console line then carries keys, and BEL for a beep. */
bool machine_uses_own_screen(const machine *m);

/* The host files that the guest has read as converted text, the latest first; NULL if none. The
 * caller frees it. */
char *machine_converted_files(const machine *m);

/* True while the CCP is reading a command. */
bool machine_at_prompt(const machine *m);
/* True if the guest has printed something since its last line end. */
bool machine_is_in_mid_line(const machine *m);
/* The latest command typed at the prompt, and how many there have been. */
const char *machine_last_command(const machine *m, unsigned *count);
/* Counts the programs that have ended. machine_run returns whenever it grows, so the console's
 * output up to then is that program's. */
unsigned machine_programs_ended(const machine *m);

/* What a drive holds, in a few words, or NULL if it is empty. */
const char *machine_drive_label(const machine *m, unsigned number);
/* Takes the text of a --drive option, or A=system for the machine's own system disk.
 * On failure the drive keeps what it had. */
bool machine_change_disk(machine *m, const char *spec, problem *why);

/* Calls `each` with NAME.TYP for the current user's files on a drive, in name order. */
enum {
    MACHINE_CURRENT_DRIVE = -1
};
void machine_list_files(machine *m, int number, void (*each)(void *context, const char *name),
                        void *context);
