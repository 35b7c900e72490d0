/* Addresses and segments.
 *
 * For a linker, each segment counts from 0 and is the base of its labels. Otherwise the absolute
 * and the code segment start at 0100h, the data segment lies behind both, and every base is 0. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    PROGRAM_START = 0x100,
    JUMP_SIZE = 3
};

extern uint16_t address;  /* where the next byte goes */
extern uint16_t location; /* the value of a label here: the same, outside a phase */
extern uint8_t segment_base;
extern bool wrapped;                  /* the address has passed the end of memory */
extern uint16_t lowest;               /* the address that has code, as the last pass found it */
extern uint16_t code_size, data_size; /* likewise */

extern uint16_t start_address; /* as END gives it */
extern uint8_t start_base;

/* Before the code segment: 0 or JUMP_SIZE. A word, since sdcc 4.5 miscompiles a byte plus 100h. */
extern uint16_t jump_room;

/* Forgets what earlier passes have found. */
void code_clear(void);

void code_begin_pass(void);

/* CP/M starts a program at 0100h. If END names another address, a jump needs room there. */
void code_end_pass(bool makes_program);
