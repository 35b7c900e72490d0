#include "boards/mc8030/media.h"

#include <string.h>

#include "base/memory.h"
#include "cpm/system_disk.h"
#include "gen/mc8030_bios.h"
#include "gen/mc8030_label.h"

enum {
    SYSTEM_TRACKS_SIZE = 8192
};

/* What the BIOS's parameter blocks stand for. A name would not do: --diskdefs can redefine it. */
static const struct {
    unsigned sector_size, sectors, tracks, reserved, block_size, entries;
} shapes[] = {
    [MEDIA_SCP624] = {256, 16, 160, 2, 2048, 128},  [MEDIA_SCP780] = {1024, 5, 160, 2, 2048, 128},
    [MEDIA_SCP800] = {1024, 5, 160, 0, 2048, 128},  [MEDIA_SCPX624] = {256, 16, 160, 4, 2048, 128},
    [MEDIA_SCPX780] = {1024, 5, 160, 4, 2048, 128}, [MEDIA_CASSETTE] = {128, 16, 64, 0, 1024, 32},
};

media_kind media_kind_of(const image *disk) {
    if (!disk)
        return MEDIA_NONE;
    const disk_format *f = image_format(disk);
    for (unsigned sector = 0; sector < f->sectors; sector++)
        if (format_skew(f, sector) != sector)
            return MEDIA_NONE;
    for (media_kind kind = MEDIA_SCP624; kind < COUNT_OF(shapes); kind++)
        if (f->sector_size == shapes[kind].sector_size && f->sectors == shapes[kind].sectors &&
            f->tracks == shapes[kind].tracks &&
            f->boot_sectors == shapes[kind].reserved * f->sectors &&
            f->block_size == shapes[kind].block_size && f->entries == shapes[kind].entries &&
            f->directory_blocks * f->block_size == f->entries * 32)
            return kind;
    return MEDIA_NONE;
}

bool media_fits(unsigned drive, unsigned cassette_drives, const image *disk, problem *why) {
    media_kind kind = media_kind_of(disk);
    bool is_disk = kind != MEDIA_NONE && kind != MEDIA_CASSETTE;
    if (drive < MEDIA_DISK_DRIVES
            ? is_disk
            : drive < MEDIA_DISK_DRIVES + cassette_drives && kind == MEDIA_CASSETTE)
        return true;
    return problem_set(
        why,
        "it cannot take an image in the format %s; A: to D: take scp624, "
        "scp780, scp800, scpx624 and scpx780, %s mc80-tape, and any drive a directory",
        image_format(disk)->name, cassette_drives == 1 ? "E: takes" : "E: and F: take");
}

bool media_boots(image *disk, problem *why) {
    uint8_t first[RECORD_SIZE];
    if (disk && !image_read_record(disk, 0, 0, first, why))
        return false;
    if (disk && memcmp(first, guest_mc8030_label.bytes, MC8030_SIGNATURE_SIZE) == 0)
        return true;
    return problem_set(why, "drive A: holds no system; put a data disk in B:, or make a system "
                            "disk with `koffer disk new IMAGE --system mc8030`");
}

bool media_write_system(const machine_profile *profile, image *disk, problem *why) {
    media_kind kind = media_kind_of(disk);
    if (kind == MEDIA_NONE || shapes[kind].reserved == 0)
        return problem_set(why, "the %s cannot boot from the format %s; use scp780 or scp624",
                           profile->name, image_format(disk)->name);
    uint8_t tracks[SYSTEM_TRACKS_SIZE] = {0};
    memcpy(tracks, guest_mc8030_label.bytes, guest_mc8030_label.size);
    system_disk_code(MC8030_BIOS - SYSTEM_SIZE, tracks + RECORD_SIZE);
    memcpy(tracks + RECORD_SIZE + SYSTEM_SIZE, guest_mc8030_bios.bytes, guest_mc8030_bios.size);

    const disk_format *f = image_format(disk);
    for (unsigned n = 0; n < sizeof tracks / f->sector_size; n++)
        if (!image_write_sector(disk, n / f->sectors, n % f->sectors, tracks + n * f->sector_size,
                                why))
            return false;
    return true;
}
