/* RENAME: what the CCP's command of that name leaves to a program. */
#include <string.h>

#include "console.h"
#include "matches.h"
#include "options.h"

const char program_name[] = "RENAME";

static file new_pattern, old_pattern;

static void scan_name(file *named, const char *question) {
    scan_or_ask(question);
    scan_file(named);
    if (named->name[0] == ' ')
        fail("a file name is needed; see HELP REN");
    scan_password();
}

static void check_patterns(void) {
    if (new_pattern.drive && old_pattern.drive && new_pattern.drive != old_pattern.drive)
        fail("both names must be on one drive");
    new_pattern.drive = old_pattern.drive |= new_pattern.drive;
    for (uint8_t at = 0; at < NAME_SIZE; at++)
        if ((new_pattern.name[at] == '?') != (old_pattern.name[at] == '?'))
            fail("both names need their wildcards in the same places");
    if (!memcmp(new_pattern.name, old_pattern.name, NAME_SIZE))
        fail("both names are the same");
}

static void rename_one(const file *found) {
    static file renamed;
    renamed = new_pattern;
    for (uint8_t at = 0; at < NAME_SIZE; at++)
        if (renamed.name[at] == '?')
            renamed.name[at] = found->name[at] & ~ATTRIBUTE;
    file_check_writable(found);
    if (file_find(&renamed)) {
        file_check_writable(&renamed);
        if (!confirm("%f exists; replace it", &renamed)) {
            say("%s: %f keeps its name\n", program_name, found);
            set_failed();
            return;
        }
        file_erase(&renamed);
    }
    use_password();
    file_rename(found, &renamed);
    if (file_is_pattern(&new_pattern))
        say("%f=%f\n", &renamed, found);
}

int main(void) {
    scan_name(&new_pattern, "Enter New Name: ");
    if (!scan_take("="))
        scan_take(",");
    scan_name(&old_pattern, "Enter Old Name: ");
    scan_end();
    check_patterns();
    matches_each(&old_pattern, rename_one);
    return 0;
}
