/* The names of a SYM file. They lie below the debugger, and a program's memory ends below them. */
#pragma once

#include "file.h"

/* Where the debugger starts with its names. A program sees this as the BDOS's entry. */
extern uint16_t program_limit;

void names_forget(void);

/* Takes the place of the earlier names, in the memory from `floor` on. Tells how many fit. */
void names_read(const file *named, uint16_t floor);

/* Prints the first name for an address, if there is one, by a format with one %s. */
void say_name(const char *format, uint16_t address);

/* Where the value of a name is kept, or NULL. */
const uint16_t *name_find(const char *name);
