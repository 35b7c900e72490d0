#include "cpu/z80/tables.h"

// clang-format off
static const uint8_t timing[][256] = {
    [Z80_MODEL_Z80] = {
        4, 10,  7,  6,  4,  4,  7,  4,  4, 11,  7,  6,  4,  4,  7,  4,
        8, 10,  7,  6,  4,  4,  7,  4, 12, 11,  7,  6,  4,  4,  7,  4,
        7, 10, 16,  6,  4,  4,  7,  4,  7, 11, 16,  6,  4,  4,  7,  4,
        7, 10, 13,  6, 11, 11, 10,  4,  7, 11, 13,  6,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        7,  7,  7,  7,  7,  7,  4,  7,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        5, 10, 10, 10, 10, 11,  7, 11,  5, 10, 10,  4, 10, 17,  7, 11,
        5, 10, 10, 11, 10, 11,  7, 11,  5,  4, 10, 11, 10,  4,  7, 11,
        5, 10, 10, 19, 10, 11,  7, 11,  5,  4, 10,  4, 10,  4,  7, 11,
        5, 10, 10,  4, 10, 11,  7, 11,  5,  6, 10,  4, 10,  4,  7, 11,
    },
    [Z80_MODEL_8080] = {
        4, 10,  7,  5,  5,  5,  7,  4,  4, 10,  7,  5,  5,  5,  7,  4,
        4, 10,  7,  5,  5,  5,  7,  4,  4, 10,  7,  5,  5,  5,  7,  4,
        4, 10, 16,  5,  5,  5,  7,  4,  4, 10, 16,  5,  5,  5,  7,  4,
        4, 10, 13,  5, 10, 10, 10,  4,  4, 10, 13,  5,  5,  5,  7,  4,
        5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
        5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
        5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
        7,  7,  7,  7,  7,  7,  7,  7,  5,  5,  5,  5,  5,  5,  7,  5,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
        5, 10, 10, 10, 11, 11,  7, 11,  5, 10, 10, 10, 11, 17,  7, 11,
        5, 10, 10, 10, 11, 11,  7, 11,  5, 10, 10, 10, 11, 17,  7, 11,
        5, 10, 10, 18, 11, 11,  7, 11,  5,  5, 10,  4, 11, 17,  7, 11,
        5, 10, 10,  4, 11, 11,  7, 11,  5,  5, 10,  4, 11, 17,  7, 11,
    },
};
// clang-format on

static void init_carries(z80_tables *tables, bool i8080) {
    for (unsigned carries = 0; carries < sizeof tables->sum; carries++) {
        unsigned flags = (carries & Z80_FLAG_H) | carries >> 8;
        if (!i8080 && ((carries >> 7 ^ carries >> 8) & 1)) {
            flags |= Z80_FLAG_PV;
        }
        tables->sum[carries] = (uint8_t)flags;
        /* The 8080 subtracts by adding the complement, and shows that addition's half carry. */
        tables->difference[carries] = (uint8_t)(flags ^ (i8080 ? Z80_FLAG_H : Z80_FLAG_N));
    }
}

void z80_tables_init(z80_tables *tables, z80_model model) {
    bool i8080 = model == Z80_MODEL_8080;
    init_carries(tables, i8080);
    for (unsigned value = 0; value < 256; value++) {
        unsigned plain = (value & (Z80_FLAG_S | Z80_FLAGS_XY)) | (value ? 0 : Z80_FLAG_Z);
        unsigned with_parity = plain | (__builtin_parity(value) ? 0 : Z80_FLAG_PV);
        unsigned arithmetic = i8080 ? with_parity : plain;
        unsigned up = tables->sum[(((value - 1) & 0xff) ^ 1 ^ (value ? value : 0x100))];
        unsigned down =
            tables->difference[((value + 1) & 0xff) ^ 1 ^ (value < 0xff ? value : 0x1ff)];
        tables->cost[value] = Z80_COST(timing[model][value], 1);
        tables->arithmetic[value] = (uint8_t)arithmetic;
        tables->logic[value] = (uint8_t)with_parity;
        tables->increment[value] = (uint8_t)(arithmetic | (up & ~(unsigned)Z80_FLAG_C));
        tables->decrement[value] = (uint8_t)(arithmetic | (down & ~(unsigned)Z80_FLAG_C));
    }
}

uint16_t z80_decimal_adjust(const z80_tables *tables, bool i8080, uint8_t a, uint8_t f) {
    unsigned subtract = i8080 ? 0 : f & Z80_FLAG_N;
    unsigned carry = (f & Z80_FLAG_C) || a > 0x99;
    unsigned correction = ((f & Z80_FLAG_H) || (a & 0x0f) > 9 ? 0x06U : 0) | (carry ? 0x60U : 0);
    unsigned result = (subtract ? a - correction : a + correction) & 0xff;
    return (uint16_t)(result << 8 | tables->logic[result] | ((a ^ result) & Z80_FLAG_H) | subtract |
                      carry);
}

uint8_t i8080_documented_opcode(uint8_t opcode) {
    if ((opcode & 0307) == 0000) {
        return 0000;
    }
    if ((opcode & 0317) == 0315) {
        return 0315;
    }
    return opcode == 0313 ? 0303 : opcode == 0331 ? 0311 : opcode;
}
