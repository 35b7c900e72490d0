/* Turns machine code back into Zilog's mnemonics, as ZASM and the A command read them. */
#pragma once

#include <stdint.h>

/* Prints the instruction that was decoded last, with the name of its word as a comment, and ends
 * the line. Bytes that have no mnemonic come as DB. */
void say_decoded(void);

/* Returns the instruction's length. */
uint8_t decode(const uint8_t *instruction);
