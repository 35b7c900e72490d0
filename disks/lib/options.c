#include "options.h"

#include "console.h"

static bool is_letter(char c) {
    return upper(c) >= 'A' && upper(c) <= 'Z';
}

bool scan_keyword(const char *keyword, uint8_t least) {
    scan_peek();
    uint8_t length = 0;
    for (; is_letter(scan_at[length]); length++)
        if (upper(scan_at[length]) != keyword[length])
            return false;
    if (length < least)
        return false;
    scan_at += length;
    return true;
}

bool scan_switch(const char *keyword, uint8_t least, bool *on) {
    const char *start = scan_at;
    bool denied = scan_take("NO");
    if (!scan_keyword(keyword, least)) {
        scan_at = start;
        return false;
    }
    *on = !denied;
    return true;
}

void scan_or_ask(const char *question) {
    if (scan_peek())
        return;
    say("%s", question);
    char *typed = read_line();
    scan_at = typed;
    for (; *typed; typed++)
        *typed = upper(*typed);
}

void scan_options(bool (*scan_option)(void)) {
    if (scan_take("[")) {
        while (!scan_take("]") && scan_peek()) {
            if (!scan_option())
                fail("no such option: %s; see HELP %s", scan_at, program_name);
            scan_take(",");
        }
    }
    scan_end();
}
