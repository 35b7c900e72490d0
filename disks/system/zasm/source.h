/* Where lines come from: a stack of files and of expansions of macros and repeat blocks. */
#pragma once

#include "assembly/lines.h"

typedef struct source {
    struct source *outer;
    line_file *file;    /* NULL for an expansion */
    uint8_t conditions; /* how many were open when it began */
    /* Of an expansion: its lines, each ended by a zero, and then a Ctrl-Z. Of a file, if a ! ends a
     * line as with Digital Research: room for what is left of the current one. */
    char *body;
    const char *next; /* the line to come */
    void *bindings;   /* of parameters and local names to their texts */
    uint16_t repeats; /* how often the body is still to come after this time */
    void *item;       /* the binding of IRP and IRPC: each repeat gives it the text after its own */
    char *body_top;   /* the top of free space at the start of the body */
} source;

/* Makes a new source the current one, for the caller to fill in. */
source *source_push(void);
