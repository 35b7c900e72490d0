/* The disks and cassettes that the MC 80.30 takes, and its system tracks. */
#pragma once

#include "boards/z80_board.h"

enum {
    MEDIA_DISK_DRIVES = 4 /* from A:; the cassette drives follow */
};

/* As the BIOS reads it from the disk card. */
typedef enum media_kind {
    MEDIA_NONE,
    MEDIA_SCP624,
    MEDIA_SCP780,
    MEDIA_SCP800,
    MEDIA_SCPX624,
    MEDIA_SCPX780,
    MEDIA_CASSETTE,
} media_kind;

/* MEDIA_NONE for NULL and for any other format. */
media_kind media_kind_of(const image *disk);
bool media_fits(unsigned drive, unsigned cassette_drives, const image *disk, problem *why);
/* Whether the ROM will find a system on this disk, which may be NULL. */
bool media_boots(image *disk, problem *why);
bool media_write_system(const machine_profile *profile, image *disk, problem *why);
