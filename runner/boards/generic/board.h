/* The generic machine's cards, for the files of this folder. */
#pragma once

#include "boards/disk_card.h"
#include "boards/generic/bank_card.h"
#include "boards/generic/block_mover.h"
#include "boards/generic/boot_check.h"
#include "boards/generic/clock_card.h"
#include "boards/generic/layout.h"

/* What a port has asked for, but cannot be done before its instruction is over. */
typedef enum generic_restart {
    GENERIC_RESTART_NONE,
    GENERIC_RESTART_WARM, /* these two lay the BIOS out anew */
    GENERIC_RESTART_COLD,
    GENERIC_RESTART_MACHINE,
} generic_restart;

typedef struct generic_board {
    disk_card disks;
    bank_card banks;
    block_mover mover;
    clock_card clock;
    layout layout;
    bool runs_cpm3; /* koffer's own */
    bool disk_wants_cpm3;
    boot_check boot;
    bool power_is_unlocked;
    generic_restart due;
} generic_board;
