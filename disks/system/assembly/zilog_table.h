/* The Z80's instructions in Zilog's mnemonics: one table, for assembling and for disassembling.
 * An index register counts as HL, its halves as H and L, and (IX+d) as (HL), each with a prefix. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lexer.h"

enum {
    PREFIX_CB = 0xCB,
    PREFIX_IX = 0xDD,
    PREFIX_ED = 0xED,
    PREFIX_IY = 0xFD
};

enum zilog_operand {
    /* What is written. The first three groups are in the order of their codes. */
    REG_B,
    REG_C,
    REG_D,
    REG_E,
    REG_H,
    REG_L,
    AT_HL,
    REG_A,

    REG_BC,
    REG_DE,
    REG_HL,
    REG_SP,

    IF_NZ,
    IF_Z,
    IF_NC,
    IF_C, /* read as REG_C */
    IF_PO,
    IF_PE,
    IF_P,
    IF_M,

    REG_AF,
    OTHER_AF,
    REG_I,
    REG_R,
    AT_BC,
    AT_DE,
    AT_SP,
    AT_C,
    AT_NUMBER,
    NUMBER,
    NONE,

    /* What a row may ask for besides: a choice that is a field of the opcode, */
    SOURCE,
    TARGET,
    PAIR,
    STACK_PAIR,
    CONDITION,
    SHORT_CONDITION,
    TACIT_A, /* may be left out */

    /* a number that is such a field, */
    BIT_NUMBER,
    RESTART,
    MODE,

    /* or a number that follows the opcode. */
    BYTE,
    WORD,
    RELATIVE,
    PORT,
};
_Static_assert(IF_NZ == 12 && NONE == 30 && BIT_NUMBER == 38 && PORT == 44,
               "zilog.s has these numbers too");

typedef struct zilog_row {
    char name[KEYWORD_LIMIT];
    uint8_t operands[2];
    uint8_t prefix, opcode;
} zilog_row;

/* Follows the last row of a table. */
#define ZILOG_END                                                                                  \
    { "", {NONE, NONE}, 0, 0 }

typedef struct zilog_name {
    char name[KEYWORD_LIMIT];
    uint8_t operand, prefix;
} zilog_name;

/* Both are sorted by name. Of two rows that fit, the earlier is the shorter instruction. */
extern const zilog_row zilog_rows[];
extern const uint8_t zilog_row_count;
extern const zilog_name zilog_names[];
extern const uint8_t zilog_name_count;

/* Rules out what fits a row and yet is no instruction, such as LD (HL),(HL) or EX DE,IX. */
bool zilog_is_possible(const zilog_row *row, uint8_t first, uint8_t second, bool indexed);
