#include "term/stream.h"

#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"

enum {
    TAB_WIDTH = 8
};

void stream_set_style(stream *s, style wanted, buffer *out) {
    static const struct {
        uint8_t flag, number;
    } renditions[] = {
        {STYLE_BOLD, 1}, {STYLE_DIM, 2}, {STYLE_UNDERLINE, 4}, {STYLE_BLINK, 5}, {STYLE_INVERSE, 7},
    };
    if (!s->ansi || style_equal(s->style, wanted))
        return;
    s->style = wanted;
    buffer_add_text(out, "\033[0");
    for (size_t i = 0; i < COUNT_OF(renditions); i++)
        if (wanted.flags & renditions[i].flag)
            buffer_format(out, ";%d", renditions[i].number);
    if (wanted.foreground)
        buffer_format(out, ";3%d", wanted.foreground - 1);
    if (wanted.background)
        buffer_format(out, ";4%d", wanted.background - 1);
    buffer_add_byte(out, 'm');
}

static void put(stream *s, cell c, buffer *out) {
    stream_set_style(s, c.style, out);
    utf8_add(out, c.code);
    s->column++;
}

void stream_write_cells(stream *s, const cell *row, int from, int to, buffer *out) {
    for (int column = from; column < to; column++)
        put(s, row[column], out);
}

void stream_end_line(stream *s, buffer *out) {
    stream_set_style(s, (style){0}, out);
    if (s->column > 0)
        buffer_add_text(out, "\r\n");
    s->column = 0;
}

void stream_write(stream *s, action a, buffer *out) {
    switch (a.kind) {
    case ACTION_PRINT: put(s, (cell){a.value, a.style}, out); break;
    case ACTION_BELL: buffer_add_byte(out, '\a'); break;
    case ACTION_RETURN:
        buffer_add_byte(out, '\r');
        s->column = 0;
        break;
    case ACTION_LINE_FEED:
        stream_set_style(s, a.style, out);
        buffer_add_byte(out, '\n');
        break;
    case ACTION_TAB:
        buffer_add_byte(out, '\t');
        s->column += TAB_WIDTH - s->column % TAB_WIDTH;
        break;
    case ACTION_PAGE:
        if (s->ansi)
            stream_end_line(s, out);
        else
            buffer_add_byte(out, '\f');
        break;
    case ACTION_LEFT:
        memset(buffer_extend(out, a.value), '\b', a.value);
        s->column = s->column > a.value ? s->column - a.value : 0;
        break;
    case ACTION_RIGHT:
        if (s->ansi)
            buffer_format(out, "\033[%dC", a.value);
        else
            memset(buffer_extend(out, a.value), ' ', a.value);
        s->column += a.value;
        break;
    case ACTION_ERASE_LINE:
        if (s->ansi) {
            stream_set_style(s, (style){.background = a.style.background}, out);
            buffer_format(out, "\033[%dK", a.value);
        }
        break;
    default: break;
    }
}
