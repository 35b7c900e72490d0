#include "boards/generic/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/word.h"
#include "cpm/system_disk.h"
#include "gen/generic_bios.h"

enum {
    HEADER_SIZE = 16,
    HEADER_SKEW = 0,
    HEADER_DIRECTORY_BUFFER = 8,
    HEADER_PARAMETERS = 10,
    HEADER_CHECKSUMS = 12,
    HEADER_ALLOCATION = 14,
    LOWEST_CCP = 0x4000,
};

/* Programs that read sectors themselves expect a floppy to have its skew table. */
bool layout_has_skew_table(const disk_format *format) {
    if (format->sector_size != RECORD_SIZE || format->sectors > UINT8_MAX)
        return false;
    for (unsigned sector = 0; sector < format->sectors; sector++) {
        if (format_skew(format, sector) != sector)
            return true;
    }
    return false;
}

/* Adds zeroed room to what will be at `base`, and returns its address. */
static uint16_t reserve(buffer *memory, uint16_t base, size_t size) {
    memset(buffer_extend(memory, size), 0, size);
    return (uint16_t)(base + memory->size - size);
}

static uint16_t add_drive(buffer *memory, uint16_t base, const disk_format *format,
                          uint16_t directory_buffer) {
    uint8_t header[HEADER_SIZE] = {0};
    if (layout_has_skew_table(format)) {
        word_put(header + HEADER_SKEW, reserve(memory, base, 0));
        for (unsigned sector = 0; sector < format->sectors; sector++)
            buffer_add_byte(memory, (uint8_t)(format_skew(format, sector) + 1));
    }
    word_put(header + HEADER_DIRECTORY_BUFFER, directory_buffer);
    word_put(header + HEADER_PARAMETERS, reserve(memory, base, 0));
    dpb_encode(&format->dpb, buffer_extend(memory, DPB_SIZE));
    word_put(header + HEADER_CHECKSUMS, reserve(memory, base, format->dpb.cks));
    word_put(header + HEADER_ALLOCATION, reserve(memory, base, format->dpb.dsm / 8U + 1));
    uint16_t address = reserve(memory, base, 0);
    buffer_add(memory, header, sizeof header);
    return address;
}

static void compose(layout *plan, uint16_t base, buffer *memory) {
    buffer_truncate(memory, 0);
    guest_code_relocate(&guest_generic_bios, base, buffer_extend(memory, guest_generic_bios.size));
    uint16_t directory_buffer = reserve(memory, base, RECORD_SIZE);
    plan->host_tables = reserve(memory, base, CPM_HOST_TABLES_SIZE);
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        if (plan->formats[drive] == NULL)
            continue;
        uint16_t header = add_drive(memory, base, plan->formats[drive], directory_buffer);
        word_put(memory->data + GENERIC_DRIVE_TABLE + 2 * drive, header);
    }
}

void layout_note_formats(layout *plan, machine *m) {
    layout_free(plan);
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        if (machine_image(m, drive) != NULL) {
            plan->formats[drive] = memory_zeroed(1, sizeof(disk_format));
            *plan->formats[drive] = *image_format(machine_image(m, drive));
            if (!layout_has_skew_table(plan->formats[drive]))
                plan->by_record |= (uint16_t)(1U << drive);
        }
    }
}

bool layout_install(layout *plan, machine *m, problem *why) {
    layout_note_formats(plan, m);
    buffer memory = {0};
    compose(plan, 0, &memory); /* for its size */
    bool fits = memory.size <= 0x10000 - LOWEST_CCP - SYSTEM_SIZE;
    if (fits) {
        uint16_t base = (uint16_t)((0x10000 - memory.size) & 0xFF00);
        compose(plan, base, &memory);
        z80_write_block(z80_board_cpu(m), base, memory.data, memory.size);
        plan->ccp = base - SYSTEM_SIZE;
    }
    buffer_free(&memory);
    return fits ||
           problem_set(why, "the drives' tables leave too little memory; mount fewer images");
}

bool layout_fits(const layout *plan, machine *m, unsigned drive) {
    const image *disk = machine_image(m, drive);
    if (disk == NULL || plan->formats[drive] == NULL)
        return disk == NULL && plan->formats[drive] == NULL;
    return format_same_layout(plan->formats[drive], image_format(disk));
}

void layout_free(layout *plan) {
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        free(plan->formats[drive]);
    *plan = (layout){0};
}
