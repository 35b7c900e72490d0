#include "include.h"

#include <string.h>

#include "assembly/client.h"
#include "assembly/fault.h"
#include "assembly/lexer.h"
#include "assembly/report.h"
#include "assembly/space.h"
#include "console.h"
#include "scan.h"
#include "source.h"

const char *include_path;

static file included;

void source_open(const file *named) {
    static source *opened;
    opened = source_push();
    if (asm_rules)
        *(opened->body = space_borrow(sizeof line)) = '\0';
    line_file_open(opened->file = space_borrow(sizeof(line_file)), named);
}

bool source_find(file *named, const char *types) {
    if (!file_has_type(named, "   "))
        return file_find(named) != NULL;
    for (; *types; types += TYPE_LENGTH) {
        file_set_type(named, types);
        if (file_find(named))
            return true;
    }
    file_set_type(named, "   ");
    return false;
}

static bool is_on(uint8_t drive) {
    included.drive = drive;
    return source_find(&included, asm_rules ? "LIB   MAC" : "MACLIB   Z80");
}

static bool is_on_path(void) {
    if (is_on(reported_file->in.source.drive))
        return true;
    for (const char *letter = include_path; *letter > ' '; letter++)
        if (is_on(*letter - 'A' + 1))
            return true;
    return is_on(0);
}

static void read_name(void) {
    char quote = is_quote(lex_peek()) ? *cursor++ : '\0';
    char *end = strchr(cursor, quote);
    if (!end)
        report_fatal("the file name has no closing quote");
    *end = '\0';
    scan_at = cursor;
    scan_file(&included);
    *end = quote;
    cursor = (char *)scan_at;
    if (quote)
        lex_expect(quote);
    lex_expect_end();
}

void source_include(void) {
    read_name();
    if (included.name[0] == ' ') {
        fault('S', "a file name is missing");
        return;
    }
    if (file_is_pattern(&included) || !(included.drive ? is_on(included.drive) : is_on_path()))
        fail("%f:%u: %f not found", &reported_file->in.source, reported_file->number, &included);
    source_open(&included);
}
