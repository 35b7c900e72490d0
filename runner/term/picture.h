/* A screenful of characters, from an emulated terminal or from a machine's own display. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "machine/display.h"

enum {
    STYLE_BOLD = 1,
    STYLE_DIM = 2,
    STYLE_UNDERLINE = 4,
    STYLE_BLINK = 8,
    STYLE_INVERSE = 16,
};

/* A zeroed style is plain. A colour is 0 for the default, or 1 + the ANSI number from 0 to 7. */
typedef struct style {
    uint8_t flags;
    uint8_t foreground, background;
} style;

typedef struct cell {
    uint32_t code; /* a printable Unicode character, one column wide */
    style style;
} cell;

typedef struct picture {
    int columns, rows;
    cell cells[DISPLAY_MAX_ROWS][DISPLAY_MAX_COLUMNS];
    bool cursor_visible;
    int cursor_column, cursor_row;
} picture;

bool style_equal(style a, style b);
bool cell_equal(cell a, cell b);

void picture_blank(picture *p, int columns, int rows);
void picture_from_display(picture *p, const display *from);
/* The columns of a row, without the plain spaces at its end. */
int picture_row_length(const picture *p, int row);
/* The rows, without the blank ones at the bottom. */
int picture_used_rows(const picture *p);
/* For pictures of the same width. */
bool picture_rows_equal(const picture *a, int row_a, const picture *b, int row_b);
bool picture_equal(const picture *a, const picture *b);
