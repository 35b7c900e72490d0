/* The line that the BDOS is reading, as it follows from the keys that it has been sent, and the
 * keys that edit it at a cursor.
 *
 * CP/M 3 has a cursor of its own, for the last row of a line; that a line may have several is not
 * modelled. CP/M 2.2 edits only at the end. There the cursor is ours, and the text behind it is
 * rubbed out for an edit and then typed again. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "cpm/job_config.h"

typedef char command_text[JOB_MAX_COMMAND + 1];

/* ENDED -> WHOLE   edited_line_start
 * WHOLE -> CUT     an edit in the middle of a line of CP/M 2.2
 * CUT -> WHOLE     edited_line_mend
 * any -> ENDED     a key that ends the BDOS's call, or edited_line_end */
typedef enum edited_line_state {
    EDITED_LINE_ENDED,
    EDITED_LINE_WHOLE,
    EDITED_LINE_CUT, /* the BDOS lacks the text behind the cursor */
} edited_line_state;

typedef struct edited_line {
    edited_line_state state;
    buffer *to_guest;
    bool has_cursor;       /* the editor is that of CP/M 3 */
    command_text before;   /* the cursor */
    command_text after;    /* from there on */
    command_text previous; /* for Ctrl-W */
} edited_line;

void edited_line_start(edited_line *l, bool has_cursor);
void edited_line_end(edited_line *l);
/* For a key that is on its way already. */
void edited_line_follow(edited_line *l, uint8_t key);

/* These send keys. Call edited_line_mend before the guest runs. */
void edited_line_type(edited_line *l, uint8_t key);
/* Puts the cursor behind so many characters, or all. */
void edited_line_move(edited_line *l, size_t place);
void edited_line_erase_at_cursor(edited_line *l);
/* Replaces the text from `start` to the cursor, unless the line has no room for that. */
void edited_line_replace(edited_line *l, size_t start, const char *text);
void edited_line_replace_all(edited_line *l, const char *text);
void edited_line_mend(edited_line *l);

void edited_line_text(const edited_line *l, command_text whole);
/* How many columns the cursor is to the left of the guest's. */
size_t edited_line_columns_back(const edited_line *l);
