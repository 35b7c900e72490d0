/* The fields of CP/M 3's system control block that the runner uses, by their addresses. */
#pragma once

#include "gen/generic_cpm3.h"

enum {
    SCB_RETURN_CODE = BDOS3_SCB + 0x10,
    SCB_CCP_DRIVE = BDOS3_SCB + 0x13,
    SCB_BOOT_FLAGS = BDOS3_SCB + 0x17,
    SCB_COLD_FLAGS = BDOS3_SCB + 0x19,
    SCB_CONSOLE_MODE = BDOS3_SCB + 0x33,
    SCB_DMA = BDOS3_SCB + 0x3C,
    SCB_DRIVE = BDOS3_SCB + 0x3E,
    SCB_USER = BDOS3_SCB + 0x44,
    SCB_RECORD_COUNT = BDOS3_SCB + 0x4A,
    SCB_ERROR_MODE = BDOS3_SCB + 0x4B,
};

enum {
    SCB_CHAINS = 0x80,       /* in the boot flags */
    SCB_HAS_STARTED = 0x02,  /* in the cold flags */
    SCB_RAW_CONSOLE = 0x06,  /* a console mode: no Ctrl-S, and tabs stay tabs */
    SCB_ERRORS_SHOWN = 0xFE, /* an error mode; with this and the next, the program goes on */
    SCB_ERRORS_RETURNED = 0xFF,
};

enum {
    SCB_ENDED_BY_CTRL_C = 0xFFFE /* a return code */
};
