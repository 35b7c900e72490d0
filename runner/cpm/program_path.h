/* The directories of --path. They have no drive letters. Instead they stand behind A: for the CCP's
 * search, and behind A: and the current drive for a program that came from them: a file that the
 * drive lacks is read from the first of them that has it. */
#pragma once

#include "cpm/job.h"

/* The directories themselves are the folders of the machine's drives. */
typedef struct program_path {
    const guest *guest;
    const job *job;
    const char *const *types; /* as the path_types of a cpm_config */
    bool gave_program;        /* the one that the CCP opened last */
    hostfs *searched;         /* by the last function 17, or NULL */
} program_path;

/* The directory that is to serve a call on the FCB at `address` in place of a drive, or NULL. */
hostfs *program_path_choose(program_path *path, uint8_t function, uint16_t address,
                            unsigned number);
/* Notes in an FCB that `folder` has served it, so that later calls go there too. */
void program_path_mark(const program_path *path, uint8_t function, uint16_t fcb,
                       const hostfs *folder);
