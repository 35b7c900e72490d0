/* The debugger's command loop. */
#include <string.h>

#include "arguments.h"
#include "assembly/expression.h"
#include "assembly/lexer.h"
#include "commands.h"
#include "console.h"
#include "context.h"
#include "names.h"
#include "scan.h"

enum {
    PROGRAM_START = 0x100,
    PROGRAM_STACK_WORDS = 48
};

const char program_name[] = "ZDB";

registers cpu;

void restart(void);

void command_loop(void) {
    static const char letters[] = "ACDFGHILMPRSTUWX-";
    static void (*const commands[])(void) = {
        assemble,     call_subroutine,   display, fill,    go,
        show_numbers, set_arguments,     list,    move,    set_pass_point,
        read_file,    set_bytes,         trace,   untrace, write_file,
        examine,      clear_pass_points,
    };
    for (;;) {
        put('#');
        read_command();
        if (lex_at_end())
            continue;
        const char *letter = strchr(letters, upper(*cursor++));
        if (!letter)
            fail("unknown command; see HELP ZDB");
        commands[letter - letters]();
    }
}

/* A mistyped command is no failure of the session. */
static void resume(void) {
    bdos(BDOS_RETURN_CODE, 0);
    restore_dma();
    restart();
}

int main(void) {
    static uint16_t program_stack[PROGRAM_STACK_WORDS]; /* a return from the program leads to 0 */
    lex_init();
    radix = 16;
    cpu.pc = next_listed = next_displayed = PROGRAM_START;
    cpu.sp = ADDRESS_OF(&program_stack[PROGRAM_STACK_WORDS - 1]);
    names_forget();
    load_argument();
    after_failure = resume;
    return 0;
}
