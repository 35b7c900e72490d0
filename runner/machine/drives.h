/* What is in a machine's drives: images, which the BIOS reads by sector, and directories and
 * archives, which the redirector serves. */
#pragma once

#include "cpm/program_path.h"
#include "disk/image.h"
#include "hostfs/hostfs.h"
#include "machine/drive_archive.h"
#include "machine/machine.h"

typedef struct drive {
    image *image;
    hostfs *files;
    drive_archive *archive; /* behind `files`; NULL too if that is another machine's */
    char *label;
    bool read_only;
    bool is_built_in;
} drive;

typedef struct drives {
    drive drive[DRIVE_COUNT];
    image *system_disk; /* the machine's own, once it has been needed */
    program_path path;
    quota scratch;
} drives;

bool drives_open(machine *m, problem *why);
void drives_close(drives *all);

/* One of the host's, and not the files built in. */
bool drives_is_directory(const machine *m, unsigned number);

/* A bit for each drive that takes no writes. */
uint16_t drives_read_only(const drives *all);

/* Stores what the guest has written to directories. A failure ends the run. */
void drives_settle(machine *m);
/* Has the directories serve the program that now runs as it needs. */
void drives_set_habits(machine *m, const hostfs_habits *habits);
