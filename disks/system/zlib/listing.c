#include "listing.h"

#include <string.h>

#include "assembly/space.h"
#include "console.h"

enum {
    LAST_COLUMN = 70, /* in which a name may start */
    INDENT = 10,
};

static uint8_t column;

/* The names that were shown lie at the top of the free memory, up to `end`. */
static bool is_new(const char *name, const char *end) {
    for (const char *old = space_top; old != end; old += strlen(old) + 1)
        if (!strcmp(old, name))
            return false;
    size_t size = strlen(name) + 1;
    memcpy(space_borrow(size), name, size);
    return true;
}

static const char *name_of(rel_link_item kind) {
    if (item.kind == kind)
        return item.name;
    if (kind == REL_CHAIN_EXTERNAL && item.kind == REL_EXTENSION && item.name[0] == REL_SYMBOL)
        return item.name + 1;
    return NULL;
}

static void list_names(const member *shown, rel_link_item kind, const char *title) {
    char *end = space_top;
    member_open(shown);
    column = 0;
    while (rel_read() != REL_END_MODULE) {
        const char *name = name_of(kind);
        if (!name || !is_new(name, end))
            continue;
        if (!column || column > LAST_COLUMN) {
            say(column ? "\n  %s" : "  %s", title);
            column = INDENT;
        }
        say(kind == REL_COMMON_SIZE ? " /%s/" : " %s", name);
        column += strlen(name) + (kind == REL_COMMON_SIZE ? 3 : 1);
    }
    if (column)
        say("\n");
    space_top = end;
}

void list_member(const member *shown) {
    uint16_t code = 0, data = 0;
    member_open(shown);
    while (rel_read() != REL_END_MODULE) {
        if (item.kind == REL_CODE_SIZE)
            code = item.value;
        if (item.kind == REL_DATA_SIZE)
            data = item.value;
    }
    say("%s: code %4x, data %4x\n", shown->name, code, data);
    list_names(shown, REL_PUBLIC, "public ");
    list_names(shown, REL_CHAIN_EXTERNAL, "extrn  ");
    list_names(shown, REL_COMMON_SIZE, "common ");
    list_names(shown, REL_REQUEST, "request");
}
