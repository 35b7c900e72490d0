#include "cpm/system_disk.h"

#include <string.h>

#include "disk/files/filesystem.h"
#include "gen/bdos.h"
#include "gen/ccp.h"
#include "gen/system3.h"
#include "gen/system_disk.h"
#include "machine/drives.h"

enum {
    SMALLEST_WITH_LINKER = 200 * 1024
};

void system_disk_code(uint16_t base, uint8_t out[SYSTEM_SIZE]) {
    memset(out, 0, SYSTEM_SIZE);
    guest_code_relocate(&guest_ccp, base, out);
    guest_code_relocate(&guest_bdos, (uint16_t)(base + SYSTEM_CCP_SIZE), out + SYSTEM_CCP_SIZE);
}

const file_set *system_disk_programs(cpm_version version) {
    return version == CPM_VERSION_3 ? &embedded_system3 : &embedded_system_disk;
}

/* On a small disk the linker and the librarian would take the room that is left for work. */
static bool belongs_on(const image *disk, const char *name) {
    const disk_format *format = image_format(disk);
    bool links = strcmp(name, "ZLINK.COM") == 0 || strcmp(name, "ZLIB.COM") == 0;
    return !links || (size_t)format->blocks * format->block_size >= SMALLEST_WITH_LINKER;
}

bool system_disk_write(const machine_profile *profile, cpm_version version, image *disk,
                       const reporter *left_out, problem *why) {
    if (!drives_write_system(profile, disk, why))
        return false;
    const file_set *programs = system_disk_programs(version);
    buffer names = {0};
    for (size_t index = 0; index < programs->count; index++) {
        const file_set_entry *file = &programs->files[index];
        problem no_room;
        if (belongs_on(disk, file->name) &&
            !filesystem_write_set(disk, &(file_set){file, 1}, &no_room))
            buffer_format(&names, " %s", file->name);
    }
    if (names.size > 0)
        reporter_say(left_out, "no room on the disk for%s", buffer_text(&names));
    buffer_free(&names);
    return true;
}
