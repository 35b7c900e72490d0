/* One instruction as text. A pattern is lower case but for its placeholders:
 *
 *   Y, Z  the register in the opcode's middle or last digit     P, Q  its pair, with SP or AF
 *   H     HL, IX or IY     C, K  its condition, of eight or four     A  its arithmetic operation
 *   N, W  a byte, a word   J  a relative address     T  a restart address     B  a bit number */
#include "cpu/z80/core.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct pattern {
    uint8_t mask, opcode;
    const char *text;
} pattern;

/* In each table the first match counts, and the last entry matches whatever is left. */
// clang-format off
static const pattern plain[] = {
    {0377, 0000, "nop"},        {0377, 0010, "ex af,af'"},  {0377, 0020, "djnz J"},
    {0377, 0030, "jr J"},       {0347, 0040, "jr K,J"},     {0317, 0001, "ld P,W"},
    {0317, 0011, "add H,P"},    {0357, 0002, "ld (P),a"},   {0357, 0012, "ld a,(P)"},
    {0377, 0042, "ld (W),H"},   {0377, 0052, "ld H,(W)"},   {0377, 0062, "ld (W),a"},
    {0377, 0072, "ld a,(W)"},   {0317, 0003, "inc P"},      {0317, 0013, "dec P"},
    {0307, 0004, "inc Y"},      {0307, 0005, "dec Y"},      {0307, 0006, "ld Y,N"},
    {0377, 0007, "rlca"},       {0377, 0017, "rrca"},       {0377, 0027, "rla"},
    {0377, 0037, "rra"},        {0377, 0047, "daa"},        {0377, 0057, "cpl"},
    {0377, 0067, "scf"},        {0377, 0077, "ccf"},        {0377, 0166, "halt"},
    {0300, 0100, "ld Y,Z"},     {0300, 0200, "AZ"},         {0307, 0300, "ret C"},
    {0317, 0301, "pop Q"},      {0377, 0311, "ret"},        {0377, 0331, "exx"},
    {0377, 0351, "jp (H)"},     {0377, 0371, "ld sp,H"},    {0307, 0302, "jp C,W"},
    {0377, 0303, "jp W"},       {0377, 0323, "out (N),a"},  {0377, 0333, "in a,(N)"},
    {0377, 0343, "ex (sp),H"},  {0377, 0353, "ex de,hl"},   {0377, 0363, "di"},
    {0377, 0373, "ei"},         {0307, 0304, "call C,W"},   {0317, 0305, "push Q"},
    {0377, 0315, "call W"},     {0307, 0306, "AN"},         {0000, 0000, "rst T"},
};

static const pattern bitwise[] = {
    {0370, 0000, "rlc Z"},   {0370, 0010, "rrc Z"},   {0370, 0020, "rl Z"},    {0370, 0030, "rr Z"},
    {0370, 0040, "sla Z"},   {0370, 0050, "sra Z"},   {0370, 0060, "sll Z"},   {0370, 0070, "srl Z"},
    {0300, 0100, "bit B,Z"}, {0300, 0200, "res B,Z"}, {0000, 0000, "set B,Z"},
};

static const pattern extended[] = {
    {0377, 0160, "in (c)"},   {0307, 0100, "in Y,(c)"}, {0377, 0161, "out (c),0"},
    {0307, 0101, "out (c),Y"}, {0317, 0102, "sbc hl,P"}, {0317, 0112, "adc hl,P"},
    {0317, 0103, "ld (W),P"}, {0317, 0113, "ld P,(W)"}, {0307, 0104, "neg"},
    {0377, 0115, "reti"},     {0307, 0105, "retn"},     {0327, 0106, "im 0"},
    {0337, 0126, "im 1"},     {0337, 0136, "im 2"},     {0377, 0107, "ld i,a"},
    {0377, 0117, "ld r,a"},   {0377, 0127, "ld a,i"},   {0377, 0137, "ld a,r"},
    {0377, 0147, "rrd"},      {0377, 0157, "rld"},
    {0377, 0240, "ldi"},  {0377, 0241, "cpi"},  {0377, 0242, "ini"},  {0377, 0243, "outi"},
    {0377, 0250, "ldd"},  {0377, 0251, "cpd"},  {0377, 0252, "ind"},  {0377, 0253, "outd"},
    {0377, 0260, "ldir"}, {0377, 0261, "cpir"}, {0377, 0262, "inir"}, {0377, 0263, "otir"},
    {0377, 0270, "lddr"}, {0377, 0271, "cpdr"}, {0377, 0272, "indr"}, {0377, 0273, "otdr"},
    {0000, 0000, "nop"},
};
// clang-format on

static const char *const registers[] = {"b", "c", "d", "e", "h", "l", "(hl)", "a"};

typedef struct reader {
    const uint8_t *memory;
    uint16_t address;
    z80_listing listing;
    uint8_t opcode;
    const char *index; /* "ix", "iy" or NULL */
    bool displaced;    /* (IX+d) is an operand, so H and L are themselves */
    int displacement;
} reader;

static uint8_t next(reader *in) {
    return in->memory[(uint16_t)(in->address + in->listing.length++)];
}

static int next_signed(reader *in) {
    return (next(in) ^ 0x80) - 0x80;
}

__attribute__((format(printf, 2, 3))) static void print(reader *in, const char *format, ...) {
    size_t used = strlen(in->listing.text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(in->listing.text + used, sizeof in->listing.text - used, format, arguments);
    va_end(arguments);
}

/* As an assembler wants it: a number does not start with a letter. */
static void print_number(reader *in, unsigned value, int digits) {
    print(in, "%0*Xh", digits + (value >> (4 * digits - 4) > 9), value);
}

static void print_register(reader *in, unsigned operand) {
    if (in->displaced && operand == Z80_AT_HL) {
        print(in, "(%s%c%02Xh)", in->index, in->displacement < 0 ? '-' : '+',
              (unsigned)(in->displacement < 0 ? -in->displacement : in->displacement));
    } else {
        bool half = in->index && !in->displaced && (operand == Z80_H || operand == Z80_L);
        print(in, "%s%s", half ? in->index : "", registers[operand]);
    }
}

static void print_placeholder(reader *in, char letter) {
    static const char *const conditions[] = {"nz", "z", "nc", "c", "po", "pe", "p", "m"};
    static const char *const operations[] = {"add a,", "adc a,", "sub ", "sbc a,",
                                             "and ",   "xor ",   "or ",  "cp "};
    const char *pairs[] = {"bc", "de", in->index ? in->index : "hl", letter == 'Q' ? "af" : "sp"};
    unsigned y = in->opcode >> 3 & 7;
    switch (letter) {
    case 'Y': print_register(in, y); break;
    case 'Z': print_register(in, in->opcode & 7); break;
    case 'P':
    case 'Q': print(in, "%s", pairs[y >> 1]); break;
    case 'H': print(in, "%s", pairs[Z80_HL]); break;
    case 'C': print(in, "%s", conditions[y]); break;
    case 'K': print(in, "%s", conditions[y & 3]); break;
    case 'A': print(in, "%s", operations[y]); break;
    case 'B': print(in, "%u", y); break;
    case 'T': print_number(in, 8 * y, 2); break;
    case 'N': print_number(in, next(in), 2); break;
    case 'W': {
        unsigned low = next(in);
        print_number(in, low | (unsigned)next(in) << 8, 4);
        break;
    }
    case 'J': {
        int offset = next_signed(in);
        print_number(in, (uint16_t)(in->address + in->listing.length + offset), 4);
        break;
    }
    default: print(in, "%c", letter);
    }
}

static const char *match(const pattern *table, uint8_t opcode) {
    while ((opcode & table->mask) != table->opcode) {
        table++;
    }
    return table->text;
}

static void print_pattern(reader *in, const char *text) {
    for (; *text; text++) {
        print_placeholder(in, *text);
    }
}

static void print_bitwise(reader *in) {
    in->displaced = in->index != NULL;
    in->displacement = in->displaced ? next_signed(in) : 0;
    uint8_t opcode = next(in);
    in->opcode = in->displaced ? (opcode & 0370) | Z80_AT_HL : opcode;
    print_pattern(in, match(bitwise, opcode));
    if (in->opcode != opcode && opcode >> 6 != Z80_BIT) {
        print(in, ",%s", registers[opcode & 7]);
    }
}

static void print_plain(reader *in) {
    const char *text = match(plain, in->opcode);
    in->displaced = in->index && ((strchr(text, 'Y') && (in->opcode >> 3 & 7) == Z80_AT_HL) ||
                                  (strchr(text, 'Z') && (in->opcode & 7) == Z80_AT_HL));
    in->displacement = in->displaced ? next_signed(in) : 0;
    print_pattern(in, text);
}

z80_listing z80_disassemble(const z80 *cpu, uint16_t address) {
    reader in = {.memory = cpu->memory, .address = address};
    in.opcode = next(&in);
    if (Z80_CONST_CORE(cpu)->first.i8080) {
        in.opcode = i8080_documented_opcode(in.opcode);
    }
    if (Z80_IS_INDEX_PREFIX(in.opcode)) {
        if (Z80_IS_INDEX_PREFIX(cpu->memory[address + 1])) {
            print(&in, "nop");
            return in.listing;
        }
        in.index = in.opcode == 0335 ? "ix" : "iy";
        in.opcode = next(&in);
    }
    if (in.opcode == 0313) {
        print_bitwise(&in);
    } else if (in.opcode == 0355) {
        in.index = NULL;
        in.opcode = next(&in);
        print_pattern(&in, match(extended, in.opcode));
    } else {
        print_plain(&in);
    }
    return in.listing;
}
