/* What has gone wrong for a person at the prompt, where the guest says too little about it. */
#pragma once

#include "cpm/job_config.h"

typedef enum mishap_kind {
    MISHAP_NONE,
    MISHAP_REFUSED,     /* the CCP knows no command of that name */
    MISHAP_EMPTY_DRIVE, /* the BDOS has given up on a drive that holds nothing */
    MISHAP_HALT,        /* after which the machine was reset */
} mishap_kind;

typedef struct mishap {
    mishap_kind kind;
    char text[JOB_MAX_COMMAND + 1]; /* the command, the drive's letter, or who has halted where */
} mishap;
