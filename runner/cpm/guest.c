#include "cpm/guest.h"

#include <string.h>

uint8_t guest_user(const guest *g) {
    return g->system != GUEST_UNKNOWN ? g->cpu->memory[g->at.user] : 0;
}

uint8_t guest_drive(const guest *g) {
    return g->system != GUEST_UNKNOWN ? g->cpu->memory[g->at.drive] : 0;
}

uint16_t guest_dma(const guest *g) {
    return z80_read_word(g->cpu, g->at.dma);
}

bool guest_has_bit(const guest *g, uint16_t vector, unsigned number) {
    return z80_read_word(g->cpu, vector) >> number & 1;
}

void guest_set_bit(const guest *g, uint16_t vector, unsigned number, bool on) {
    if (guest_has_bit(g, vector, number) != on)
        z80_write_word(g->cpu, vector, (uint16_t)(z80_read_word(g->cpu, vector) ^ 1U << number));
}

void guest_return(const guest *g, uint16_t result) {
    z80 *cpu = g->cpu;
    cpu->hl = result;
    cpu->a = (uint8_t)result;
    cpu->b = (uint8_t)(result >> 8);
    cpu->pc = z80_pop(cpu);
}

bool guest_is_signed(const guest *g, uint16_t address) {
    char name[sizeof "koffer" - 1];
    z80_read_block(g->cpu, address, name, sizeof name);
    return memcmp(name, "koffer", sizeof name) == 0;
}

const char *guest_why_read_only(const guest *g, unsigned number) {
    const image *disk = drives_image(g->drives, number);
    return disk != NULL && image_is_guessed(disk)
               ? "the drive is read-only until the image's format is named"
               : "the drive is read-only";
}

void guest_list_files(const guest *g, int number, drive_files_callback *each, void *context) {
    if (number == CPM_CURRENT_DRIVE)
        number = guest_drive(g);
    if (number >= 0 && number < DRIVE_COUNT)
        drive_files_list(&g->drives->drive[number], guest_user(g), each, context);
}
