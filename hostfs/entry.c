#include "hostfs/entry.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

#define IN(state) (1U << ENTRY_##state)

/* The states from which each can be reached. */
static const unsigned origins[] = {
    [ENTRY_FOUND] = IN(LEFT_OUT) | IN(SAVED) | IN(OWN),
    [ENTRY_LEFT_OUT] = IN(FOUND) | IN(SAVED) | IN(OWN),
    [ENTRY_UNSAVED] = IN(FOUND) | IN(SAVED) | IN(OWN),
    [ENTRY_SAVED] = IN(FOUND) | IN(UNSAVED) | IN(OWN),
    [ENTRY_OWN] = IN(SAVED),
    [ENTRY_MEMORY] = IN(COVERING),
    [ENTRY_COVERING] = IN(FOUND) | IN(MEMORY),
    [ENTRY_ERASED] = 0,
    [ENTRY_CLASH] = IN(FOUND), /* within the scan that makes it, as UNFIT */
    [ENTRY_UNFIT] = IN(FOUND),
};

static bool is_in(const entry *e, unsigned states) {
    return states >> e->state & 1;
}

void entry_become(entry *e, entry_state state) {
    assert(e->state == state || is_in(e, origins[state]));
    e->state = state;
    e->obstacle = NULL;
}

void entry_leave_out(entry *e, entry_state state, const char *obstacle) {
    entry_become(e, state);
    assert(is_in(e, IN(LEFT_OUT) | IN(CLASH) | IN(UNFIT)) && e->contents == NULL);
    e->obstacle = obstacle;
}

bool entry_is_on_host(const entry *e) {
    return is_in(e, IN(FOUND) | IN(LEFT_OUT)) || entry_is_guests(e);
}

bool entry_is_in_memory(const entry *e) {
    return is_in(e, IN(MEMORY) | IN(COVERING));
}

bool entry_is_guests(const entry *e) {
    return is_in(e, IN(UNSAVED) | IN(SAVED) | IN(OWN));
}

entry *entry_new(folder *home, const uint8_t name[CPM_NAME_SIZE], entry_state state) {
    entry *e = memory_zeroed(1, sizeof *e);
    memcpy(e->name, name, CPM_NAME_SIZE);
    e->home = home;
    e->state = state;
    return e;
}

void entry_spell(entry *e, const char *spelling) {
    free(e->spelling);
    e->spelling = memory_format("%s", spelling);
}

void entry_free(entry *e) {
    assert(e->contents == NULL);
    free(e->counted);
    free(e->spelling);
    free(e);
}

/* Eight characters at once, since every call does this: a sum's bit 7 says if one is in a range. */
static void fold_eight(const uint8_t *name, uint8_t *folded) {
    const uint64_t each = UINT64_MAX / 0xFF;
    uint64_t word;
    memcpy(&word, name, sizeof word);
    word &= 0x7F * each;
    uint64_t lower = (word + (0x80 - 'a') * each) & ~(word + (0x7F - 'z') * each) & 0x80 * each;
    word -= lower >> 2;
    memcpy(folded, &word, sizeof word);
}

void entry_fold_name(const uint8_t name[CPM_NAME_SIZE], uint8_t folded[CPM_NAME_SIZE]) {
    enum {
        LAST_EIGHT = CPM_NAME_SIZE - 8
    };
    fold_eight(name, folded);
    fold_eight(name + LAST_EIGHT, folded + LAST_EIGHT);
}

bool entry_name_is_wild(const uint8_t name[CPM_NAME_SIZE]) {
    return memchr(name, '?', CPM_NAME_SIZE) != NULL;
}

int entry_letter_case(const entry *e) {
    int result = 0;
    for (const char *c = e->spelling; entry_is_on_host(e) && !e->hidden && *c != '\0'; c++) {
        if (*c >= 'a' && *c <= 'z')
            return 1;
        if (*c >= 'A' && *c <= 'Z')
            result = -1;
    }
    return result;
}

unsigned entry_records(const entry *e) {
    return (e->size + RECORD_SIZE - 1) / RECORD_SIZE;
}

unsigned entry_extents(const entry *e) {
    unsigned filled = (entry_records(e) + EXTENT_RECORDS - 1) / EXTENT_RECORDS;
    unsigned made = e->made_extents > 0 ? e->made_extents : 1;
    return filled > made ? filled : made;
}

unsigned entry_records_in(const entry *e, unsigned extent) {
    unsigned before = extent * EXTENT_RECORDS;
    unsigned rest = entry_records(e) > before ? entry_records(e) - before : 0;
    return rest < EXTENT_RECORDS ? rest : EXTENT_RECORDS;
}

uint8_t entry_byte_count(const entry *e) {
    return e->counted != NULL ? e->counted->count : e->size % RECORD_SIZE;
}

void entry_forget_count(entry *e) {
    free(e->counted);
    e->counted = NULL;
}

uint8_t entry_pad(const hostfs *fs) {
    return fs->habits.has_pad && fs->options.pad == TEXT_END ? fs->habits.pad : fs->options.pad;
}

void entry_extend(const hostfs *fs, buffer *bytes, size_t size) {
    assert(size > bytes->size && size % RECORD_SIZE == 0);
    size_t more = size - bytes->size, filler = -bytes->size % RECORD_SIZE;
    uint8_t *added = buffer_extend(bytes, more);
    memset(added, entry_pad(fs), filler);
    memset(added + filler, 0, more - filler);
}

const char *entry_path(const entry *e, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s/%s", e->home->path, e->spelling);
    return path;
}

bool entry_leads_outside(const hostfs *fs, const char *path) {
    char real[PATH_MAX];
    size_t length = strlen(fs->root);
    if (realpath(path, real) == NULL || strncmp(real, fs->root, length) != 0)
        return true;
    return length > 1 && real[length] != '/' && real[length] != '\0';
}

void entry_restamp(entry *e) {
    char path[PATH_MAX];
    struct stat status;
    e->seen = stat(entry_path(e, path), &status) == 0 ? stamp_of(&status) : (stamp){0};
}

void entry_report(hostfs *fs, entry *e, const char *format, ...) {
    if (e->told_notice)
        return;
    e->told_notice = true;
    char path[PATH_MAX];
    entry_path(e, path);
    for (char *c = path; *c != '\0'; c++)
        if ((uint8_t)*c < ' ')
            *c = '?';
    problem remark;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark.message, sizeof remark.message, format, arguments);
    va_end(arguments);
    reporter_say(&fs->options.notices, "%s %s", path, remark.message);
}

void entry_restamp_folder(folder *f) {
    struct stat status;
    if (stat(f->path, &status) == 0)
        f->seen = stamp_of(&status);
    f->doubtful = true;
}
