/* What the decoder knows of the guest's terminal, and how its parts hand an action on. */
#pragma once

#include "term/dialect.h"
#include "term/sequence.h"

typedef void action_handler(void *context, action a);

/* How text is shown. A VT100 saves this with its cursor. */
typedef struct pen {
    style style;
    bool line_drawing[2]; /* for each of the two character sets */
    uint8_t shift;        /* the one in use */
} pen;

typedef struct decoder {
    action_handler *handle;
    void *context;
    charset charset;
    terminal_type chosen;
    terminal_type type; /* as it is now: under `auto`, the latest guess */
    bool is_sure;       /* the program has sent an address of that type, or an ANSI sequence */
    uint8_t foreign_addresses; /* in a row, of another type */

    meaning awaiting; /* the code whose further bytes are due, if any */
    bool has_row;
    uint8_t row;
    sequence sequence;

    pen pen, saved_pen;
    bool application_keys; /* a VT100's arrows send Esc O */
    bool has_addressed;    /* the cursor, and not just sent it home */
    bool is_at_home;       /* the last action sent it there */
} decoder;

/* Hands on an action with the current pen. */
void decoder_emit(decoder *d, action_kind kind, unsigned value);
