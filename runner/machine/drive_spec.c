#include "machine/drive_spec.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/memory.h"

static bool set_format(drive_spec *spec, const char *value, problem *why) {
    free(spec->format);
    spec->format = memory_format("%s", value);
    return *value != 0 ||
           problem_set(why, "format= needs a name; `koffer disk formats` lists them");
}

enum {
    CHOICES = 3
};

/* Returns the number of the name, or -1. */
static int choose(const char *option, const char *const names[CHOICES], const char *value,
                  problem *why) {
    for (int index = 0; index < CHOICES; index++) {
        if (strcasecmp(value, names[index]) == 0)
            return index;
    }
    problem_set(why, "%s=%s is not one of %s, %s, %s", option, value, names[0], names[1], names[2]);
    return -1;
}

static bool set_text(drive_spec *spec, const char *value, problem *why) {
    int choice = choose("text", (const char *const[]){"auto", "raw", "unix"}, value, why);
    spec->for_directory = true;
    spec->text = choice > 0 ? (drive_text)choice : DRIVE_TEXT_AUTO;
    return choice >= 0;
}

static bool set_case(drive_spec *spec, const char *value, problem *why) {
    int choice = choose("case", (const char *const[]){"auto", "lower", "upper"}, value, why);
    spec->for_directory = true;
    spec->letter_case = choice > 0 ? (drive_case)choice : DRIVE_CASE_AUTO;
    return choice >= 0;
}

static bool add_raw(drive_spec *spec, const char *value, problem *why) {
    if (*value == 0 || strpbrk(value, "/: ") != NULL)
        return problem_set(why, "raw=%s is not a pattern of file names, such as *.FTH", value);
    char *before = spec->raw;
    spec->raw = memory_format("%s %s", before != NULL ? before : "", value);
    spec->for_directory = true;
    free(before);
    return true;
}

static bool set_pad(drive_spec *spec, const char *value, problem *why) {
    size_t digits = strspn(value, "0123456789abcdefABCDEF");
    if (digits < 1 || digits > 2 || (value[digits] != 0 && strcasecmp(value + digits, "h") != 0))
        return problem_set(why, "pad=%s is not a hexadecimal byte, such as 1A or 00", value);
    spec->for_directory = true;
    spec->pad = (uint8_t)strtoul(value, NULL, 16);
    return true;
}

static bool set_member(drive_spec *spec, const char *value, problem *why) {
    free(spec->member);
    spec->member = memory_format("%s", value);
    return *value != 0 || problem_set(why, "member= needs a name; `koffer disk ls` lists them");
}

static bool set_files(drive_spec *spec, const char *value, problem *why) {
    (void)value, (void)why;
    return spec->files = true;
}

static bool set_stays_packed(drive_spec *spec, const char *value, problem *why) {
    (void)value, (void)why;
    return spec->stays_packed = true;
}

static bool set_access(drive_spec *spec, drive_access access, problem *why) {
    if (spec->access != DRIVE_ACCESS_DEFAULT && spec->access != access)
        return problem_set(why, "give only one of ro, rw and scratch");
    spec->access = access;
    return true;
}

static const struct drive_option {
    const char *name;
    bool (*set)(drive_spec *spec, const char *value, problem *why);
    drive_access access;
    bool yields; /* to a file whose name ends so */
} options[] = {
    {"format=", .set = set_format},
    {"text=", .set = set_text},
    {"pad=", .set = set_pad},
    {"raw=", .set = add_raw},
    {"case=", .set = set_case},
    {"member=", .set = set_member, .yields = true},
    {"files", .set = set_files, .yields = true},
    {"raw", .set = set_stays_packed, .yields = true},
    {"ro", .access = DRIVE_ACCESS_READ_ONLY},
    {"rw", .access = DRIVE_ACCESS_READ_WRITE},
    {"scratch", .access = DRIVE_ACCESS_SCRATCH},
};

static const struct drive_option *find_option(const char *word) {
    for (size_t index = 0; index < COUNT_OF(options); index++) {
        const struct drive_option *o = &options[index];
        bool has_value = strchr(o->name, '=') != NULL;
        if (strncasecmp(word, o->name, strlen(o->name) + !has_value) == 0)
            return o;
    }
    return NULL;
}

/* Takes options off the end of the path, so that a path may hold commas of its own. */
static bool take_options(drive_spec *spec, problem *why) {
    for (char *comma; (comma = strrchr(spec->path, ',')) != NULL; *comma = 0) {
        const char *word = comma + 1;
        const struct drive_option *o = find_option(word);
        if ((o == NULL || o->yields) && access(spec->path, F_OK) == 0)
            return true;
        if (o == NULL)
            return problem_set(why,
                               "there is no %s, and '%s' is not one of the drive options "
                               "format=NAME, ro, rw, scratch, text=auto|raw|unix, pad=HEX, "
                               "raw=PATTERN, case=auto|lower|upper, member=NAME, files, raw",
                               spec->path, word);
        if (o->set ? !o->set(spec, word + strlen(o->name), why) : !set_access(spec, o->access, why))
            return false;
    }
    return *spec->path != 0 || problem_set(why, "the path is empty");
}

bool drive_spec_parse(const char *text, unsigned *drive, drive_spec *spec, problem *why) {
    *drive = (unsigned)(toupper((unsigned char)text[0]) - 'A');
    const char *equals = *drive < DRIVE_COUNT ? text + 1 + (text[1] == ':') : "";
    if (*equals != '=')
        return problem_set(why, "'%s' is not X=PATH with a drive letter from A to P", text);
    *spec = (drive_spec){.path = memory_format("%s", equals + 1), .pad = DRIVE_DEFAULT_PAD};
    if (take_options(spec, why))
        return true;
    drive_spec_free(spec);
    return false;
}

bool drive_spec_is_file(const drive_spec *spec) {
    return spec->path != NULL && strcmp(spec->path, "none") != 0 && access(spec->path, F_OK) == 0;
}

void drive_spec_free(drive_spec *spec) {
    free(spec->path);
    free(spec->format);
    free(spec->raw);
    free(spec->member);
    *spec = (drive_spec){0};
}
