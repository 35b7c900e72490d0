#include "boards/generic/bank_card.h"

enum {
    COUNT = BANK_CARD_FIRST_PORT,
    SELECT = BANK_CARD_SELECT_PORT,
    PAGES,
    PROTECTION,
};

enum {
    FIRST_PAGES = 0xC0,
    RAISES_NMI = 0x40,
    HAS_REFUSED = 0x80,
};

static uint16_t common_start(const bank_card *card) {
    return (uint16_t)(card->pages * Z80_BANK_UNIT);
}

static void protect(bank_card *card, uint8_t value) {
    if ((value != 0) != (card->protection != 0)) {
        z80_protect(card->cpu, common_start(card), (size_t)(Z80_MEMORY_SIZE - common_start(card)),
                    value != 0);
        machine_charge(card->machine, COST_RECORD);
    }
    card->protection = value;
}

void bank_card_reset(bank_card *card, machine *m) {
    protect(card, 0);
    if (card->count != 0) {
        z80_select_bank(card->cpu, 0);
        z80_set_banks(card->cpu, 1, Z80_MEMORY_SIZE);
    }
    *card = (bank_card){.machine = m, .cpu = z80_board_cpu(m), .pages = FIRST_PAGES};
}

static void set_pages(bank_card *card, uint8_t pages) {
    uint8_t protection = card->protection;
    if (card->count != 0 || pages == 0)
        return;
    protect(card, 0);
    card->pages = pages;
    protect(card, protection);
}

/* Programs for other machines have other things at these ports, so nonsense is ignored. */
static void set_count(bank_card *card, uint8_t count) {
    if (card->count != 0 || count == 0 || count > Z80_BANK_LIMIT)
        return;
    card->count = count;
    z80_set_banks(card->cpu, count, common_start(card));
    machine_note_work(card->machine); /* what was seen of the old memory no longer compares */
}

void bank_card_set_up(bank_card *card, uint8_t count, uint8_t pages) {
    set_pages(card, pages);
    set_count(card, count);
}

static void select_bank(const bank_card *card, uint8_t bank) {
    if (bank < card->count)
        z80_select_bank(card->cpu, bank);
    else if (card->count != 0)
        machine_end(card->machine, STATUS_STUCK,
                    "the guest selects bank %u, but has set up only banks 0 to %u", bank,
                    card->count - 1);
}

uint8_t bank_card_read(const bank_card *card, uint8_t port) {
    switch (port) {
    case COUNT: return (uint8_t)z80_bank_count(card->cpu);
    case SELECT: return (uint8_t)z80_selected_bank(card->cpu);
    case PAGES: return card->pages;
    default: return card->protection;
    }
}

void bank_card_write(bank_card *card, uint8_t port, uint8_t value) {
    switch (port) {
    case COUNT: set_count(card, value); break;
    case SELECT: select_bank(card, value); break;
    case PAGES: set_pages(card, value); break;
    default: protect(card, value);
    }
}

void bank_card_store_refused(bank_card *card) {
    card->protection |= HAS_REFUSED;
    if (card->protection & RAISES_NMI)
        z80_nmi(card->cpu);
}
