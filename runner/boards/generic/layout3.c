#include "boards/generic/layout3.h"

#include <assert.h>

#include "base/word.h"
#include "boards/generic/block_mover.h"
#include "gen/ccp3.h"
#include "gen/generic_cpm3.h"
#include "machine/drives.h"

enum {
    SYSTEM_BANK,
    PROGRAM_BANK,
    FIRST_SPARE_BANK,

    FIRST_HEADER = 0x100, /* an address of 0 means "none" */
    PROGRAM_START = 0x100,
    FIXED_DISK = 0x8000, /* in place of a DPB's count of checksums */
    ENTRIES_PER_BUCKET = 4,
    BUCKET_LIMIT = 1024,
    DPB3_SIZE = DPB_SIZE + 2,
    LARGEST_TABLES = BIOS3_COMMON / 2,
};

static_assert(FIRST_SPARE_BANK + DRIVE_COUNT / 2 <= Z80_BANK_LIMIT, "every drive has a home");

/* The offsets of a drive's tables from the first, which is the allocation vector. The BDOS fills
 * them when it logs the drive in. */
typedef struct tables {
    unsigned buckets, bucket_count, links, tags, size;
} tables;

/* What is still free, of bank 0 and of the spare banks. */
typedef struct room {
    z80 *cpu;
    unsigned next;
    unsigned window; /* for the tables that bank 0 cannot hold all the time */
    unsigned spare_bank, spare_next;
    unsigned drives_placed;
} room;

static tables measure(const disk_format *format) {
    tables t = {.buckets = format_cpm3_last_block(format) / 8U + 2, .bucket_count = 1};
    while (t.bucket_count < BUCKET_LIMIT && t.bucket_count * ENTRIES_PER_BUCKET < format->entries)
        t.bucket_count *= 2;
    t.links = t.buckets + 2 * t.bucket_count;
    t.tags = t.links + 2 * format->entries;
    t.size = t.tags + format->entries;
    assert(t.size <= LARGEST_TABLES);
    return t;
}

static uint16_t take(room *r, unsigned size) {
    r->next += size;
    assert(r->next <= BIOS3_TABLES_END);
    return (uint16_t)(r->next - size);
}

static uint16_t add(room *r, const uint8_t *bytes, unsigned size) {
    uint16_t address = take(r, size);
    z80_write_bank(r->cpu, SYSTEM_BANK, address, bytes, size);
    return address;
}

static void set_word(z80 *cpu, unsigned address, unsigned value) {
    uint8_t bytes[2];
    word_put(bytes, (uint16_t)value);
    z80_write_bank(cpu, SYSTEM_BANK, (uint16_t)address, bytes, sizeof bytes);
}

static uint16_t add_skew_table(room *r, const disk_format *format) {
    uint8_t table[UINT8_MAX];
    if (!layout_has_skew_table(format))
        return 0;
    for (unsigned sector = 0; sector < format->sectors; sector++)
        table[sector] = (uint8_t)(format_skew(format, sector) + 1);
    return add(r, table, format->sectors);
}

/* Two orders for the block mover follow it, in case its tables get a home in a spare bank. */
static uint16_t add_header(room *r, const disk_format *format) {
    uint8_t header[BDOS3_HEADER_SIZE + 2 * BLOCK_MOVER_ORDER_SIZE] = {0};
    dpb parameters = format->dpb;
    parameters.dsm = format_cpm3_last_block(format);
    if (parameters.cks == 0)
        parameters.cks = FIXED_DISK;
    dpb_encode(&parameters, header + BDOS3_HEADER_DPB);
    word_put(header + BDOS3_HEADER_SKEW, add_skew_table(r, format));
    header[BDOS3_HEADER_FILLS] = format->sector_size > RECORD_SIZE ? 0xFF : 0;
    unsigned dpb_room = r->drives_placed++ % BIOS3_DPB_ROOM_COUNT;
    word_put(header + BDOS3_HEADER_DPB_ROOM, (uint16_t)(BIOS3_DPB_ROOMS + dpb_room * DPB3_SIZE));
    return add(r, header, sizeof header);
}

static void give_home(room *r, unsigned header, unsigned size) {
    if (r->spare_next + size > BIOS3_COMMON) {
        r->spare_bank++;
        r->spare_next = 0;
    }
    uint16_t home = (uint16_t)r->spare_next, window = (uint16_t)r->window;
    uint8_t bank = (uint8_t)r->spare_bank, orders[2 * BLOCK_MOVER_ORDER_SIZE];
    block_mover_order in = {home, window, (uint16_t)size, bank, SYSTEM_BANK};
    block_mover_order out = {window, home, (uint16_t)size, SYSTEM_BANK, bank};
    block_mover_encode(&in, orders);
    block_mover_encode(&out, orders + BLOCK_MOVER_ORDER_SIZE);
    z80_write_bank(r->cpu, SYSTEM_BANK, (uint16_t)(header + BDOS3_HEADER_SIZE), orders,
                   sizeof orders);
    set_word(r->cpu, header + BDOS3_HEADER_PAGING, header + BDOS3_HEADER_SIZE);
    r->spare_next += size;
}

static void place_tables(room *r, unsigned header, tables t) {
    unsigned base = r->window;
    if (r->next + t.size <= BIOS3_TABLES_END)
        base = take(r, t.size);
    else
        give_home(r, header, t.size);
    set_word(r->cpu, header + BDOS3_HEADER_ALLOCATION, base);
    set_word(r->cpu, header + BDOS3_HEADER_BUCKETS, base + t.buckets);
    set_word(r->cpu, header + BDOS3_HEADER_BUCKET_MASK, t.bucket_count - 1);
    set_word(r->cpu, header + BDOS3_HEADER_LINKS, base + t.links);
    set_word(r->cpu, header + BDOS3_HEADER_TAGS, base + t.tags);
}

static void tell_kinds_of_drives(machine *m) {
    unsigned served = 0;
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (drives_files(machine_drives(m), number) != NULL)
            served |= 1U << number;
    }
    set_word(z80_board_cpu(m), BDOS3_SERVED_DRIVES, served);
    set_word(z80_board_cpu(m), BDOS3_PROTECTED_DRIVES,
             drives_read_only(machine_drives(m)) & ~served);
}

void layout3_renew_tables(layout *plan, machine *m) {
    room r = {.cpu = z80_board_cpu(m), .next = FIRST_HEADER, .spare_bank = FIRST_SPARE_BANK};
    uint16_t headers[DRIVE_COUNT] = {0};
    unsigned total = 0, largest = 0;
    layout_note_formats(plan, m);
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (plan->formats[number] != NULL) {
            unsigned size = measure(plan->formats[number]).size;
            headers[number] = add_header(&r, plan->formats[number]);
            total += size;
            largest = size > largest ? size : largest;
        }
        set_word(r.cpu, GENERIC_DRIVE_TABLE + 2 * number, headers[number]);
    }
    if (r.next + total > BIOS3_TABLES_END)
        r.window = take(&r, largest);
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (headers[number] != 0)
            place_tables(&r, headers[number], measure(plan->formats[number]));
    }
    set_word(r.cpu, BIOS3_WINDOW_OWNER, 0);
    set_word(r.cpu, BDOS3_LOGIN, 0);
    tell_kinds_of_drives(m);
}

void layout3_install(layout *plan, machine *m, bank_card *banks) {
    z80 *cpu = z80_board_cpu(m);
    bank_card_set_up(banks, Z80_BANK_LIMIT, BIOS3_COMMON / Z80_BANK_UNIT);
    z80_write_block(cpu, BIOS3_ORIGIN, guest_generic_cpm3.bytes, guest_generic_cpm3.size);
    layout3_renew_tables(plan, m);
    cpu->pc = BIOS3_BOOT;
}

void layout3_load_ccp(machine *m) {
    z80_write_bank(z80_board_cpu(m), PROGRAM_BANK, PROGRAM_START, guest_ccp3.bytes,
                   guest_ccp3.size);
}

void layout3_disk_changed(machine *m, unsigned number) {
    z80 *cpu = z80_board_cpu(m);
    set_word(cpu, BDOS3_CHANGED_DRIVES, z80_read_word(cpu, BDOS3_CHANGED_DRIVES) | 1U << number);
    z80_write(cpu, (uint16_t)(BDOS3_READY_DRIVES + number), 0);
    tell_kinds_of_drives(m);
}
