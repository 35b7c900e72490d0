#include "disk/archives/names.h"

#include <assert.h>
#include <ctype.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/size.h"

enum {
    SMALL_NUMBERS = 9,
};

/* Who keeps a name that several want: the first of these. */
typedef enum claim {
    STORED_SO,
    UNPACKS_SO,
    MADE_TO_FIT,
    CLAIMS,
} claim;

static void fill_field(uint8_t *field, size_t size, const char *text, size_t length) {
    while (length > 0 && text[length - 1] == ' ')
        length--;
    memset(field, ' ', size);
    for (size_t i = 0; i < size_smaller(size, length); i++) {
        uint8_t letter = (uint8_t)text[i];
        bool is_usable = letter > ' ' && letter < 0x7F && strchr(".*?:\\", letter) == NULL;
        field[i] = is_usable ? (uint8_t)toupper(letter) : '-';
    }
}

static void make_fit(const char *name, bool has_folders, uint8_t out[CPM_NAME_SIZE]) {
    for (const char *slash; has_folders && (slash = strpbrk(name, "/\\")) != NULL;)
        name = slash + 1;
    const char *dot = strrchr(name, '.');
    const char *type = dot != NULL ? dot + 1 : "";
    fill_field(out, CPM_NAME_STEM, name, dot != NULL ? (size_t)(dot - name) : strlen(name));
    fill_field(out + CPM_NAME_STEM, CPM_NAME_SIZE - CPM_NAME_STEM, type, strlen(type));
    if (out[0] == ' ')
        out[0] = '-';
}

static bool has_own_name(const archive_member *member) {
    char shown[CPM_NAME_SHOWN_SIZE];
    size_t length = strlen(cpm_name_show(member->file.name, shown));
    const char *rest = member->own_name + size_smaller(length, strlen(member->own_name));
    return strncasecmp(shown, member->own_name, length) == 0 && rest[strspn(rest, ". ")] == '\0';
}

static claim claim_of(const archive_member *member) {
    if (!has_own_name(member))
        return MADE_TO_FIT;
    return member->packing != NULL ? UNPACKS_SO : STORED_SO;
}

static int compare(const void *left, const void *right) {
    const archive_member *a = left, *b = right;
    return memcmp(a->file.name, b->file.name, CPM_NAME_SIZE);
}

/* Whether the member has its name now, or had it already. */
static bool take(void **taken, const archive_member *member) {
    const archive_member *const *holder = tsearch(member, taken, compare);
    if (holder == NULL)
        abort();
    return *holder == member;
}

static void put_number(uint8_t name[CPM_NAME_SIZE], const uint8_t *stem, unsigned number) {
    char tail[16];
    size_t length = (size_t)snprintf(tail, sizeof tail, "~%u", number), kept = 0;
    while (kept + length < CPM_NAME_STEM && stem[kept] != ' ')
        kept++;
    memset(name, ' ', CPM_NAME_STEM);
    memcpy(name, stem, kept);
    memcpy(name + kept, tail, length);
}

/* The large numbers run through the whole archive, which keeps thousands of like names quick. */
static void take_or_number(void **taken, archive_member *member, unsigned *large_number) {
    uint8_t stem[CPM_NAME_STEM];
    memcpy(stem, member->file.name, sizeof stem);
    for (unsigned small = 1; !take(taken, member); small++)
        put_number(member->file.name, stem, small <= SMALL_NUMBERS ? small : ++*large_number);
}

void names_assign(archive *a, bool has_folders) {
    void *taken = NULL;
    unsigned large_number = SMALL_NUMBERS;
    for (size_t i = 0; i < a->count; i++)
        make_fit(a->members[i].own_name, has_folders, a->members[i].file.name);
    static_assert(STORED_SO < UNPACKS_SO && UNPACKS_SO < MADE_TO_FIT, "the stronger claim first");
    for (claim turn = STORED_SO; turn < CLAIMS; turn++)
        for (size_t i = 0; i < a->count; i++)
            if (claim_of(&a->members[i]) == turn)
                take(&taken, &a->members[i]);
    for (size_t i = 0; i < a->count; i++) {
        take_or_number(&taken, &a->members[i], &large_number);
        a->members[i].is_renamed = !has_own_name(&a->members[i]);
    }
    for (size_t i = 0; i < a->count; i++)
        tdelete(&a->members[i], &taken, compare);
    assert(taken == NULL);
    qsort(a->members, a->count, sizeof *a->members, compare);
}
