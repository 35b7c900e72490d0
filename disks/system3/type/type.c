/* TYPE: what the CCP's command of that name leaves to a program. */
#include "console.h"
#include "matches.h"
#include "options.h"
#include "reader.h"
#include "scb.h"

const char program_name[] = "TYPE";

static bool paging;
static uint8_t lines_shown;

static bool scan_option(void) {
    return scan_switch("PAGE", 1, &paging);
}

static void count_line(void) {
    if (!paging || ++lines_shown < scb()[SCB_PAGE_LENGTH] - 1)
        return;
    lines_shown = 0;
    say("\nPress RETURN to Continue ");
    if (bdos(BDOS_KEY, 0) == CONTROL_C)
        finish();
    say("\n");
}

static void show(const file *named) {
    static reader in;
    static uint8_t buffer[8 * RECORD_SIZE];
    use_password();
    reader_open(&in, named, buffer, sizeof buffer);
    for (uint8_t c; (c = reader_text(&in)) != END_OF_TEXT;) {
        put(c);
        if (c == '\n')
            count_line();
    }
}

static void show_with_name(const file *found) {
    say("\n%f\n", found);
    count_line();
    count_line();
    show(found);
}

int main(void) {
    static file pattern;
    paging = !scb()[SCB_PAGE_MODE];
    scan_or_ask("Enter file: ");
    scan_file(&pattern);
    if (pattern.name[0] == ' ')
        fail("a file name is needed; see HELP TYPE");
    scan_password();
    scan_options(scan_option);
    if (file_is_pattern(&pattern))
        matches_each(&pattern, show_with_name);
    else
        show(&pattern);
    return 0;
}
