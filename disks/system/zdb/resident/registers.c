/* Shows and changes the program's registers. */
#include <string.h>

#include "arguments.h"
#include "assembly/expression.h"
#include "assembly/lexer.h"
#include "commands.h"
#include "console.h"
#include "context.h"
#include "decode.h"
#include "names.h"
#include "scan.h"

/* `bank` is AF, BC, DE and HL. */
static void show_bank(const uint16_t *bank) {
    uint8_t flags = (uint8_t)bank[0];
    for (const char *name = "SZ H VNC"; *name; name++, flags <<= 1)
        if (*name != ' ')
            put(flags & 0x80 ? *name : '-');
    say(" A=%2x B=%4x D=%4x H=%4x", bank[0] >> 8, bank[1], bank[2], bank[3]);
}

void show_state(void) {
    say_name("%s:\n", cpu.pc);
    show_bank(&cpu.af);
    decode(memory + cpu.pc);
    say(" X=%4x Y=%4x S=%4x P=%4x ", cpu.ix, cpu.iy, cpu.sp, cpu.pc);
    say_decoded();
}

void examine(void) {
    static const char names[] = "FABDHXYSP";
    enum {
        BYTE_NAMES = 2,
        BANK_NAMES = 5
    };
    if (lex_at_end()) {
        show_state();
        show_bank(&cpu.other_af);
        say(" (alternate)\n");
        return;
    }
    const char *name = strchr(names, upper(*cursor++));
    uint8_t index = name - names;
    bool is_other = lex_accept('\''), is_byte = index < BYTE_NAMES;
    if (!name || (is_other && index >= BANK_NAMES))
        fail("the registers are A F B D H X Y S P, and A' F' B' D' H'");
    uint8_t *place = (uint8_t *)(is_other ? &cpu.other_af : &cpu.af);
    place += is_byte ? index : 2 * (index - 1);

    if (!lex_accept(',') && lex_at_end()) {
        say(is_byte ? "%c=%2x " : "%c=%4x ", *name, is_byte ? *place : *(uint16_t *)place);
        read_command();
        if (lex_at_end())
            return;
    }
    uint16_t value = number();
    if (is_byte)
        to_byte(value);
    no_more();
    memcpy(place, &value, is_byte ? 1 : 2);
}
