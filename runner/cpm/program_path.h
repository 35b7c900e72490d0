/* The directories of --path. They have no drive letters. Instead they stand behind A: for the CCP's
 * search, and behind A: and the current drive for a program that came from them: a file that the
 * drive lacks is read from the first of them that has it. */
#pragma once

#include "hostfs/hostfs.h"
#include "machine/machine.h"

typedef struct program_path {
    hostfs **folders;
    size_t count;
    bool gave_program; /* the one that the CCP opened last */
    hostfs *searched;  /* by the last function 17, or NULL */
} program_path;

bool program_path_open(program_path *path, const machine_config *config, problem *why);
void program_path_close(program_path *path);
void program_path_settle(program_path *path);

/* The directory that is to serve a call on the FCB at `address` in place of a drive, or NULL. */
hostfs *program_path_choose(machine *m, uint8_t function, uint16_t address, unsigned number);
/* Notes in an FCB that `folder` has served it, so that later calls go there too. */
void program_path_mark(machine *m, uint16_t fcb, const hostfs *folder);
