#include "listing.h"

#include "assembly/fault.h"
#include "assembly/report.h"
#include "assembly/space.h"
#include "assembly/text_output.h"
#include "code.h"
#include "console.h"
#include "sorting.h"

enum {
    ROW_BYTES = 4,
    MOST_BYTES = 64
};

static writer out;
static uint8_t *bytes; /* of the current line; NULL without a listing */
static uint8_t count;
static uint16_t value;
static bool has_value, paused;

void listing_open(const file *named) {
    writer_open(&out, named, space_keep(RECORD_SIZE), RECORD_SIZE);
    bytes = space_keep(MOST_BYTES);
    has_value = paused = false;
}

void listing_show(bool on) {
    paused = !on;
}

void listing_value(uint16_t shown) {
    value = shown;
    has_value = true;
}

void listing_byte(uint8_t byte) {
    if (!bytes || count == MOST_BYTES)
        return;
    if (!count)
        listing_value(location);
    bytes[count++] = byte;
}

static void list_row(uint8_t first) {
    say(has_value ? "%4x " : "     ", value + first);
    for (uint8_t at = first; at < first + ROW_BYTES; at++)
        say(at < count ? "%2x " : "   ", bytes[at]);
}

void listing_line(bool expanded) {
    if (bytes && (!paused || fault_letter)) {
        say_into(&out);
        say("%5u%c ", reported_file->number, expanded ? '+' : ' ');
        list_row(0);
        say("%s\n", line);
        for (uint8_t first = ROW_BYTES; first < count; first += ROW_BYTES) {
            say("       ");
            list_row(first);
            say("\n");
        }
        if (fault_letter)
            say("*** %s%s\n", fault_message, fault_subject);
        say_into(NULL);
    }
    count = 0;
    has_value = false;
}

void listing_close(void) {
    if (!bytes)
        return;
    say_into(&out);
    say("\n");
    for (const symbol *each = symbols_sorted(); each; each = each->next)
        if (each->flags & PASS_BITS && each->name[0] != '/' && each->name[1] != '.')
            say("%4x %s\n", each->value, each->name);
    say_into(NULL);
    writer_close(&out);
}
