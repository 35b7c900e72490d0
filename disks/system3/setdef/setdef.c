/* SETDEF: shows and sets where the CCP looks for programs, and how it talks. */
#include <string.h>

#include "console.h"
#include "options.h"
#include "scb.h"

/* In SCB_CCP_FLAGS */
enum {
    SHOWS_PROGRAMS = 0x03,
    ORDER_FIELD = 0x18,
    ORDER_SHIFT = 3,
    COM_THEN_SUB = 0x08,
    SUB_THEN_COM = 0x10,
};

/* The settings, as bits */
enum {
    CHAIN = 1,
    ORDER = 2,
    TEMPORARY = 4,
    PAGE = 8,
    DISPLAY = 16,
};

const char program_name[] = "SETDEF";

/* Nothing is changed until the whole line is understood. */
static uint8_t chain[SCB_CHAIN_SIZE], order, temporary_drive, named;
static bool paging, displaying;

/* From 1, or 0 for the current one. */
static uint8_t scan_drive(void) {
    if (scan_take("*") || scan_keyword("DEFAULT", 3))
        return 0;
    char letter = scan_peek();
    if (letter < 'A' || letter > 'P' || (scan_at[1] >= 'A' && scan_at[1] <= 'Z'))
        fail("expected a drive from A: to P:, or *, at: %s", scan_at);
    scan_at++;
    scan_take(":");
    return letter - 'A' + 1;
}

static void scan_chain(void) {
    uint8_t count = 0;
    memset(chain, SCB_CHAIN_END, sizeof chain);
    do {
        if (count == sizeof chain)
            fail("the chain has up to four drives");
        uint8_t drive = scan_drive();
        if (memchr(chain, drive, count))
            fail("a drive is named twice");
        chain[count++] = drive;
    } while (scan_take(","));
    named |= CHAIN;
}

static void scan_order(void) {
    bool opened = scan_take("=") && scan_take("(");
    bool sub_first = scan_take("SUB");
    bool has_first = sub_first || scan_take("COM");
    bool has_second = scan_take(",");
    if (!opened || !has_first || (has_second ? !scan_take(sub_first ? "COM" : "SUB") : sub_first) ||
        !scan_take(")"))
        fail("ORDER is =(COM), =(COM,SUB) or =(SUB,COM)");
    order = sub_first ? SUB_THEN_COM : has_second ? COM_THEN_SUB : 0;
}

static bool scan_option(void) {
    if (scan_keyword("ORDER", 1)) {
        scan_order();
        named |= ORDER;
    } else if (scan_keyword("TEMPORARY", 1)) {
        if (!scan_take("="))
            fail("TEMPORARY needs = and a drive");
        temporary_drive = scan_drive();
        named |= TEMPORARY;
    } else if (scan_switch("PAGE", 1, &paging)) {
        named |= PAGE;
    } else if (scan_switch("DISPLAY", 1, &displaying)) {
        named |= DISPLAY;
    } else {
        return false;
    }
    return true;
}

static void show_drive(uint8_t drive) {
    say(drive ? "%c:\n" : "Default\n", 'A' - 1 + drive);
}

static void show(void) {
    static const char ordinals[][4] = {"1st", "2nd", "3rd", "4th"};
    static const char *const orders[] = {"COM", "COM, SUB", "SUB, COM", "PRL, COM"};
    for (uint8_t at = 0; named & CHAIN && at < sizeof chain && chain[at] != SCB_CHAIN_END; at++) {
        say("%s Drive            - ", ordinals[at]);
        show_drive(chain[at]);
    }
    if (named & ORDER)
        say("Search Order         - %s\n", orders[order >> ORDER_SHIFT]);
    if (named & TEMPORARY) {
        say("Temporary Drive      - ");
        show_drive(temporary_drive);
    }
    if (named & PAGE)
        say("Console Page Mode    - %s\n", paging ? "On" : "Off");
    if (named & DISPLAY)
        say("Program Name Display - %s\n", displaying ? "On" : "Off");
}

int main(void) {
    uint8_t *block = scb(), *flags = block + SCB_CCP_FLAGS;
    memcpy(chain, block + SCB_SEARCH_CHAIN, sizeof chain);
    order = *flags & ORDER_FIELD;
    temporary_drive = block[SCB_TEMPORARY_DRIVE];
    paging = !block[SCB_USUAL_PAGE_MODE];
    displaying = *flags & SHOWS_PROGRAMS;

    if (scan_peek() && *scan_at != '[')
        scan_chain();
    scan_options(scan_option);

    memcpy(block + SCB_SEARCH_CHAIN, chain, sizeof chain);
    *flags = (*flags & ~(ORDER_FIELD | SHOWS_PROGRAMS)) | order | (displaying ? SHOWS_PROGRAMS : 0);
    block[SCB_TEMPORARY_DRIVE] = temporary_drive;
    if (named & PAGE)
        block[SCB_PAGE_MODE] = block[SCB_USUAL_PAGE_MODE] = paging ? 0 : UINT8_MAX;
    if (!named)
        named = CHAIN | ORDER | TEMPORARY | PAGE | DISPLAY;
    show();
    return 0;
}
