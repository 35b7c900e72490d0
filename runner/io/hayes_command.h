/* The syntax of a Hayes command line: what stands between AT and the carriage return. */
#pragma once

#include <stdbool.h>

enum {
    HAYES_LINE_SIZE = 256, /* with the zero at its end */
};

typedef struct hayes_command {
    char prefix;      /* & \ or %, or 0 */
    char name;        /* a capital letter; or = or ?, which act on the last register named */
    unsigned number;  /* up to 255, and 0 if it is left out */
    const char *text; /* D and &Z take the rest of the line; else NULL */
} hayes_command;

typedef enum hayes_parsed {
    HAYES_COMMAND,
    HAYES_END,
    HAYES_NONSENSE,
} hayes_parsed;

/* Reads the command at `*at`, and moves that on. S7=30 is two commands, S7 and =30. */
hayes_parsed hayes_command_next(const char **at, hayes_command *out);

typedef enum hayes_target {
    HAYES_NUMBER, /* `text` has its digits, * and #, and may be empty */
    HAYES_HOST,   /* `text` has anything else, without the blanks */
    HAYES_LAST,   /* L */
    HAYES_STORED, /* S=n */
} hayes_target;

typedef struct hayes_dial {
    hayes_target target;
    char text[HAYES_LINE_SIZE];
    unsigned place; /* of a stored number */
    bool goes_on;   /* a semicolon: the next D has more of the number */
} hayes_dial;

/* Takes apart what follows D. */
void hayes_command_dial(const char *text, hayes_dial *out);
/* Copies what counts of a telephone number, and drops its pauses and punctuation. False if it is
 * no number. */
bool hayes_command_digits(const char *text, char digits[HAYES_LINE_SIZE]);
