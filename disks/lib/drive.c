#include "drive.h"

static drive_shape shape;
#ifndef CPM3
static const uint8_t *allocation;
#endif

const drive_shape *drive_describe(uint8_t drive) {
    uint8_t home = bdos(BDOS_DRIVE, 0);
    bdos(BDOS_SELECT, drive);
    shape = *(const drive_shape *)bdos_address(BDOS_PARAMETERS);
#ifndef CPM3
    allocation = bdos_address(BDOS_ALLOCATION);
#endif
    bdos(BDOS_SELECT, home);
    return &shape;
}

#ifdef CPM3
/* The allocation vector lies in another bank. */
uint32_t drive_free_records(uint8_t drive) {
    static uint32_t records; /* the BDOS sets its three low bytes */
    bdos_at(BDOS_SET_DMA, &records);
    bdos(BDOS_FREE_SPACE, drive);
    return records;
}
#else
uint32_t drive_free_records(uint8_t drive) {
    uint16_t block = 0, unused = 0;
    uint8_t taken = 0;
    drive_describe(drive);
    do {
        if (block % 8 == 0)
            taken = *allocation++;
        if (!(taken & 0x80))
            unused++;
        taken <<= 1;
    } while (block++ != shape.last_block);
    return (uint32_t)unused << shape.block_shift;
}
#endif
