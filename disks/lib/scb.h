/* The system control block of CP/M 3. */
#pragma once

#include "cpm.h"

enum {
    SCB_CCP_FLAGS = 0x18,
    SCB_PAGE_LENGTH = 0x1C,
    SCB_DEVICES = 0x22,   /* a word for each logical one, with bit 15 for the first physical one */
    SCB_PAGE_MODE = 0x2C, /* 0: pause after each page */
    SCB_USUAL_PAGE_MODE = 0x2D,
    SCB_SEARCH_CHAIN = 0x4C, /* drives from 1, and 0 for the current one */
    SCB_TEMPORARY_DRIVE = 0x50,
    SCB_DATE = 0x58,
    SCB_CHAIN_SIZE = 4,
    SCB_CHAIN_END = 0xFF,
};

uint8_t *scb(void);

/* Calls an entry of the BIOS, counted from 0, through the BDOS. Returns its HL. */
uint16_t bios_function(uint8_t function, uint16_t bc);
