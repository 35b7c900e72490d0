#include "chips/floppy_drive.h"

#include <string.h>

#include "base/crc.h"

enum {
    ID_MARK = 0xFE,
    DATA_MARK = 0xFB,
    GAP = 0xFF,
    SYNC_BYTES = 6, /* zeros before a mark */
    FIRST_ID = 23,  /* bytes from the index hole */
    CRC_SIZE = 2,
};

void floppy_step(floppy *drive, bool inward) {
    if (inward && drive->cylinder + 1 < drive->cylinders)
        drive->cylinder++;
    if (!inward && drive->cylinder > 0)
        drive->cylinder--;
}

unsigned floppy_id_place(const floppy *drive, unsigned sector) {
    unsigned slot = 0, taken = 1;
    for (unsigned placed = 1; placed < sector; placed++) {
        slot = (slot + drive->interleave) % drive->sectors;
        while (taken >> slot & 1)
            slot = (slot + 1) % drive->sectors;
        taken |= 1U << slot;
    }
    return FIRST_ID + slot * ((FLOPPY_TRACK_BYTES - FIRST_ID) / drive->sectors);
}

/* Puts the CRC of a mark and its field behind the field. */
static void append_crc(uint8_t mark, uint8_t *field, unsigned size) {
    uint16_t crc = crc_ccitt(crc_ccitt(0xFFFF, &mark, 1), field, size);
    field[size] = (uint8_t)(crc >> 8);
    field[size + 1] = (uint8_t)crc;
}

void floppy_id(const floppy *drive, unsigned sector, uint8_t id[FLOPPY_ID_SIZE]) {
    id[0] = (uint8_t)drive->cylinder;
    id[1] = 0;
    id[2] = (uint8_t)sector;
    id[3] = 0; /* 128 bytes */
    append_crc(ID_MARK, id, FLOPPY_ID_SIZE - CRC_SIZE);
}

static void put_mark(uint8_t *field, uint8_t mark) {
    memset(field - 1 - SYNC_BYTES, 0, SYNC_BYTES);
    field[-1] = mark;
}

bool floppy_read_track(const floppy *drive, uint8_t track[FLOPPY_TRACK_BYTES]) {
    bool readable = true;
    memset(track, GAP, FLOPPY_TRACK_BYTES);
    for (unsigned sector = 1; sector <= drive->sectors; sector++) {
        uint8_t *id = track + floppy_id_place(drive, sector);
        uint8_t *data = id + FLOPPY_ID_SIZE + FLOPPY_ID_TO_DATA;
        put_mark(id, ID_MARK);
        floppy_id(drive, sector, id);
        put_mark(data, DATA_MARK);
        readable &= drive->read(drive->context, drive->cylinder, sector, data);
        append_crc(DATA_MARK, data, FLOPPY_SECTOR_SIZE);
    }
    return readable;
}

/* The field behind the next `mark`, if it is whole and ends with a CRC. Moves `at` past it. */
static const uint8_t *next_field(const uint8_t **at, const uint8_t *end, uint8_t mark, int size) {
    const uint8_t *found = memchr(*at, mark, (size_t)(end - *at));
    if (!found || end - found < size + 2 || found[size + 1] != FLOPPY_WRITE_CRC)
        return NULL;
    *at = found + size + 2;
    return found + 1;
}

bool floppy_format_track(const floppy *drive, const uint8_t *bytes, unsigned count) {
    const uint8_t *contents[FLOPPY_MAX_SECTORS] = {0};
    const uint8_t *end = bytes + count, *id;
    unsigned found = 0;
    while ((id = next_field(&bytes, end, ID_MARK, FLOPPY_ID_SIZE - CRC_SIZE))) {
        const uint8_t *data = next_field(&bytes, end, DATA_MARK, FLOPPY_SECTOR_SIZE);
        unsigned index = id[2] - 1U;
        if (!data || id[0] != drive->cylinder || index >= drive->sectors || id[3] ||
            contents[index])
            return false;
        contents[index] = data;
        found++;
    }
    if (found != drive->sectors)
        return false;
    for (unsigned index = 0; index < found; index++)
        if (!drive->write(drive->context, drive->cylinder, index + 1, contents[index]))
            return false;
    return true;
}
