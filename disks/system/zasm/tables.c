/* The instructions that are not the Z80's in Zilog's mnemonics, for operations.s. Each table is
 * sorted by name. */
#include "assembly/zilog_table.h"

enum {
    CB = PREFIX_CB,
    ED = PREFIX_ED
};

const zilog_row z180_rows[] = {
    {"IN0", {TARGET, PORT}, ED, 0x00},   {"MLT", {PAIR, NONE}, ED, 0x4C},
    {"OTDM", {NONE, NONE}, ED, 0x8B},    {"OTIM", {NONE, NONE}, ED, 0x83},
    {"OUT0", {PORT, TARGET}, ED, 0x01},  {"SLP", {NONE, NONE}, ED, 0x76},
    {"TST", {TACIT_A, AT_HL}, ED, 0x34}, {"TST", {TACIT_A, TARGET}, ED, 0x04},
    {"TST", {TACIT_A, BYTE}, ED, 0x64},  ZILOG_END,
};

const uint8_t z180_row_count = sizeof z180_rows / sizeof *z180_rows - 1;

/* Where MAPS K 1520 differs from Zilog, but for the relative jumps. */
const zilog_row maps_rows[] = {
    {"CAC", {WORD, NONE}, 0, 0xDC},
    {"CAM", {WORD, NONE}, 0, 0xFC},
    {"CANC", {WORD, NONE}, 0, 0xD4},
    {"CANZ", {WORD, NONE}, 0, 0xC4},
    {"CAP", {WORD, NONE}, 0, 0xF4},
    {"CAPE", {WORD, NONE}, 0, 0xEC},
    {"CAPO", {WORD, NONE}, 0, 0xE4},
    {"CAZ", {WORD, NONE}, 0, 0xCC},
    {"CMP", {TACIT_A, SOURCE}, 0, 0xB8},
    {"CMP", {TACIT_A, BYTE}, 0, 0xFE},
    {"EXAF", {NONE, NONE}, 0, 0x08},
    {"IM0", {NONE, NONE}, ED, 0x46},
    {"IM1", {NONE, NONE}, ED, 0x56},
    {"IM2", {NONE, NONE}, ED, 0x5E},
    {"IN", {BYTE, NONE}, 0, 0xDB},
    {"IN", {TARGET, NONE}, ED, 0x40},
    {"INF", {NONE, NONE}, ED, 0x70},
    {"JMP", {WORD, NONE}, 0, 0xC3},
    {"JMP", {AT_HL, NONE}, 0, 0xE9},
    {"JPC", {WORD, NONE}, 0, 0xDA},
    {"JPM", {WORD, NONE}, 0, 0xFA},
    {"JPNC", {WORD, NONE}, 0, 0xD2},
    {"JPNZ", {WORD, NONE}, 0, 0xC2},
    {"JPP", {WORD, NONE}, 0, 0xF2},
    {"JPPE", {WORD, NONE}, 0, 0xEA},
    {"JPPO", {WORD, NONE}, 0, 0xE2},
    {"JPZ", {WORD, NONE}, 0, 0xCA},
    {"OUT", {BYTE, NONE}, 0, 0xD3},
    {"OUT", {TARGET, NONE}, ED, 0x41},
    {"RC", {NONE, NONE}, 0, 0xD8},
    {"RM", {NONE, NONE}, 0, 0xF8},
    {"RNC", {NONE, NONE}, 0, 0xD0},
    {"RNZ", {NONE, NONE}, 0, 0xC0},
    {"RP", {NONE, NONE}, 0, 0xF0},
    {"RPE", {NONE, NONE}, 0, 0xE8},
    {"RPO", {NONE, NONE}, 0, 0xE0},
    {"RZ", {NONE, NONE}, 0, 0xC8},
    {"SLI", {SOURCE, NONE}, CB, 0x30},
    ZILOG_END,
};

const uint8_t maps_row_count = sizeof maps_rows / sizeof *maps_rows - 1;
