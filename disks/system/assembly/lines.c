#include "lines.h"

#include <string.h>

#include "fault.h"

enum {
    PAGE_BREAK = 0x8A /* WordStar's line feed at the end of a page */
};

char line[LINE_LIMIT + 1];
bool strips_bit_7;

void line_file_open(line_file *source, const file *named) {
    source->number = 0;
    reader_open(&source->in, named, source->record, sizeof source->record);
}

/* Copies what the reader has buffered and `line` has room for, up to a control code other than a
 * tab. Returns the end of the copy. It is in lines_loop.s. */
char *copy_plain(reader *in, char *to);
_Static_assert(offsetof(reader, next) == 0 && offsetof(reader, end) == sizeof(uint8_t *),
               "copy_plain knows the reader's layout");

/* A host directory drops the byte-order mark, but a file on an image may still have it. */
static void drop_byte_order_mark(void) {
    static const char mark[] = "\xEF\xBB\xBF";
    if (!memcmp(line, mark, sizeof mark - 1))
        for (char *at = line; (*at = at[sizeof mark - 1]); at++) {
        }
}

bool line_file_read(line_file *source) {
    static reader *in;
    static char *end;
    in = &source->in;
    end = line;
    for (;;) {
        if (!strips_bit_7)
            end = copy_plain(in, end);
        *end = '\0';
        uint8_t character = reader_text(in);
        if (character == '\r' && (character = reader_text(in)) == PAGE_BREAK)
            break;
        if (strips_bit_7)
            character &= 0x7F;
        if (character == END_OF_TEXT && end == line)
            return false;
        if (character == '\n' || character == END_OF_TEXT)
            break;
        if (!character || character == '\r' || character == '\f')
            continue;
        if (end == line + LINE_LIMIT)
            fault('O', "the line is longer than 255 characters");
        else
            *end++ = character;
    }
    if (!source->number++)
        drop_byte_order_mark();
    return true;
}
