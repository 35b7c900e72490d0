/* LOAD: turns a HEX file into a COM file. */
#include "assembly/hex_input.h"
#include "assembly/image.h"
#include "console.h"
#include "scan.h"

enum {
    PROGRAM_START = 0x100
};

const char program_name[] = "LOAD";

static uint16_t first = UINT16_MAX, last, count;

static void store(uint16_t address, uint8_t byte) {
    if (address < PROGRAM_START)
        fail("there is code at %4xh, but a program starts at 0100h", address);
    *image_byte(address - PROGRAM_START) = byte;
    if (address < first)
        first = address;
    if (address > last)
        last = address;
    count++;
}

int main(void) {
    static file source, program;
    scan_one_file(&source);
    scan_end();
    if (file_has_type(&source, "   "))
        file_set_type(&source, "HEX");
    program = source;
    file_set_type(&program, "COM");

    static uint8_t record[RECORD_SIZE];
    image_open(&program, record);
    hex_read(&source, store);
    if (!last)
        fail("%f holds no code", &source);
    image_finish();
    writer_close(&image_file);
    say("FIRST ADDRESS %4x\nLAST  ADDRESS %4x\nBYTES READ    %4x\nRECORDS WRITTEN %2x\n", first,
        last, count, image_records);
    return 0;
}
