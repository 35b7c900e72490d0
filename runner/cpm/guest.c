#include "cpm/guest.h"

#include <string.h>

#include "base/size.h"

uint8_t guest_user(const guest *g) {
    return g->system != GUEST_UNKNOWN ? g->cpu->memory[g->at.user] : 0;
}

uint8_t guest_drive(const guest *g) {
    return g->system != GUEST_UNKNOWN ? g->cpu->memory[g->at.drive] : 0;
}

uint8_t guest_held_key(const guest *g) {
    uint8_t key = 0;
    if (g->system != GUEST_UNKNOWN)
        z80_read_bank(g->cpu, g->system == GUEST_CPM3 ? 0 : z80_selected_bank(g->cpu),
                      g->at.held_key, &key, 1);
    return key;
}

uint16_t guest_dma(const guest *g) {
    return z80_read_word(g->cpu, g->at.dma);
}

unsigned guest_record_count(const guest *g) {
    return g->system == GUEST_CPM3 ? g->cpu->memory[g->at.record_count] : 1;
}

bool guest_has_bit(const guest *g, uint16_t vector, unsigned number) {
    return z80_read_word(g->cpu, vector) >> number & 1;
}

void guest_set_bit(const guest *g, uint16_t vector, unsigned number, bool on) {
    if (guest_has_bit(g, vector, number) != on)
        z80_write_word(g->cpu, vector, (uint16_t)(z80_read_word(g->cpu, vector) ^ 1U << number));
}

uint16_t guest_read_only_drives(const guest *g) {
    uint16_t mounted = drives_read_only(g->drives) & z80_read_word(g->cpu, g->at.login);
    return z80_read_word(g->cpu, g->at.read_only) | mounted;
}

void guest_return(const guest *g, uint16_t result) {
    z80 *cpu = g->cpu;
    cpu->hl = result;
    cpu->a = (uint8_t)result;
    cpu->b = (uint8_t)(result >> 8);
    cpu->pc = z80_pop(cpu);
}

void guest_put_line(const guest *g, uint16_t address, const char *text) {
    uint8_t counted[1 + JOB_MAX_COMMAND + 1] = {(uint8_t)strnlen(text, JOB_MAX_COMMAND)};
    memcpy(counted + 1, text, counted[0]);
    z80_write_block(g->cpu, address, counted, counted[0] + 2U);
}

void guest_get_line(const guest *g, uint16_t address, char text[JOB_MAX_COMMAND + 1]) {
    size_t length = size_smaller(g->cpu->memory[address], JOB_MAX_COMMAND);
    z80_read_block(g->cpu, (uint16_t)(address + 1), text, length);
    text[length] = 0;
}

void guest_put_search_path(const guest *g, uint16_t address) {
    uint8_t path[4] = {0}, *next = path;
    if (guest_user(g) != 0)
        *next++ = (uint8_t)(guest_drive(g) + 1);
    for (const char *letter = "AP"; *letter != 0; letter++) {
        if (machine_drive_label(g->machine, (unsigned)(*letter - 'A')) != NULL)
            *next++ = (uint8_t)(*letter - 'A' + 1);
    }
    z80_write_block(g->cpu, address, path, sizeof path);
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
