/* The WD1771 floppy controller, clocked at 1 MHz for 5.25-inch drives.
 * Modelled: all eleven commands with their status bits, step rates, settling, the turning of the
 * disk, DRQ for each byte and lost data, and INTRQ at the end of a command or when forced at once.
 * Not modelled: data marks other than FBh, which a floppy here cannot store; non-IBM sector
 * lengths; the head's unloading when idle; INTRQ on an index pulse or a change of READY; the
 * inverted bus. */
#pragma once

#include "chips/floppy_drive.h"

typedef enum wd1771_register {
    WD1771_COMMAND, /* reads as the status */
    WD1771_TRACK,
    WD1771_SECTOR,
    WD1771_DATA,
} wd1771_register;

typedef struct wd1771 wd1771;

/* The board sets the first two members. `drive` is the selected one, and never NULL. */
struct wd1771 {
    floppy *drive;
    uint32_t clock_hz; /* T-states in a second */

    bool drq, intrq;
    uint8_t command, track, sector, data;
    uint8_t errors;
    bool positioning; /* the status is that of the commands that move the head */
    bool head_loaded, inward;

    void (*next)(wd1771 *chip); /* what happens at `due`; NULL when no command runs */
    uint64_t due;
    uint64_t time, skipped; /* the mechanics' time is the CPU's plus `skipped` */

    uint8_t bytes[FLOPPY_TRACK_BYTES];
    unsigned position, length;
    unsigned crcs; /* written to this track so far, each a byte longer than its request */
    bool bad_crc;
};

/* Also starts to restore the head, as the chip does. */
void wd1771_reset(wd1771 *chip);
/* As in event.h. The chip names no events, so DRQ and INTRQ can be polled but cannot interrupt. */
void wd1771_advance(wd1771 *chip, uint64_t now);
/* Lets the mechanics skip ahead until the chip needs the CPU or is done. If the board does this
 * only as the CPU looks at the chip, a program that is fast enough for a real drive loses no data.
 */
void wd1771_hurry(wd1771 *chip);

uint8_t wd1771_read(wd1771 *chip, wd1771_register which);
void wd1771_write(wd1771 *chip, wd1771_register which, uint8_t value);
