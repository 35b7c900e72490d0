/* What becomes of a run. */
#pragma once

/* koffer's exit statuses. */
typedef enum status {
    STATUS_SUCCESS = 0,
    STATUS_FAILED = 1,
    STATUS_HOST_PROBLEM = 2,
    STATUS_STUCK = 3,
    STATUS_TIMEOUT = 124,
} status;

/* Why machine_run returned. */
typedef enum machine_state {
    MACHINE_RUNNING,     /* it can go on at once; the T-states need not all be used */
    MACHINE_OUTPUT_FULL, /* a line's output has reached LINE_HIGH_WATER */
    MACHINE_POLLING,     /* it spent MACHINE_POLL_MS of period time waiting: sleep as long, or
                            until input arrives */
    MACHINE_BLOCKED,     /* nothing will happen until a line gets input, or its input ends */
    MACHINE_ENDED,       /* see machine_status */
} machine_state;

/* How the moment ends that machine_rehearse looks ahead. */
typedef enum machine_rehearsal {
    REHEARSAL_FAILED, /* the machine cannot tell, or the guest would do more than show something */
    REHEARSAL_WAITS,
    REHEARSAL_GOES_ON, /* it is still showing things */
} machine_rehearsal;

enum {
    MACHINE_POLL_MS = 20
};
