#include "zilog_table.h"

enum {
    CB = PREFIX_CB,
    ED = PREFIX_ED
};

const zilog_row zilog_rows[] = {
    {"ADC", {REG_A, SOURCE}, 0, 0x88},       {"ADC", {REG_A, BYTE}, 0, 0xCE},
    {"ADC", {REG_HL, PAIR}, ED, 0x4A},       {"ADD", {REG_A, SOURCE}, 0, 0x80},
    {"ADD", {REG_A, BYTE}, 0, 0xC6},         {"ADD", {REG_HL, PAIR}, 0, 0x09},
    {"AND", {TACIT_A, SOURCE}, 0, 0xA0},     {"AND", {TACIT_A, BYTE}, 0, 0xE6},
    {"BIT", {BIT_NUMBER, SOURCE}, CB, 0x40}, {"CALL", {WORD, NONE}, 0, 0xCD},
    {"CALL", {CONDITION, WORD}, 0, 0xC4},    {"CCF", {NONE, NONE}, 0, 0x3F},
    {"CP", {TACIT_A, SOURCE}, 0, 0xB8},      {"CP", {TACIT_A, BYTE}, 0, 0xFE},
    {"CPD", {NONE, NONE}, ED, 0xA9},         {"CPDR", {NONE, NONE}, ED, 0xB9},
    {"CPI", {NONE, NONE}, ED, 0xA1},         {"CPIR", {NONE, NONE}, ED, 0xB1},
    {"CPL", {NONE, NONE}, 0, 0x2F},          {"DAA", {NONE, NONE}, 0, 0x27},
    {"DEC", {TARGET, NONE}, 0, 0x05},        {"DEC", {PAIR, NONE}, 0, 0x0B},
    {"DI", {NONE, NONE}, 0, 0xF3},           {"DJNZ", {RELATIVE, NONE}, 0, 0x10},
    {"EI", {NONE, NONE}, 0, 0xFB},           {"EX", {REG_DE, REG_HL}, 0, 0xEB},
    {"EX", {AT_SP, REG_HL}, 0, 0xE3},        {"EX", {REG_AF, OTHER_AF}, 0, 0x08},
    {"EXX", {NONE, NONE}, 0, 0xD9},          {"HALT", {NONE, NONE}, 0, 0x76},
    {"IM", {MODE, NONE}, ED, 0x46},          {"IN", {REG_A, PORT}, 0, 0xDB},
    {"IN", {TARGET, AT_C}, ED, 0x40},        {"INC", {TARGET, NONE}, 0, 0x04},
    {"INC", {PAIR, NONE}, 0, 0x03},          {"IND", {NONE, NONE}, ED, 0xAA},
    {"INDR", {NONE, NONE}, ED, 0xBA},        {"INI", {NONE, NONE}, ED, 0xA2},
    {"INIR", {NONE, NONE}, ED, 0xB2},        {"JP", {WORD, NONE}, 0, 0xC3},
    {"JP", {CONDITION, WORD}, 0, 0xC2},      {"JP", {AT_HL, NONE}, 0, 0xE9},
    {"JR", {RELATIVE, NONE}, 0, 0x18},       {"JR", {SHORT_CONDITION, RELATIVE}, 0, 0x20},
    {"LD", {TARGET, SOURCE}, 0, 0x40},       {"LD", {TARGET, BYTE}, 0, 0x06},
    {"LD", {PAIR, WORD}, 0, 0x01},           {"LD", {REG_A, AT_NUMBER}, 0, 0x3A},
    {"LD", {AT_NUMBER, REG_A}, 0, 0x32},     {"LD", {REG_HL, AT_NUMBER}, 0, 0x2A},
    {"LD", {AT_NUMBER, REG_HL}, 0, 0x22},    {"LD", {REG_A, AT_BC}, 0, 0x0A},
    {"LD", {REG_A, AT_DE}, 0, 0x1A},         {"LD", {AT_BC, REG_A}, 0, 0x02},
    {"LD", {AT_DE, REG_A}, 0, 0x12},         {"LD", {REG_SP, REG_HL}, 0, 0xF9},
    {"LD", {PAIR, AT_NUMBER}, ED, 0x4B},     {"LD", {AT_NUMBER, PAIR}, ED, 0x43},
    {"LD", {REG_A, REG_I}, ED, 0x57},        {"LD", {REG_A, REG_R}, ED, 0x5F},
    {"LD", {REG_I, REG_A}, ED, 0x47},        {"LD", {REG_R, REG_A}, ED, 0x4F},
    {"LDD", {NONE, NONE}, ED, 0xA8},         {"LDDR", {NONE, NONE}, ED, 0xB8},
    {"LDI", {NONE, NONE}, ED, 0xA0},         {"LDIR", {NONE, NONE}, ED, 0xB0},
    {"NEG", {NONE, NONE}, ED, 0x44},         {"NOP", {NONE, NONE}, 0, 0x00},
    {"OR", {TACIT_A, SOURCE}, 0, 0xB0},      {"OR", {TACIT_A, BYTE}, 0, 0xF6},
    {"OTDR", {NONE, NONE}, ED, 0xBB},        {"OTIR", {NONE, NONE}, ED, 0xB3},
    {"OUT", {PORT, REG_A}, 0, 0xD3},         {"OUT", {AT_C, TARGET}, ED, 0x41},
    {"OUTD", {NONE, NONE}, ED, 0xAB},        {"OUTI", {NONE, NONE}, ED, 0xA3},
    {"POP", {STACK_PAIR, NONE}, 0, 0xC1},    {"PUSH", {STACK_PAIR, NONE}, 0, 0xC5},
    {"RES", {BIT_NUMBER, SOURCE}, CB, 0x80}, {"RET", {NONE, NONE}, 0, 0xC9},
    {"RET", {CONDITION, NONE}, 0, 0xC0},     {"RETI", {NONE, NONE}, ED, 0x4D},
    {"RETN", {NONE, NONE}, ED, 0x45},        {"RL", {SOURCE, NONE}, CB, 0x10},
    {"RLA", {NONE, NONE}, 0, 0x17},          {"RLC", {SOURCE, NONE}, CB, 0x00},
    {"RLCA", {NONE, NONE}, 0, 0x07},         {"RLD", {NONE, NONE}, ED, 0x6F},
    {"RR", {SOURCE, NONE}, CB, 0x18},        {"RRA", {NONE, NONE}, 0, 0x1F},
    {"RRC", {SOURCE, NONE}, CB, 0x08},       {"RRCA", {NONE, NONE}, 0, 0x0F},
    {"RRD", {NONE, NONE}, ED, 0x67},         {"RST", {RESTART, NONE}, 0, 0xC7},
    {"SBC", {REG_A, SOURCE}, 0, 0x98},       {"SBC", {REG_A, BYTE}, 0, 0xDE},
    {"SBC", {REG_HL, PAIR}, ED, 0x42},       {"SCF", {NONE, NONE}, 0, 0x37},
    {"SET", {BIT_NUMBER, SOURCE}, CB, 0xC0}, {"SLA", {SOURCE, NONE}, CB, 0x20},
    {"SLL", {SOURCE, NONE}, CB, 0x30},       {"SRA", {SOURCE, NONE}, CB, 0x28},
    {"SRL", {SOURCE, NONE}, CB, 0x38},       {"SUB", {TACIT_A, SOURCE}, 0, 0x90},
    {"SUB", {TACIT_A, BYTE}, 0, 0xD6},       {"XOR", {TACIT_A, SOURCE}, 0, 0xA8},
    {"XOR", {TACIT_A, BYTE}, 0, 0xEE},       ZILOG_END,
};

const uint8_t zilog_row_count = sizeof zilog_rows / sizeof *zilog_rows - 1;

const zilog_name zilog_names[] = {
    {"A", REG_A, 0},
    {"AF", REG_AF, 0},
    {"B", REG_B, 0},
    {"BC", REG_BC, 0},
    {"C", REG_C, 0},
    {"D", REG_D, 0},
    {"DE", REG_DE, 0},
    {"E", REG_E, 0},
    {"H", REG_H, 0},
    {"HL", REG_HL, 0},
    {"I", REG_I, 0},
    {"IX", REG_HL, PREFIX_IX},
    {"IXH", REG_H, PREFIX_IX},
    {"IXL", REG_L, PREFIX_IX},
    {"IY", REG_HL, PREFIX_IY},
    {"IYH", REG_H, PREFIX_IY},
    {"IYL", REG_L, PREFIX_IY},
    {"L", REG_L, 0},
    {"M", IF_M, 0},
    {"NC", IF_NC, 0},
    {"NZ", IF_NZ, 0},
    {"P", IF_P, 0},
    {"PE", IF_PE, 0},
    {"PO", IF_PO, 0},
    {"PSW", REG_AF, 0},
    {"R", REG_R, 0},
    {"SP", REG_SP, 0},
    {"Z", IF_Z, 0},
};

const uint8_t zilog_name_count = sizeof zilog_names / sizeof *zilog_names;

bool zilog_is_possible(const zilog_row *row, uint8_t first, uint8_t second, bool indexed) {
    if (first == AT_HL || second == AT_HL)
        return first != second && (row->prefix != ED || (!indexed && row->operands[1] == AT_HL));
    return !indexed || !(row->prefix || first == REG_DE);
}
