/* Reads a file of commands, and puts in its parameters and control codes. */
#pragma once

#include "file.h"

extern file script;
extern uint16_t script_line; /* from 1 */

/* Takes the script's name and its parameters from what is being scanned. */
void script_scan_command(void);

/* Hands each line to the three routines below, which the program defines. */
void script_read(void);

void script_begin_line(void);
void script_append(char c);
void script_end_line(void);

/* Fails, with the place in the script. */
_Noreturn void script_reject(const char *cause);
