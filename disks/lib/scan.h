/* Takes a command line apart, from left to right. */
#pragma once

#include "file.h"

extern const char *scan_at; /* the next character; at first, the command's tail */

char upper(char c);
bool is_digit(char c);

/* Skips blanks and tabs. Returns the next character, or 0 at the end, and leaves it there. */
char scan_peek(void);

/* Skips blanks, and then `text` if that comes next. */
bool scan_take(const char *text);

/* Reads decimal digits: 0 if there are none, and at most 65535. */
uint16_t scan_number(void);

/* Reads as many hex digits in upper case as fit 16 bits. Returns false if there is none. */
bool scan_hex(uint16_t *number);

/* Skips blanks and reads [D:][NAME[.TYP]], with ? for what a * covers. What is left out is blank.
 * Fails for a bad drive and for a name that is too long. */
void scan_file(file *named);

/* The same, but fails unless there is a name, and one without wildcards. */
void scan_one_file(file *named);

/* Fails unless the line is at its end. */
void scan_end(void);
