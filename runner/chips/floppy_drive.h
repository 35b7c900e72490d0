/* A 5.25-inch drive with one side of a single-density floppy under its head, and the layout of a
 * track in the manner of the IBM 3740. Only the sectors' contents are stored. So every track is
 * formatted, its sectors are numbered from 1, and their order is the drive's `interleave`. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    FLOPPY_BYTES_PER_SECOND = 15625,
    FLOPPY_TRACK_BYTES = 3125, /* at 300 turns a minute */
    FLOPPY_SECTOR_SIZE = 128,
    FLOPPY_MAX_SECTORS = 18,
    FLOPPY_ID_SIZE = 6,     /* track, side, sector, length, CRC */
    FLOPPY_ID_TO_DATA = 18, /* bytes from the end of an ID to the first of its data */
    FLOPPY_WRITE_CRC = 0xF7 /* in what a track is formatted with: stands for two bytes of CRC */
};

typedef struct floppy {
    /* Both move one sector. They return false if the medium fails. */
    bool (*read)(void *context, unsigned cylinder, unsigned sector, uint8_t *data);
    bool (*write)(void *context, unsigned cylinder, unsigned sector, const uint8_t *data);
    void *context;
    unsigned cylinders, sectors, interleave;

    bool loaded;
    bool write_protected;
    unsigned cylinder; /* where the head is */
} floppy;

/* The head stops at both ends. */
void floppy_step(floppy *drive, bool inward);

/* Bytes from the index hole to a sector's ID. */
unsigned floppy_id_place(const floppy *drive, unsigned sector);
void floppy_id(const floppy *drive, unsigned sector, uint8_t id[FLOPPY_ID_SIZE]);

/* The whole track with its gaps and marks. False if a sector cannot be read. */
bool floppy_read_track(const floppy *drive, uint8_t track[FLOPPY_TRACK_BYTES]);
/* Stores the sectors in the bytes that a track is formatted with. False if a write fails, or,
 * with nothing written, unless they are just the sectors that this track can hold. */
bool floppy_format_track(const floppy *drive, const uint8_t *bytes, unsigned count);
