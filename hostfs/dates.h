/* CP/M 3's time stamps, from the dates of the host's files. */
#pragma once

#include "base/cpm_date.h"
#include "hostfs/state.h"

enum {
    /* In the label's data byte: which stamps there are. */
    DATES_CREATE = 0x10,
    DATES_UPDATE = 0x20,
    DATES_ACCESS = 0x40,
    DATES_ANY = DATES_CREATE | DATES_UPDATE | DATES_ACCESS,

    DATES_SIZE = 2 * CPM_DATE_SIZE, /* of creation or access, then of the last update */
};

/* The guest changes a file's contents. */
void dates_note_change(const hostfs *fs, entry *e);
/* Writes the stamps that the label asks for, and zeros for the others. */
void dates_of_file(hostfs *fs, const entry *e, uint8_t out[DATES_SIZE]);
/* The label's own are those of the directory. */
void dates_of_label(hostfs *fs, uint8_t out[DATES_SIZE]);
