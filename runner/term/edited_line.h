/* The line that the BDOS is reading, as it follows from the keys that it has been sent. CP/M 3
 * edits only the cursor's row of a line that has several; that is not modelled. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "cpm/job_config.h"

typedef char command_text[JOB_MAX_COMMAND + 1];

typedef struct edited_line {
    bool has_cursor;       /* the editor is that of CP/M 3 */
    command_text before;   /* the cursor */
    command_text after;    /* from there on */
    command_text previous; /* for Ctrl-W */
} edited_line;

void edited_line_start(edited_line *l, bool has_cursor);
void edited_line_press(edited_line *l, uint8_t key);
void edited_line_text(const edited_line *l, command_text whole);
