/* Places the generic BIOS and its drives' tables as high in memory as they fit. */
#pragma once

#include "boards/z80_board.h"

typedef struct layout {
    uint16_t ccp;
    uint16_t host_tables;
    uint16_t by_record;                /* the drives that the disk card is to deblock and skew */
    disk_format *formats[DRIVE_COUNT]; /* what the tables were made for; NULL for none */
} layout;

/* If not, the disk card deblocks and skews. */
bool layout_has_skew_table(const disk_format *format);
/* Starts a plan with what is mounted now. */
void layout_note_formats(layout *plan, machine *m);
/* Writes the BIOS and the tables to memory. */
bool layout_install(layout *plan, machine *m, problem *why);
/* Whether a drive's tables still fit the disk that is in it. */
bool layout_fits(const layout *plan, machine *m, unsigned drive);
void layout_free(layout *plan);
