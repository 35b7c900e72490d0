#include "decode.h"

#include <stddef.h>

#include "assembly/zilog_table.h"
#include "console.h"
#include "context.h"
#include "names.h"

enum {
    JP_HL = 0xE9,
    OPERAND_COLUMN = 5
};

static char decoded[sizeof "DB   0DDH,0CBH,0FFH,0FFH"];

static char *out;
static const uint8_t *code;
static uint8_t index_prefix, prefix, opcode;
static int8_t displacement;
static uint8_t kinds[2];
static bool has_word;
static uint16_t last_word;

static void put_character(char character) {
    *out++ = character;
    *out = '\0';
}

static void put_name(const char *name) {
    for (uint8_t at = 0; at < KEYWORD_LIMIT && name[at]; at++)
        put_character(name[at]);
}

static void put_mnemonic(const char *name) {
    put_name(name);
    while (out != decoded + OPERAND_COLUMN)
        put_character(' ');
}

static void put_number(uint16_t value, uint8_t digits) {
    if (digits == 2) {
        value <<= 8;
    } else {
        has_word = true;
        last_word = value;
    }
    if (value >= 0xA000)
        put_character('0');
    for (; digits; digits--, value <<= 4)
        put_character("0123456789ABCDEF"[value >> 12]);
    put_character('H');
}

static void put_register(uint8_t kind, uint8_t with_prefix) {
    const zilog_name *name = zilog_names;
    while (name->operand != kind || name->prefix != with_prefix)
        name++;
    put_name(name->name);
}

static void put_next_word(void) {
    put_number(*(const uint16_t *)code, 4);
    code += 2;
}

static bool has_operand(uint8_t kind) {
    return kinds[0] == kind || kinds[1] == kind;
}

static bool takes_prefix(uint8_t kind) {
    return kind == REG_HL || ((kind == REG_H || kind == REG_L) && !has_operand(AT_HL));
}

static void put_address(uint8_t kind) {
    static const uint8_t pointers[] = {REG_BC, REG_DE, REG_SP, REG_C};
    if (kind == PORT) {
        put_number(*code++, 2);
    } else if (kind == AT_NUMBER) {
        put_next_word();
    } else if (kind != AT_HL) {
        put_register(pointers[kind - AT_BC], 0);
    } else {
        put_register(REG_HL, index_prefix);
        if (index_prefix && (prefix || opcode != JP_HL)) {
            if (!prefix)
                displacement = (int8_t)*code++;
            put_character(displacement < 0 ? '-' : '+');
            put_number(displacement < 0 ? -displacement : displacement, 2);
        }
    }
}

static void put_operand(uint8_t kind) {
    uint8_t field = opcode >> 3 & 7;
    if (kind == AT_HL || kind == PORT || (kind >= AT_BC && kind <= AT_NUMBER)) {
        put_character('(');
        put_address(kind);
        put_character(')');
        return;
    }
    switch (kind) {
    case BIT_NUMBER: put_character('0' + field); break;
    case RESTART: put_number(opcode & 0x38, 2); break;
    case MODE: put_character("0012"[field]); break;
    case BYTE: put_number(*code++, 2); break;
    case WORD: put_next_word(); break;
    case RELATIVE:
        code++;
        put_number(ADDRESS_OF(code) + (int8_t)code[-1], 4);
        break;
    case IF_C: put_character('C'); break;
    case OTHER_AF: put_name("AF'"); break;
    default: put_register(kind, takes_prefix(kind) ? index_prefix : 0);
    }
}

/* The bits of the opcode that an operand takes. */
static uint8_t field_mask(uint8_t wanted) {
    static const uint8_t masks[] = {0x07, 0x38, 0x30, 0x30, 0x38, 0x18, 0, 0x38, 0x38, 0x18};
    return wanted >= SOURCE && wanted <= MODE ? masks[wanted - SOURCE] : 0;
}

static uint8_t kind_of(uint8_t wanted) {
    uint8_t field = opcode & field_mask(wanted);
    switch (wanted) {
    case SOURCE: return field;
    case TARGET: return field >> 3;
    case PAIR: return REG_BC + (field >> 4);
    case STACK_PAIR: return field == 0x30 ? REG_AF : REG_BC + (field >> 4);
    case CONDITION:
    case SHORT_CONDITION: return IF_NZ + (field >> 3);
    default: return wanted;
    }
}

static bool fits(const zilog_row *row) {
    if (row->prefix != prefix || (row->opcode & ~opcode) ||
        (opcode & ~(field_mask(row->operands[0]) | field_mask(row->operands[1]))) != row->opcode)
        return false;
    kinds[0] = kind_of(row->operands[0]);
    kinds[1] = kind_of(row->operands[1]);
    if (index_prefix && !has_operand(AT_HL) && !takes_prefix(kinds[0]) && !takes_prefix(kinds[1]))
        return false;
    return zilog_is_possible(row, kinds[0], kinds[1], index_prefix);
}

static void put_instruction(const zilog_row *row) {
    if (kinds[0] == NONE) {
        put_name(row->name);
        return;
    }
    put_mnemonic(row->name);
    if (kinds[0] != TACIT_A) {
        put_operand(kinds[0]);
        if (kinds[1] == NONE)
            return;
        put_character(',');
    }
    put_operand(kinds[1]);
}

uint8_t decode(const uint8_t *instruction) {
    out = decoded;
    has_word = false;
    code = instruction;
    index_prefix = *code == PREFIX_IX || *code == PREFIX_IY ? *code++ : 0;
    prefix = *code == PREFIX_CB || (*code == PREFIX_ED && !index_prefix) ? *code++ : 0;
    if (index_prefix && prefix)
        displacement = (int8_t)*code++;
    opcode = *code++;
    const zilog_row *row = zilog_rows;
    for (uint8_t left = zilog_row_count; left; left--, row++) {
        if (fits(row)) {
            put_instruction(row);
            return code - instruction;
        }
    }
    /* An index prefix that changes nothing is an instruction by itself. */
    uint8_t length = prefix ? code - instruction : 1;
    put_mnemonic("DB");
    for (uint8_t at = 0; at < length; at++) {
        if (at)
            put_character(',');
        put_number(instruction[at], 2);
    }
    return length;
}

void say_decoded(void) {
    say("%s", decoded);
    if (has_word)
        say_name(" ; %s", last_word);
    say("\n");
}
