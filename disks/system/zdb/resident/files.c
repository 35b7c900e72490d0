/* The commands that pass arguments to the program, and read and write files. */
#include <string.h>

#include "arguments.h"
#include "assembly/hex_input.h"
#include "assembly/lexer.h"
#include "commands.h"
#include "console.h"
#include "context.h"
#include "names.h"
#include "reader.h"
#include "scan.h"
#include "writer.h"

enum {
    FIRST_FCB = 0x5C,
    SECOND_FCB = 0x6C,
    FCB_RECORD = 0x7C,
    DEFAULT_DMA = 0x80,
    PROGRAM_START = 0x100,
    LONGEST_TAIL = 126,
};

static file named; /* by the first argument */
static uint8_t record[RECORD_SIZE];
static uint16_t offset;
static uint16_t loaded_end = PROGRAM_START;

static void pass_name(uint8_t fcb) {
    static file parsed;
    scan_file(&parsed);
    memcpy(memory + fcb, &parsed, SECOND_FCB - FIRST_FCB);
}

static void pass_arguments(const char *text) {
    char *tail = command_tail;
    if (*text)
        *tail++ = ' ';
    while (*text && tail != command_tail + LONGEST_TAIL)
        *tail++ = upper(*text++);
    *tail = '\0';
    memory[DEFAULT_DMA] = tail - command_tail;
    scan_at = command_tail;
    pass_name(FIRST_FCB);
    pass_name(SECOND_FCB);
    memory[FCB_RECORD] = 0;
}

void set_arguments(void) {
    lex_peek();
    pass_arguments(cursor);
    memcpy(&named, memory + FIRST_FCB, SECOND_FCB - FIRST_FCB);
}

static void check_name(void) {
    if (named.name[0] <= ' ' || file_is_pattern(&named))
        fail("name one file first, with I");
    if (file_has_type(&named, "   "))
        file_set_type(&named, "COM");
}

static void store(uint16_t address, uint8_t byte) {
    address += offset;
    if (address >= program_limit)
        fail("%f does not fit below the debugger at %4x", &named, program_limit);
    memory[address] = byte;
    if (address >= loaded_end)
        loaded_end = address + 1;
}

/* The program expects the DMA address that the CCP sets, whether a command succeeds or not. */
void restore_dma(void) {
    bdos(BDOS_SET_DMA, DEFAULT_DMA);
}

/* A program that is under way may have put its stack just below the debugger. */
static void load_names(void) {
    bool has_stack = cpu.pc && cpu.sp > loaded_end && cpu.sp <= program_limit;
    names_read(&named, has_stack ? program_limit : loaded_end);
}

static void load_code(void) {
    static reader in;
    static file names;
    names = named;
    file_set_type(&names, "SYM");
    bool has_names = !offset && file_find(&names);
    if (has_names)
        names_forget();
    if (file_has_type(&named, "HEX")) {
        uint16_t start = hex_read(&named, store);
        if (start)
            cpu.pc = start + offset;
    } else {
        reader_open(&in, &named, record, sizeof record);
        uint16_t address = PROGRAM_START;
        for (int byte; (byte = reader_byte(&in)) != END_OF_FILE;)
            store(address++, (uint8_t)byte);
    }
    if (has_names)
        names_read(&names, loaded_end);
}

static void load(void) {
    check_name();
    if (file_has_type(&named, "SYM"))
        load_names();
    else
        load_code();
    restore_dma();
    say("NEXT  PC  END\n%4x %4x %4x\n", loaded_end, cpu.pc, program_limit - 1);
}

void read_file(void) {
    offset = 0;
    optional_number(&offset);
    no_more();
    load();
}

void write_file(void) {
    static writer out;
    uint16_t first = PROGRAM_START, size = loaded_end - PROGRAM_START;
    if (!lex_at_end())
        size = range(&first) + 1;
    no_more();
    check_name();
    if (!size || file_has_type(&named, "HEX"))
        fail("W writes from 1 to FFFF bytes, and no HEX file");
    writer_open(&out, &named, record, sizeof record);
    while (size--)
        writer_byte(&out, memory[first++]);
    writer_close(&out);
    restore_dma();
}

/* What follows the file's name is for the program. */
void load_argument(void) {
    command_tail[memory[DEFAULT_DMA]] = '\0';
    if (scan_peek())
        scan_one_file(&named);
    scan_peek();
    pass_arguments(memcpy(record, scan_at, strlen(scan_at) + 1));
    if (named.name[0])
        load();
}
