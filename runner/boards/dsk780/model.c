#include "boards/dsk780/model.h"

#include <string.h>

#include "base/word.h"
#include "gen/dsk780_abti.h"
#include "gen/dsk780_bmon.h"
#include "gen/dsk780_cpmio.h"
#include "gen/dsk780_eprog.h"
#include "gen/dsk780_skt.h"
#include "gen/dsk780_small_abti.h"
#include "gen/dsk780_small_start.h"

enum {
    KB = 1024,
    BMON = 0xE000,
    SMALL_BMON = 0x0800,
};

// clang-format off
#define TOOL_ROMS \
    {&guest_dsk780_eprog, 0xC000, 2 * KB}, \
    {&guest_dsk780_skt,   0xC800, 2 * KB}, \
    {&guest_dsk780_abti,  0xD000, 4 * KB}
#define SYSTEM_ROMS \
    {&guest_dsk780_bmon,  BMON, 2 * KB}, \
    {&guest_dsk780_cpmio, DSK780_COLD_START, 2 * KB}

const dsk780_model dsk780_model_10 = {0, SMALL_BMON, {
    {&guest_dsk780_small_start, 0x0000, 2 * KB},
    {&guest_dsk780_bmon,        SMALL_BMON, 2 * KB},
    {&guest_dsk780_small_abti,  0xD000, 4 * KB},
}};
const dsk780_model dsk780_model_20 = {32 * KB, BMON, {TOOL_ROMS, SYSTEM_ROMS}};
const dsk780_model dsk780_model_21 = {48 * KB, BMON, {TOOL_ROMS, SYSTEM_ROMS}};
const dsk780_model dsk780_model_22 = {56 * KB, BMON, {SYSTEM_ROMS}};
// clang-format on

/* x^16 + x^15 + x^2 + 1, lowest bit first. */
static uint16_t crc_of(const uint8_t *bytes, size_t size) {
    unsigned crc = 0;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1) * 0xA001;
    }
    return (uint16_t)crc;
}

void dsk780_rom_contents(const dsk780_rom *rom, buffer *out) {
    uint8_t *bytes = buffer_extend(out, rom->size);
    memset(bytes, 0xFF, rom->size);
    guest_code_relocate(rom->code, rom->address, bytes);
    word_put(bytes + rom->size - 2, crc_of(bytes, rom->size - 2U));
}
