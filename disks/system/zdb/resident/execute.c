/* The commands that run the program. */
#include "arguments.h"
#include "assembly/lexer.h"
#include "commands.h"
#include "console.h"
#include "context.h"
#include "names.h"
#include "step.h"

enum {
    WARM_BOOT = 0,
    BDOS_JUMP = 5,
    TRAP_VECTOR = 0x38,
    TRAP = 0xFF,
    JP = 0xC3
};

/* The pass points, then those of one run only. */
enum {
    PASS_POINTS = 8,
    FIRST_STOP = PASS_POINTS,
    SECOND_STOP,
    END_STOP,
    POINTS
};

typedef struct point {
    uint16_t address;
    uint8_t passes; /* 0 if the point is not in use */
    uint8_t opcode; /* the byte that the trap replaces */
} point;

static point points[POINTS];

static void set_stop(uint8_t which, uint16_t address) {
    points[which].address = address;
    points[which].passes = 1;
}

static void clear_stops(void) {
    points[FIRST_STOP].passes = points[SECOND_STOP].passes = 0;
}

/* The debugger needs the BDOS itself, so nothing can stop in there; nor can it in ROM. */
static void check_stoppable(uint16_t address) {
    volatile uint8_t *place = memory + address;
    check_writable(address, 0);
    uint8_t opcode = *place;
    *place = TRAP;
    bool is_ram = *place == TRAP;
    *place = opcode;
    if (!is_ram)
        fail("cannot stop at %4x: it is not in RAM", address);
}

/* Runs at full speed, until a point is reached or the program ends. */
static void run(void) {
    point *each = points;
    memory[TRAP_VECTOR] = JP;
    WORD_AT(TRAP_VECTOR + 1) = ADDRESS_OF(context_trap);
    set_stop(END_STOP, WARM_BOOT);
    for (; each != points + POINTS; each++) {
        if (each->passes) {
            each->opcode = memory[each->address];
            memory[each->address] = TRAP;
        }
    }
    context_run(cpu.pc);
    while (each-- != points)
        if (each->passes && memory[each->address] == TRAP) /* or the program has put code there */
            memory[each->address] = each->opcode;
}

static point *pass_point_at(uint16_t address) {
    for (point *each = points; each != points + PASS_POINTS; each++)
        if (each->passes && each->address == address)
            return each;
    return NULL;
}

static void say_address(uint16_t address) {
    say("%4x", address);
    say_name(" %s", address);
    say("\n");
}

/* Counts and shows a pass, if there is a pass point here. Returns true if that is to stop. */
static bool count_pass(void) {
    point *here = pass_point_at(cpu.pc);
    if (!here)
        return false;
    say("%2x PASS ", here->passes);
    say_address(cpu.pc);
    show_state();
    if (here->passes == 1)
        return true;
    here->passes--;
    return key_pressed();
}

static bool is_stop(uint8_t which) {
    return points[which].passes && points[which].address == cpu.pc;
}

/* Runs on past the pass points that are still counting. Returns true if one of them stopped it. */
static bool run_to_stop(void) {
    for (;;) {
        run();
        if (count_pass())
            return true;
        if (!pass_point_at(cpu.pc) || is_stop(FIRST_STOP) || is_stop(SECOND_STOP))
            return false;
        step();
    }
}

static void show_stop(void) {
    clear_stops();
    put('*');
    if (cpu.pc == WARM_BOOT)
        say("0000: the program has ended\n");
    else
        say_address(cpu.pc);
    next_listed = cpu.pc;
}

void go(void) {
    uint16_t start = cpu.pc, stop;
    clear_stops();
    bool has_start = optional_number(&start);
    for (uint8_t which = FIRST_STOP; which != END_STOP && optional_number(&stop); which++) {
        check_stoppable(stop);
        set_stop(which, stop);
    }
    no_more();
    if (start == WARM_BOOT) {
        if (has_start)
            finish();
        fail("the program has ended; G100 starts it again, G0 leaves");
    }
    cpu.pc = start;
    step(); /* off any point that is here */
    run_to_stop();
    show_stop();
}

/* Carries out one instruction, and all of a system call. Returns false if a trace must end here. */
static bool advance(bool over_calls) {
    bool called = step();
    if (cpu.pc == WARM_BOOT)
        return false;
    if (!(called && over_calls) && cpu.pc != BDOS_JUMP && cpu.pc < program_limit)
        return !count_pass();
    uint16_t back = WORD_AT(cpu.sp), level = cpu.sp;
    check_stoppable(back);
    set_stop(FIRST_STOP, back);
    while (!run_to_stop() && cpu.pc == back) {
        if (cpu.sp != level && (uint16_t)(cpu.sp - level) < 0x8000)
            return true;
        step(); /* a deeper call of the same subroutine has come back */
    }
    return false;
}

static void trace_steps(bool shown) {
    bool over_calls = lex_accept('W') || lex_accept('w');
    uint16_t steps = 1;
    optional_number(&steps);
    no_more();
    clear_stops();
    for (bool show = true; steps && cpu.pc != WARM_BOOT; steps--, show = shown) {
        if (show)
            show_state();
        if (!advance(over_calls) || (steps > 1 && key_pressed()))
            break;
    }
    show_stop();
}

void trace(void) {
    trace_steps(true);
}

void untrace(void) {
    trace_steps(false);
}

void call_subroutine(void) {
    static registers kept;
    uint16_t address = number(), bc = 0, de = 0;
    optional_number(&bc);
    optional_number(&de);
    no_more();
    kept = cpu;
    cpu.bc = bc;
    cpu.de = de;
    cpu.sp -= 2;
    WORD_AT(cpu.sp) = ADDRESS_OF(context_save);
    context_run(address);
    cpu = kept;
}

void set_pass_point(void) {
    uint16_t address, passes = 1;
    point *each = points;
    if (!optional_number(&address)) {
        for (; each != points + PASS_POINTS; each++)
            if (each->passes) {
                say("%2x ", each->passes);
                say_address(each->address);
            }
        return;
    }
    optional_number(&passes);
    no_more();
    if (passes > UINT8_MAX)
        fail("the count goes up to FF");
    check_stoppable(address);
    if (!(each = pass_point_at(address)))
        for (each = points; each->passes;)
            if (++each == points + PASS_POINTS)
                fail("there is room for %u pass points", PASS_POINTS);
    each->address = address;
    each->passes = (uint8_t)passes;
}

void clear_pass_points(void) {
    uint16_t address;
    if (!lex_accept('p'))
        lex_expect('P');
    bool only_one = optional_number(&address);
    no_more();
    for (point *each = points; each != points + PASS_POINTS; each++)
        if (!only_one || each->address == address)
            each->passes = 0;
}
