#include "base/text.h"

#include <assert.h>
#include <string.h>

#include "base/dpb.h"
#include "base/file.h"
#include "base/utf8.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
};

typedef enum encoding {
    BYTES,
    UTF16_LITTLE,
    UTF16_BIG,
} encoding;

typedef struct reader {
    const uint8_t *at;
    size_t left;
    encoding encoding;
    bool marked;
} reader;

/* Takes the next byte or 16-bit unit; -1 at the end. */
static int32_t take(reader *r) {
    size_t size = r->encoding == BYTES ? 1 : 2;
    if (r->left < size)
        return -1;
    const uint8_t *unit = r->at;
    r->at += size;
    r->left -= size;
    if (r->encoding == BYTES)
        return unit[0];
    return r->encoding == UTF16_LITTLE ? unit[0] | unit[1] << 8 : unit[0] << 8 | unit[1];
}

static int32_t peek(reader r) {
    return take(&r);
}

static bool is_text(int32_t unit) {
    return unit >= ' ' || (unit >= '\a' && unit <= '\r') || unit == 0x1B;
}

/* Without a mark, only lines of Latin text are taken for UTF-16. */
static bool is_latin_lines(reader r) {
    bool has_line_end = false;
    for (int32_t unit; (unit = take(&r)) >= 0; has_line_end |= unit == '\n' || unit == '\r')
        if (unit > UINT8_MAX || !is_text(unit))
            return false;
    return has_line_end;
}

static reader start(const uint8_t *data, size_t size) {
    if (size >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0)
        return (reader){data + 3, size - 3, BYTES, true};
    static_assert(UTF16_BIG == UTF16_LITTLE + 1, "the loop tries these two");
    for (encoding e = UTF16_LITTLE; e <= UTF16_BIG && size >= 2 && size % 2 == 0; e++) {
        reader r = {data, size, e, true};
        if (peek(r) == BYTE_ORDER_MARK)
            return (reader){data + 2, size - 2, e, true};
        if (is_latin_lines(r))
            return r;
    }
    return (reader){data, size, BYTES, false};
}

static uint32_t join_surrogates(reader *r, int32_t unit) {
    if (unit < 0xD800 || unit > 0xDFFF)
        return (uint32_t)unit;
    if (unit >= 0xDC00 || peek(*r) < 0xDC00 || peek(*r) > 0xDFFF)
        return UTF8_REPLACEMENT;
    return (uint32_t)(0x10000 + (unit - 0xD800) * 0x400 + (take(r) - 0xDC00));
}

/* Passes the printable bytes that come next, which are most of any text. Returns how many. */
static size_t pass_printable(reader *r) {
    size_t count = 0;
    while (r->encoding == BYTES && count < r->left && r->at[count] >= ' ')
        count++;
    r->at += count;
    r->left -= count;
    return count;
}

static void convert(reader r, const char *line_end, buffer *out) {
    for (int32_t unit; (unit = take(&r)) >= 0 && unit != TEXT_END;) {
        if (unit == '\r' && peek(r) == '\n')
            continue;
        if (unit == '\r' || unit == '\n')
            buffer_add_text(out, line_end);
        else if (r.encoding != BYTES)
            utf8_add(out, join_surrogates(&r, unit));
        else {
            const uint8_t *run = r.at - 1;
            buffer_add(out, run, 1 + pass_printable(&r));
        }
    }
}

void text_decode(const uint8_t *data, size_t size, buffer *out) {
    convert(start(data, size), "\n", out);
}

bool text_read_file(const char *path, size_t limit, buffer *out, problem *why) {
    buffer bytes = {0};
    bool done = file_read(path, limit, &bytes, why);
    if (done)
        text_decode(bytes.data, bytes.size, out);
    buffer_free(&bytes);
    return done;
}

void text_to_cpm(const uint8_t *data, size_t size, buffer *out) {
    convert(start(data, size), "\r\n", out);
    buffer_add_byte(out, TEXT_END);
}

void text_from_cpm(const uint8_t *data, size_t size, buffer *out) {
    for (size_t i = 0; i < size && data[i] != TEXT_END; i++)
        if (data[i] != '\r' || i + 1 == size || data[i + 1] != '\n')
            buffer_add_byte(out, data[i]);
}

typedef struct survey {
    bool plain; /* it holds only what text holds; the rest is known only then */
    bool marked;
    bool has_lf;
    bool has_bare_lf;
    bool has_bare_cr;
} survey;

static survey take_survey(const uint8_t *data, size_t size) {
    reader r = start(data, size);
    survey s = {.marked = r.marked};
    int32_t previous = 0;
    for (int32_t unit; (unit = take(&r)) >= 0; previous = unit) {
        if (unit >= ' ')
            pass_printable(&r);
        if (!is_text(unit))
            return s;
        s.has_lf |= unit == '\n';
        s.has_bare_lf |= unit == '\n' && previous != '\r';
        s.has_bare_cr |= previous == '\r' && unit != '\n';
    }
    s.has_bare_cr |= previous == '\r';
    s.plain = true;
    return s;
}

bool text_is_plain(const uint8_t *data, size_t size) {
    return take_survey(data, size).plain;
}

bool text_needs_conversion(const uint8_t *data, size_t size) {
    survey s = take_survey(data, size);
    /* Among CR LF, a lone CR overprints a line. */
    return s.plain && (s.marked || s.has_bare_lf || (s.has_bare_cr && !s.has_lf));
}

bool text_has_unix_lines(const uint8_t *data, size_t size) {
    survey s = take_survey(data, size);
    return s.plain && s.has_bare_lf && memchr(data, 0, size) == NULL;
}

void text_add_returns(const uint8_t *data, size_t size, buffer *out) {
    size_t done = 0;
    for (size_t at = 0; at < size; at++) {
        if (data[at] != '\n' || (at > 0 && data[at - 1] == '\r'))
            continue;
        buffer_add(out, data + done, at - done);
        buffer_add_byte(out, '\r');
        done = at;
    }
    buffer_add(out, data + done, size - done);
}

static bool is_filler(const uint8_t *data, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (data[i] != TEXT_END && data[i] != 0 && data[i] != '\n' && data[i] != '\r')
            return false;
    return true;
}

/* CP/M's own texts can have an LF alone too, but few: MBASIC continues a line with LF CR, and
 * WordStar sets bit 7 in the CR of a line that it has wrapped. */
bool text_is_ended_with_lf(const uint8_t *data, size_t size, bool leftovers) {
    const uint8_t *end = size > 0 ? memchr(data, TEXT_END, size) : NULL;
    if (end == NULL)
        return false;
    size_t length = (size_t)(end - data), feeds = 0, returns = 0;
    for (size_t i = 0; i < length; i++) {
        feeds += data[i] == '\n';
        returns += data[i] == '\r' || (data[i] == ('\r' | 0x80) && data[i + 1] == '\n');
    }
    return feeds > 2 * returns && text_is_plain(data, length) &&
           (is_filler(end, size - length) || (leftovers && size - length <= RECORD_SIZE));
}

bool text_is_spoilt(const uint8_t *data, size_t size) {
    enum {
        BYTES_FOR_A_STRAY = 100
    };
    size_t strays = 0, lines = 0;
    for (size_t i = 0; i < size; i++) {
        strays += !is_text(data[i]);
        lines += data[i] == '\n';
        if (data[i] == '\r' || strays * BYTES_FOR_A_STRAY > size)
            return false;
    }
    return strays > 0 && lines > strays;
}

bool text_is_cpm(const uint8_t *data, size_t size) {
    size_t length = 0;
    while (length < size && data[length] != TEXT_END)
        length++;
    survey s = take_survey(data, length);
    if (length == 0 || !s.plain || s.marked || s.has_bare_lf || s.has_bare_cr)
        return false;
    if (data[0] >= 0xFE) /* at another length, this could be read as UTF-16's mark */
        return false;
    size_t filled = length;
    while (filled < size && (data[filled] == TEXT_END || data[filled] == 0))
        filled++;
    /* Many programs leave what their buffer held in the rest of the last record. */
    return filled == size || (size - length <= RECORD_SIZE && s.has_lf);
}
