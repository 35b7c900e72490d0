/* The file that takes the code: a program, a plain image, HEX or REL, as its type says. */
#pragma once

#include "writer.h"

extern bool wants_module;
extern bool trims_space; /* what DS reserves at the end is not to be part of the file */

/* Before the final pass. */
void output_open(const file *named);

/* Takes the byte for the current address, in the final pass. */
void output_byte(uint8_t byte);

/* The address has been moved; or space that follows code has been reserved up to it. */
void output_place(void);
void output_space(void);

/* Writes the file's end. It still has to be completed and closed. */
writer *output_finish(void);
