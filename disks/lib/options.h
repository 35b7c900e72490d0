/* The words of CP/M 3's commands, which may be cut short, and their options in brackets. */
#pragma once

#include "scan.h"

/* Skips blanks, and then a word that is `keyword` or its first `least` letters or more. */
bool scan_keyword(const char *keyword, uint8_t least);

/* The same for `keyword` or for NO before it, with or without a blank; sets `on` accordingly. */
bool scan_switch(const char *keyword, uint8_t least, bool *on);

/* If the line is at its end, prints `question` and goes on with a line from the console. */
void scan_or_ask(const char *question);

/* Reads ;PASSWORD if that comes next. `use_password` makes it the one for the next BDOS call. */
void scan_password(void);
void use_password(void);

/* Reads [OPTION, ...] if that comes next, and then expects the line's end. `scan_option` takes one
 * option, or returns false. */
void scan_options(bool (*scan_option)(void));
