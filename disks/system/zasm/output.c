#include "output.h"

#include "assembly/fault.h"
#include "assembly/hex_output.h"
#include "assembly/image.h"
#include "assembly/space.h"
#include "code.h"
#include "listing.h"
#include "module.h"
#include "rel/output.h"

enum {
    JUMP = 0xC3
};

bool wants_module, trims_space;

static writer *out;
static uint16_t file_start;

void output_open(const file *named) {
    uint8_t *buffer = space_keep(RECORD_SIZE);
    file_start = file_has_type(named, "COM") ? PROGRAM_START : lowest;
    out = wants_module ? &rel_file : file_has_type(named, "HEX") ? &hex_file : &image_file;
    if (out == &image_file)
        image_open(named, buffer);
    else
        writer_open(out, named, buffer, RECORD_SIZE);
    if (wants_module)
        module_begin();
    if (jump_room && lowest >= PROGRAM_START + JUMP_SIZE) {
        uint8_t *jump = image_byte(0);
        jump[0] = JUMP;
        *(uint16_t *)(jump + 1) = start_address;
    }
}

void output_byte(uint8_t byte) {
    listing_byte(byte);
    if (wrapped)
        fault('V', "the code runs past the end of memory");
    else if (wants_module)
        module_byte(byte);
    else if (out == &hex_file)
        hex_put(address, byte);
    else if (address < file_start)
        fault('V', "code below 0100h cannot be part of a COM file");
    else
        *image_byte(address - file_start) = byte;
}

void output_place(void) {
    if (final_pass && wants_module)
        module_place();
}

void output_space(void) {
    if (final_pass && out == &image_file && !trims_space && address > file_start)
        image_byte(address - 1 - file_start);
}

writer *output_finish(void) {
    if (wants_module)
        module_end();
    else if (out == &hex_file)
        hex_finish(start_address, HEX_END);
    else
        image_finish();
    return out;
}
