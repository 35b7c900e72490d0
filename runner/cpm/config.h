/* What a machine's CP/M is to have, and to do. */
#pragma once

#include "base/file_set.h"
#include "cpm/job_config.h"

struct known_programs;

enum {
    CPM_PATH_LIMIT = 64
};

typedef enum cpm_version {
    CPM_VERSION_22,
    CPM_VERSION_3,
} cpm_version;

/* What it points to must outlive the machine, as it must itself. */
typedef struct cpm_config {
    cpm_version version;
    file_set program; /* a program from the host, which the first command names */
    unsigned program_drive;
    char **path; /* directories in which to look for programs too */
    size_t path_count;
    struct known_programs *programs; /* NULL to know none */
    job_config job;
    bool traces_bdos, traces_bios;
} cpm_config;
