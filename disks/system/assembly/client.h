/* What a program supplies in order to assemble instructions with the modules of this folder. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* True for the rules of Digital Research's assemblers, false for those of M80. In the former a $
 * inside a name is ignored, division is unsigned, HIGH and LOW take all that follows, and the first
 * of two quoted characters is the low byte. */
extern const bool asm_rules;

/* Takes the next byte of code. */
void emit(uint8_t byte);

/* True if `word`, which spells HIGH, LOW, NUL or a register, is a name here. */
bool name_hides_operator(void);

/* Returns the value of the name in `word`, or reports a fault. */
uint16_t name_value(void);
