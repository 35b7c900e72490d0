#include "term/completion.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "cpm/cpm.h"

typedef struct search {
    completion *found;
    const char *prefix;
    bool command;
} search;

static void consider(void *context, const char *file) {
    search *s = context;
    completion_name name;
    snprintf(name, sizeof name, "%s", file);
    char *type = strchr(name, '.');
    if (s->command) {
        if (!type || strcmp(type, ".COM") != 0)
            return;
        *type = 0;
    }
    if (strncasecmp(name, s->prefix, strlen(s->prefix)) != 0)
        return;
    completion *c = s->found;
    c->names = memory_resize(c->names, c->count + 1, sizeof name);
    memcpy(c->names[c->count++], name, sizeof name);
}

static int compare(const void *a, const void *b) {
    return strcmp(a, b);
}

static void sort_and_merge(completion *c) {
    if (c->count == 0)
        return;
    qsort(c->names, c->count, sizeof *c->names, compare);
    size_t kept = 1;
    for (size_t i = 1; i < c->count; i++)
        if (strcmp(c->names[i], c->names[kept - 1]) != 0)
            memmove(c->names[kept++], c->names[i], sizeof *c->names);
    c->count = kept;
}

/* The drive in front of the name at `start`: one letter and a colon. */
static int named_drive(const char *text, size_t start) {
    if (start < 2 || text[start - 1] != ':' || (start > 2 && isalnum((uint8_t)text[start - 3])))
        return CPM_CURRENT_DRIVE;
    int drive = toupper((uint8_t)text[start - 2]) - 'A';
    return drive >= 0 && drive < DRIVE_COUNT ? drive : CPM_CURRENT_DRIVE;
}

void completion_find(completion *c, machine *m, const char *text) {
    completion_free(c);
    const char *mark = cpm_runs_version_3(m) ? strrchr(text, '!') : NULL;
    size_t command = mark != NULL ? (size_t)(mark + 1 - text) : 0;
    c->start = strlen(text);
    while (c->start > command && !strchr(" =,:;<>", text[c->start - 1]))
        c->start--;
    int drive = named_drive(text, c->start);
    size_t word = drive == CPM_CURRENT_DRIVE ? c->start : c->start - 2;
    search s = {c, text + c->start, command + strspn(text + command, " ") >= word};
    cpm_list_files(m, drive, consider, &s);
    if (s.command && drive == CPM_CURRENT_DRIVE) {
        for (const char *path = "AP"; *path; path++)
            cpm_list_files(m, *path - 'A', consider, &s);
    }
    sort_and_merge(c);
}

size_t completion_common_length(const completion *c) {
    const char *first = c->names[0];
    const char *last = c->names[c->count - 1];
    size_t length = 0;
    while (first[length] && first[length] == last[length])
        length++;
    return length;
}

void completion_free(completion *c) {
    free(c->names);
    *c = (completion){0};
}
