/* The parts of a machine, for the files of this folder. Profiles and the host use functions. */
#pragma once

#include "cpm/job.h"
#include "cpm/system.h"
#include "cpm/tool.h"
#include "cpm/trace.h"
#include "machine/drives.h"
#include "machine/lines.h"
#include "machine/profile.h"

struct machine {
    machine_config config;
    z80 *cpu;
    void *board;
    drives drives;
    lines lines;
    system_link system;
    job job;
    tool tool;
    trace trace;

    bool must_return; /* from machine_run, as for the host to see the prompt or a program's end */
    unsigned cost;    /* since machine_run was called */
    bool disk_has_failed;
    bool ended;
    status result;
    char *message;
};
