/* Makes bootable disks out of what is built into the binary. */
#pragma once

#include "cpm/config.h"
#include "machine/profile.h"

enum {
    SYSTEM_CCP_SIZE = 2048,
    SYSTEM_BDOS_SIZE = 3584,
    SYSTEM_SIZE = 5632,
    CPM_HOST_TABLES_SIZE = 528, /* RAM that a BIOS leaves for a directory's DPB and allocation */
};

/* The CCP and the BDOS as they run with the CCP at `base`, a multiple of 256. */
void system_disk_code(uint16_t base, uint8_t out[SYSTEM_SIZE]);

/* What P: holds. */
const file_set *system_disk_programs(cpm_version version);

/* Writes a machine's system tracks and its own programs to a blank image, and then as many of the
 * programs of P: as fit. `left_out` hears of the others. */
bool system_disk_write(const machine_profile *profile, cpm_version version, image *disk,
                       const reporter *left_out, problem *why);
