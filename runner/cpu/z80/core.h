/* The whole state of a CPU, and what the parts of runner/cpu ask of each other. */
#pragma once

#include "cpu/z80/tables.h"
#include "cpu/z80/z80.h"

/* Each byte of memory has marks. The engines store to an unmarked byte without further ado. */
enum {
    Z80_MARK_PROTECTED = 0x01,
    Z80_MARK_CODE = 0x02, /* a translation depends on it */
    Z80_MARK_WATCH = 0x04,
    Z80_MARK_SEAM = 0x08, /* address 0, and its copy past the end */
};

/* Operands as opcodes number them. */
enum {
    Z80_B,
    Z80_C,
    Z80_D,
    Z80_E,
    Z80_H,
    Z80_L,
    Z80_AT_HL,
    Z80_A
};
enum {
    Z80_BC,
    Z80_DE,
    Z80_HL,
    Z80_SP
};
enum {
    Z80_ADD,
    Z80_ADC,
    Z80_SUB,
    Z80_SBC,
    Z80_AND,
    Z80_XOR,
    Z80_OR,
    Z80_CP
};
enum {
    Z80_RLC,
    Z80_RRC,
    Z80_RL,
    Z80_RR,
    Z80_SLA,
    Z80_SRA,
    Z80_SLL,
    Z80_SRL
};
enum {
    Z80_SHIFT,
    Z80_BIT,
    Z80_RES,
    Z80_SET
};

#define Z80_IS_INDEX_PREFIX(opcode) (((opcode) | 040) == 0375)

typedef struct translator translator;
typedef struct jit_registry jit_registry;

typedef struct z80_core {
    z80 cpu;
    bool i8080;
    bool interrupt, nmi;
    bool interrupts_held; /* until one more instruction has run */
    bool yielded;
    bool store_refused; /* since the dispatcher last looked: the handler may have raised a line */
    unsigned bank_count, bank;
    uint32_t bank_size;
    uint8_t *banks;          /* the contents of those that are not selected */
    uint64_t translate_from; /* the T-state at which the translator starts */
    translator *translator;
    jit_registry *registry; /* the translator's */
    z80_statistics statistics;
    uint8_t *heat; /* the translator's count of landings by address, which the interpreter keeps */
    uint8_t hot;   /* the count at which the interpreter hands over */
    void *host_stack; /* where translated code was entered */
    /* The interpreter's clock after the last instruction that wrote flags, for Q. As a local it
     * would take the host register that pc needs. */
    uint32_t flags_written;
    struct {
        uint16_t address;
        uint8_t value;
    } deferred[2]; /* one instruction's stores to marked bytes */
    z80_tables tables;
    /* The last byte copies the first, so that a word can be read at any address. */
    uint8_t memory[Z80_MEMORY_SIZE + 1];
    uint8_t marks[Z80_MEMORY_SIZE + 1];
} z80_core;

#define Z80_CORE(cpu) ((z80_core *)(cpu))
#define Z80_CONST_CORE(cpu) ((const z80_core *)(cpu))

/* Why an engine came back. */
typedef enum z80_exit {
    Z80_EXIT_PLAIN,
    Z80_EXIT_LANDED,    /* by a jump: pc may be watched */
    Z80_EXIT_INTERPRET, /* the interpreter must run the instruction at pc */
    Z80_EXIT_CONTROL,   /* z80_control must run the instruction at pc */
} z80_exit;

/* The clock that is spent after `cycles`, from 1 to Z80_LONGEST_SLICE. */
#define Z80_CLOCK(cycles) (Z80_COST(cycles, 0) - 1)

/* Adds a Z80_COST, or the difference of two clocks, to `cycles` and R. */
void z80_spend(z80 *cpu, int64_t cost);

/* Runs ordinary instructions until `cycles`, which is not 0, have passed, or for less. */
z80_exit z80_interpret(z80_core *core, uint64_t cycles);

/* Runs one of the instructions that the engines leave alone: those that reach the bus or the
 * interrupt logic, block instructions (for as many rounds as start before `until_cycle`), and the
 * rarer ones behind ED. Returns Z80_STOP_DEADLINE if the run may go on. */
z80_stop z80_control(z80_core *core, uint64_t until_cycle);

/* A block instruction, from ED A0 to ED BB. False if its input was not ready. */
bool z80_block_instruction(z80_core *core, uint8_t opcode, uint64_t until_cycle);

/* A bus cycle that starts `delay` T-states after `cycles`. */
int z80_bus_in(z80 *cpu, uint16_t port, unsigned delay);
void z80_bus_out(z80 *cpu, uint16_t port, uint8_t value, unsigned delay);

/* Takes the pending NMI or INT, if it may be taken now. */
bool z80_accept_interrupt(z80_core *core);

/* A store by the guest. */
void z80_store(z80_core *core, uint16_t address, uint8_t value);

/* How many of `size` bytes, from `address` on by `step`, the guest can store to unreported. */
unsigned z80_unrefused(const z80_core *core, uint16_t address, int step, unsigned size);

/* Whether a range, which does not wrap, is free of marks. */
bool z80_unmarked(const z80_core *core, size_t address, size_t size);
