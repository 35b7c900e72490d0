#include "rel/command.h"

#include <string.h>

#include "assembly/space.h"
#include "reader.h"
#include "scan.h"

static void keep(char c) {
    *(char *)space_keep(1) = c;
}

static void keep_file(void) {
    static reader in;
    static file named;
    rel_scan_file(&named);
    if (file_has_type(&named, "   "))
        file_set_type(&named, "LNK");
    reader_open(&in, &named, space_borrow(RECORD_SIZE), RECORD_SIZE);
    bool in_comment = false;
    for (char c; (c = reader_text(&in)) != END_OF_TEXT;) {
        in_comment = c == ';' || (in_comment && c != '\n');
        keep(in_comment || c < ' ' ? ' ' : upper(c));
    }
    space_top += RECORD_SIZE;
}

void rel_read_command(void) {
    const char *whole = space_bottom;
    for (char before = ' '; *scan_at; before = scan_at[-1]) {
        char c = *scan_at++;
        if (c == '@' && strchr(" ,=", before))
            keep_file();
        else
            keep(c);
    }
    keep('\0');
    scan_at = whole;
}

void rel_scan_file(file *named) {
    char *slash = strchr(scan_at, '/');
    if (slash)
        *slash = '\0';
    scan_one_file(named);
    if (slash)
        *slash = '/';
}

bool rel_find_file(file *named) {
    if (!file_has_type(named, "   "))
        return file_find(named) != NULL;
    file_set_type(named, "IRL");
    bool has_indexed = file_find(named) != NULL;
    file_set_type(named, "REL");
    if (file_find(named))
        return true;
    if (has_indexed)
        file_set_type(named, "IRL");
    return has_indexed;
}
