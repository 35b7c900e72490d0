/* HELP: lists the commands, or shows the page of one. tools/help_pages.py packs the pages. */
#include <string.h>

#include "console.h"
#include "scan.h"

#ifdef CPM3
#include "pages3.h"
#else
#include "pages.h"
#endif

enum {
    NAME_COLUMN = 9,
};

const char program_name[] = "HELP";

static void unpack(uint8_t code) {
    while (code >= FIRST_PAIR) {
        const uint8_t *pair = pairs + 2 * (code - FIRST_PAIR);
        unpack(pair[0]);
        code = pair[1];
    }
    if (code == '\n')
        put('\r');
    put(code);
}

static void show(const char *text) {
    while (*text)
        unpack(*text++);
}

static const char *after(const char *text) {
    return text + strlen(text) + 1;
}

static void show_heading(const char *name) {
    show(name);
    for (uint8_t column = strlen(name); column < NAME_COLUMN; column++)
        put(' ');
    show(after(name));
    show("\n");
}

int main(void) {
    bool listing = !scan_peek();
    const char *topic = scan_at;
    for (const char *name = (const char *)pages; *name; name = after(after(after(name)))) {
        scan_at = topic;
        if (listing) {
            show_heading(name);
        } else if (scan_take(name) && !scan_peek()) {
            show_heading(name);
            show("\n");
            show(after(after(name)));
            return 0;
        }
    }
    if (!listing)
        fail("no page on %s; HELP alone lists them", topic);
    return 0;
}
