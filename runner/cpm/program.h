/* Which program runs. Two of one name may be installed for different terminals. */
#pragma once

#include "base/cpm_name.h"

typedef struct cpm_program {
    char name[CPM_NAME_SHOWN_SIZE];
    uint32_t checksum; /* CRC-32 of its file; only for a person at the console, and else 0 */
} cpm_program;
