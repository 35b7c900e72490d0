/* ERASE: what the CCP's command of that name leaves to a program. */
#include "console.h"
#include "matches.h"
#include "options.h"

const char program_name[] = "ERASE";

static bool confirming;

static bool scan_option(void) {
    confirming = true;
    return scan_keyword("CONFIRM", 1);
}

static void erase(const file *found) {
    if (found->name[READ_ONLY_AT] & ATTRIBUTE) {
        say("%s: %f is read-only, and stays\n", program_name, found);
        set_failed();
    } else if (!confirming || confirm("%f", found)) {
        use_password();
        file_erase(found);
    }
}

int main(void) {
    static file pattern;
    scan_or_ask("Enter filename: ");
    scan_file(&pattern);
    if (pattern.name[0] == ' ')
        fail("a file name is needed; see HELP ERA");
    scan_password();
    scan_options(scan_option);
    file_check_drive(&pattern);
    if (!confirming && file_is_pattern(&pattern) && !confirm("ERASE %f", &pattern))
        return 0;
    matches_each(&pattern, erase);
    return 0;
}
