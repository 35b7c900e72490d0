/* Expressions of 16 bits, read from the lexer's cursor. */
#pragma once

#include <stdint.h>

extern uint16_t here; /* the value of $: the address of the current statement */
extern uint8_t radix; /* of a number that has no suffix */

/* What the linker will add to `here`, and to the last value that was read. Without a linker both
 * stay 0. */
extern uint8_t here_base, value_base;

uint16_t expression(void);

/* Returns the low byte, and reports a fault unless the value is from -256 to 255. */
uint8_t to_byte(uint16_t value);

/* The value of `word` as a number. */
uint16_t word_as_number(void);
