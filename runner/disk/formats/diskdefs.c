#include "disk/formats/diskdefs.h"

#include <assert.h>
#include <ctype.h>
#include <libdsk.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/choice.h"
#include "base/memory.h"
#include "base/text.h"

enum {
    NUMBER_LIMIT = 1 << 30,
    FRAMED_LIMIT = 16 << 20,
    CYLINDER_LIMIT = 86, /* a floppy with more tracks has two sides */
};
#define OFFSET_LIMIT (UINT64_C(1) << 40)
#define BLANKS " \t\f\v"

static const char *const side_words[] = {
    [FORMAT_SIDES_ALTERNATE] = "alt",
    [FORMAT_SIDES_OUT_BACK] = "outback",
    [FORMAT_SIDES_OUT_OUT] = "outout",
    [FORMAT_SIDES_EXTENDED] = "extsurface",
    NULL,
};
static const char *const frame_words[] = {
    [FORMAT_FRAME_NONE] = "none",
    [FORMAT_FRAME_ALTAIR] = "altair",
    [FORMAT_FRAME_ALTAIR_MINI] = "altair-mini",
    [FORMAT_FRAME_SIMH] = "simh",
    [FORMAT_FRAME_C128] = "c128",
    NULL,
};
static_assert(COUNT_OF(frame_words) == FORMAT_FRAME_COUNT + 1, "every frame has a word");
static const char *const no_yes[] = {"no", "yes", NULL};

/* A definition on its way. Some values can be worked out only at its end. */
typedef struct draft {
    disk_format format;
    unsigned boot_tracks;
    uint64_t offset;
    char offset_unit;
    unsigned given; /* a bit for each row of `keywords` */
    unsigned line;
    problem defect;
} draft;

typedef struct parser {
    draft current;
    bool inside;
    unsigned line;
    unsigned count;
    diskdefs_receiver *receive;
    void *context;
} parser;

/* Reads hexadecimal after 0x, and else in `base`, and moves `text` past it. */
static bool scan_number(const char **text, int base, uint64_t limit, uint64_t *number) {
    char *end;
    if (!isdigit((unsigned char)**text))
        return false;
    *number = strtoull(*text, &end, strncasecmp(*text, "0x", 2) == 0 ? 16 : base);
    *text = end;
    return *number <= limit;
}

/* As in cpmtools, a leading 0 means octal here, but not in an offset or a skew table. */
static bool read_number(const char *value, unsigned limit, unsigned *out) {
    uint64_t number;
    if (!scan_number(&value, *value == '0' ? 8 : 10, limit, &number) || *value != '\0')
        return false;
    *out = (unsigned)number;
    return true;
}

static bool read_choice(const char *value, const char *const *words, int *out) {
    int choice = choice_find(words, value);
    if (choice != CHOICE_NONE)
        *out = choice;
    return choice != CHOICE_NONE;
}

static bool read_skew_table(draft *d, const char *value) {
    disk_format *format = &d->format;
    for (format->skew_count = 0; *value != '\0'; value += strspn(value, "," BLANKS)) {
        uint64_t sector;
        if (format->skew_count == FORMAT_SKEW_TABLE_LIMIT ||
            !scan_number(&value, 10, UINT8_MAX, &sector))
            return false;
        format->skew_table[format->skew_count++] = (uint8_t)sector;
    }
    return format->skew_count > 0;
}

static bool read_offset(draft *d, const char *value) {
    if (!scan_number(&value, 10, OFFSET_LIMIT, &d->offset))
        return false;
    value += strspn(value, BLANKS);
    d->offset_unit = (char)tolower((unsigned char)*value);
    return *value == '\0' || strchr("kmts", d->offset_unit) != NULL;
}

static bool read_os(draft *d, const char *value) {
    for (format_os os = FORMAT_OS_2_2; format_os_name(os) != NULL; os++) {
        if (strcasecmp(value, format_os_name(os)) == 0) {
            d->format.os = os;
            return true;
        }
    }
    return false;
}

static bool read_sides(draft *d, const char *value) {
    int sides;
    if (!read_choice(value, side_words, &sides))
        return false;
    d->format.recording.sides = (format_sides)sides;
    d->format.recording.heads = 2;
    return true;
}

static bool read_rate(draft *d, const char *value) {
    static const char *const words[] = {
        [RATE_HD] = "hd", [RATE_DD] = "dd", [RATE_SD] = "sd", [RATE_ED] = "ed", NULL,
    };
    return read_choice(value, words, &d->format.recording.rate);
}

static bool read_fm(draft *d, const char *value) {
    return read_choice(value, no_yes, &d->format.recording.fm);
}

static bool read_flag(const char *value, bool *out) {
    int choice = 0;
    bool known = read_choice(value, no_yes, &choice);
    *out = choice;
    return known;
}

static bool read_frame(draft *d, const char *value) {
    int choice = 0;
    bool known = read_choice(value, frame_words, &choice);
    d->format.frame = (format_frame)choice;
    return known;
}

static bool read_header(draft *d, const char *value) {
    static const char *const words[] = {
        [FORMAT_HEADER_NONE] = "none",
        [FORMAT_HEADER_YAZE] = "yaze",
        [FORMAT_HEADER_AMSTRAD] = "amstrad",
        NULL,
    };
    int choice = 0;
    bool known = read_choice(value, words, &choice);
    d->format.header = (format_header)choice;
    return known;
}

static bool read_mark(draft *d, const char *value) {
    uint64_t place;
    if (!scan_number(&value, 10, RECORD_SIZE, &place))
        return false;
    value += strspn(value, BLANKS);
    size_t size = strlen(value);
    if (size == 0 || size >= sizeof d->format.mark || place + size > RECORD_SIZE)
        return false;
    memcpy(d->format.mark, value, size + 1);
    d->format.mark_place = (unsigned)place;
    return true;
}

static bool read_first_sector(draft *d, const char *value) {
    unsigned number;
    if (!read_number(value, UINT8_MAX, &number))
        return false;
    d->format.recording.first_sector = (int)number;
    return true;
}

static bool read_libdsk_format(draft *d, const char *value) {
    static const format_sides orders[] = {
        [SIDES_ALT] = FORMAT_SIDES_ALTERNATE,
        [SIDES_OUTBACK] = FORMAT_SIDES_OUT_BACK,
        [SIDES_OUTOUT] = FORMAT_SIDES_OUT_OUT,
        [SIDES_EXTSURFACE] = FORMAT_SIDES_EXTENDED,
    };
    DSK_GEOMETRY geometry;
    dsk_cchar_t name;
    for (dsk_format_t id = FMT_180K; dg_stdformat(&geometry, id, &name, NULL) == DSK_ERR_OK; id++) {
        if (strcasecmp(name, value) == 0) {
            d->format.recording = (format_recording){
                .heads = geometry.dg_heads == 2 ? 2 : 1,
                .sides = orders[geometry.dg_sidedness],
                .first_sector = (int)(geometry.dg_secbase & UINT8_MAX),
                .rate = (int)geometry.dg_datarate,
                .fm = (geometry.dg_fm & RECMODE_MASK) == RECMODE_FM,
            };
            d->format.by_cylinder = true;
            d->format.inverted = geometry.dg_fm & RECMODE_COMPLEMENT;
            return true;
        }
    }
    return false;
}

enum {
    REQUIRED_KEYWORDS = 5, /* the first rows */
    KEYWORD_BOOT_TRACKS = 5,
    KEYWORD_BOOT_SECTORS,
};

/* A row without `read` is a number or a flag, stored at `field`. */
static const struct keyword {
    const char *name;
    size_t field;
    bool (*read)(draft *d, const char *value);
    const char *wants;
    bool is_flag;
} keywords[] = {
    {"seclen", .field = offsetof(draft, format.sector_size)},
    {"tracks", .field = offsetof(draft, format.tracks)},
    {"sectrk", .field = offsetof(draft, format.sectors)},
    {"blocksize", .field = offsetof(draft, format.block_size)},
    {"maxdir", .field = offsetof(draft, format.entries)},
    [KEYWORD_BOOT_TRACKS] = {"boottrk", .field = offsetof(draft, boot_tracks)},
    [KEYWORD_BOOT_SECTORS] = {"bootsec", .field = offsetof(draft, format.boot_sectors)},
    {"dirblks", .field = offsetof(draft, format.directory_blocks)},
    {"skew", .field = offsetof(draft, format.skew)},
    {"logicalextents", .field = offsetof(draft, format.extents)},
    {"skewtab", .read = read_skew_table, .wants = "up to 256 sector numbers"},
    {"offset", .read = read_offset, .wants = "a number of bytes, or one with K, M, T or S"},
    {"os", .read = read_os, .wants = "2.2, 3, isx, p2dos or zsys"},
    {"libdsk:format", .read = read_libdsk_format, .wants = "a format that libdsk knows"},
    {"sides", .read = read_sides, .wants = "alt, outback, outout or extsurface"},
    {"datarate", .read = read_rate, .wants = "SD, DD, HD or ED"},
    {"fm", .read = read_fm, .wants = "YES or NO"},
    {"secbase", .read = read_first_sector, .wants = "a number up to 255"},
    {"blocks", .field = offsetof(draft, format.block_limit)},
    {"bycylinder", offsetof(draft, format.by_cylinder), .wants = "YES or NO", .is_flag = true},
    {"complement", offsetof(draft, format.inverted), .wants = "YES or NO", .is_flag = true},
    {"wraps", offsetof(draft, format.wraps), .wants = "YES or NO", .is_flag = true},
    {"bootsonce", offsetof(draft, format.boots_once), .wants = "YES or NO", .is_flag = true},
    {"rawonly", offsetof(draft, format.raw_only), .wants = "YES or NO", .is_flag = true},
    {"frame", .read = read_frame, .wants = "altair, altair-mini, simh or c128"},
    {"header", .read = read_header, .wants = "yaze or amstrad"},
    {"mark", .read = read_mark, .wants = "a place and a word within the first 128 bytes"},
};

static bool read_value(draft *d, const struct keyword *keyword, const char *value) {
    void *field = (char *)d + keyword->field;
    if (keyword->read != NULL)
        return keyword->read(d, value);
    return keyword->is_flag ? read_flag(value, field) : read_number(value, NUMBER_LIMIT, field);
}

static bool apply_keyword(draft *d, const char *word, const char *value, problem *why) {
    for (unsigned row = 0; row < COUNT_OF(keywords); row++) {
        const struct keyword *keyword = &keywords[row];
        if (strcasecmp(word, keyword->name) != 0)
            continue;
        d->given |= 1U << row;
        if (read_value(d, keyword, value))
            return true;
        return problem_set(why, "%s wants %s, not \"%.40s\"", keyword->name,
                           keyword->wants != NULL ? keyword->wants : "a number (octal after a 0)",
                           value);
    }
    return problem_set(why, "unknown keyword \"%.40s\"", word);
}

static bool complete_offset(draft *d, problem *why) {
    uint64_t unit = 1;
    switch (d->offset_unit) {
    case 'k': unit = 1 << 10; break;
    case 'm': unit = 1 << 20; break;
    case 't': unit = format_track_size(&d->format); break;
    case 's': unit = d->format.sector_size; break;
    default: break;
    }
    d->format.offset = d->offset * unit;
    d->format.slice = d->offset > 0 && d->format.header == FORMAT_HEADER_NONE;
    return d->offset <= OFFSET_LIMIT / unit || problem_set(why, "the offset is over 1 TB");
}

static bool complete(draft *d, problem *why) {
    disk_format *format = &d->format;
    for (unsigned row = 0; row < REQUIRED_KEYWORDS; row++)
        if ((d->given & 1U << row) == 0)
            return problem_set(why, "%s is missing", keywords[row].name);
    if ((d->given & 1U << KEYWORD_BOOT_SECTORS) == 0) {
        if ((d->given & 1U << KEYWORD_BOOT_TRACKS) == 0)
            return problem_set(why, "boottrk is missing");
        uint64_t sectors = (uint64_t)d->boot_tracks * format->sectors;
        format->boot_sectors = sectors > UINT32_MAX ? UINT32_MAX : (unsigned)sectors;
    }
    if (format->skew > 1 && format->skew_count > 0)
        return problem_set(why, "skew and skewtab exclude each other");
    if (format->frame != FORMAT_FRAME_NONE &&
        (uint64_t)format->tracks * format->sectors * format->sector_size > FRAMED_LIMIT)
        return problem_set(why, "a disk in a frame holds at most %d MB", FRAMED_LIMIT >> 20);
    if (format->recording.heads == 0)
        format->recording.heads = format->tracks > CYLINDER_LIMIT ? 2 : 1;
    return format_complete(format, why) && complete_offset(d, why);
}

/* The first defect of a definition is the one to tell. */
static void note_defect(draft *d, unsigned line, const char *message) {
    if (d->defect.message[0] == '\0')
        problem_set(&d->defect, "line %u: %s", line, message);
}

static void finish(parser *p, bool ended) {
    if (!p->inside)
        return;
    draft *d = &p->current;
    problem why;
    if (!ended)
        note_defect(d, d->line, "its \"end\" is missing");
    else if (!complete(d, &why))
        note_defect(d, d->line, why.message);
    p->receive(p->context, &d->format, d->defect.message[0] != '\0' ? d->defect.message : NULL);
    p->inside = false;
}

/* Copies printable ASCII as it is, and anything else as '?'. */
static void copy_printable(char *to, size_t size, const char *text) {
    snprintf(to, size, "%s", text);
    for (; *to != '\0'; to++)
        if (*to < ' ' || *to > '~')
            *to = '?';
}

static void begin(parser *p, const char *name, const char *comment) {
    finish(p, false);
    draft *d = &p->current;
    *d = (draft){.line = p->line, .format.recording = {.first_sector = -1, .rate = -1, .fm = -1}};
    copy_printable(d->format.name, sizeof d->format.name, name);
    copy_printable(d->format.description, sizeof d->format.description, comment);
    if (*name == '\0' || strcmp(name, d->format.name) != 0 || strpbrk(name, " :,") != NULL)
        note_defect(d, p->line, "a name is up to 63 ASCII characters, without blanks, ':' or ','");
    p->inside = true;
    p->count++;
}

/* Ends `text` at the first of the `marks`, and returns what follows that. */
static char *split(char *text, const char *marks) {
    char *rest = text + strcspn(text, marks);
    if (*rest != '\0')
        *rest++ = '\0';
    return rest;
}

static char *trim(char *text) {
    text += strspn(text, BLANKS);
    for (size_t n = strlen(text); n > 0 && strchr(BLANKS, text[n - 1]) != NULL; n--)
        text[n - 1] = '\0';
    return text;
}

static void parse_line(parser *p, char *line) {
    /* Text that was copied from a web page is indented with no-break spaces. */
    for (char *at = line; (at = strstr(at, "\xC2\xA0")) != NULL;)
        memset(at, ' ', 2);
    char *comment = split(line, "#;");
    char *word = trim(line);
    const char *value = trim(split(word, BLANKS));
    problem why;
    if (strcasecmp(word, "diskdef") == 0)
        begin(p, value, trim(comment + strspn(comment, "=")));
    else if (strcasecmp(word, "end") == 0)
        finish(p, true);
    else if (p->inside && *word != '\0' && !apply_keyword(&p->current, word, value, &why))
        note_defect(&p->current, p->line, why.message);
}

bool diskdefs_parse(const uint8_t *data, size_t size, diskdefs_receiver *receive, void *context,
                    problem *why) {
    parser p = {.receive = receive, .context = context};
    buffer text = {0};
    text_decode(data, size, &text);
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] == 0)
            text.data[i] = ' ';
    char *line = (char *)text.data;
    while (line != NULL && *line != '\0' && p.count <= DISKDEFS_COUNT_LIMIT) {
        char *next = split(line, "\n");
        p.line++;
        parse_line(&p, line);
        line = next;
    }
    finish(&p, false);
    buffer_free(&text);
    return p.count <= DISKDEFS_COUNT_LIMIT ||
           problem_set(why, "it defines more than %d formats", DISKDEFS_COUNT_LIMIT);
}

static void print_layout(const disk_format *f, buffer *out) {
    if (f->boot_sectors % f->sectors == 0)
        buffer_format(out, "  boottrk %u\n", f->boot_sectors / f->sectors);
    else
        buffer_format(out, "  boottrk 0\n  bootsec %u\n", f->boot_sectors);
    if (f->offset > 0)
        buffer_format(out, "  offset %llu\n", (unsigned long long)f->offset);
    for (unsigned i = 0; i < f->skew_count; i++)
        buffer_format(out, "%s%u%s", i == 0 ? "  skewtab " : ",", f->skew_table[i],
                      i + 1 == f->skew_count ? "\n" : "");
    if (f->skew > 1)
        buffer_format(out, "  skew %u\n", f->skew);
    if (f->recording.sides != FORMAT_SIDES_ALTERNATE)
        buffer_format(out, "  sides %s\n%s", side_words[f->recording.sides],
                      f->by_cylinder ? "  bycylinder yes\n" : "");
    if (f->inverted)
        buffer_add_text(out, "  complement yes\n");
    if (f->frame != FORMAT_FRAME_NONE)
        buffer_format(out, "  frame %s\n", frame_words[f->frame]);
}

void diskdefs_print(const disk_format *f, buffer *out) {
    disk_format plain = *f; /* what a definition gives that leaves these open */
    plain.directory_blocks = plain.extents = 0;
    problem impossible;
    format_complete(&plain, &impossible);
    buffer_format(out, "diskdef %s\n  seclen %u\n  tracks %u\n  sectrk %u\n", f->name,
                  f->sector_size, f->tracks, f->sectors);
    buffer_format(out, "  blocksize %u\n  maxdir %u\n", f->block_size, f->entries);
    if (f->directory_blocks != plain.directory_blocks)
        buffer_format(out, "  dirblks %u\n", f->directory_blocks);
    if (f->extents != plain.extents)
        buffer_format(out, "  logicalextents %u\n", f->extents);
    if (f->block_limit != 0)
        buffer_format(out, "  blocks %u\n", f->block_limit);
    print_layout(f, out);
    buffer_format(out, "  os %s\nend\n", format_os_name(f->os));
}
