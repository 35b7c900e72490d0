#include "boards/dsk780/system_floppy.h"

#include "base/word.h"
#include "boards/dsk780/floppy_card.h"
#include "cpm/system_disk.h"
#include "gen/dsk780_boot.h"
#include "gen/dsk780_mbios.h"

/* As in bios/dsk780/cpmio.inc. */
enum {
    MBIOS_SIZE = 0x400,
    SIGNATURE_AT = 18,
    SIGNATURE = 0x0780,
    CCP_PAGE_AT = 20,
};

bool system_floppy_write(const dsk780_model *model, image *disk, problem *why) {
    if (model->ram_size == 0)
        return problem_set(why, "the dsk780-10 has no floppy drive; choose dsk780-20, -21 or -22");
    if (!floppy_card_takes(disk, why))
        return false;
    uint16_t mbios = (uint16_t)(model->ram_size - MBIOS_SIZE),
             ccp = (uint16_t)(mbios - SYSTEM_SIZE);
    uint8_t tracks[RECORD_SIZE + SYSTEM_SIZE + MBIOS_SIZE] = {0};
    guest_code_relocate(&guest_dsk780_boot, ccp, tracks);
    system_disk_code(ccp, tracks + RECORD_SIZE);
    guest_code_relocate(&guest_dsk780_mbios, mbios, tracks + RECORD_SIZE + SYSTEM_SIZE);

    unsigned sectors = image_format(disk)->sectors;
    for (unsigned n = 0; n < sizeof tracks / RECORD_SIZE; n++)
        if (!image_write_sector(disk, n / sectors, n % sectors, tracks + n * RECORD_SIZE, why))
            return false;
    return true;
}

bool system_floppy_boots(const dsk780_model *model, image *disk, problem *why) {
    uint8_t first[RECORD_SIZE];
    if (model->ram_size == 0)
        return problem_set(why, "the dsk780-10 has no floppy drive, and so no CP/M");
    if (disk == NULL)
        return problem_set(why, "drive A: is empty, so there is no CP/M to start");
    if (!image_read_sector(disk, 0, 0, first, why))
        return false;
    if (word_get(first + SIGNATURE_AT) != SIGNATURE)
        return problem_set(why, "the floppy in A: holds no system; put it in B:, or make one with "
                                "`koffer disk new IMAGE --system MACHINE`");
    unsigned needed = first[CCP_PAGE_AT] * 256U + SYSTEM_SIZE + MBIOS_SIZE;
    if (needed > model->ram_size)
        return problem_set(why,
                           "the system on the floppy in A: needs %uK of RAM, and this model has "
                           "%uK; choose a larger model, or put the floppy in B:",
                           needed / 1024, model->ram_size / 1024U);
    return true;
}
