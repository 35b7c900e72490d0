#include "members.h"

#include <string.h>

#include "assembly/space.h"

static const file *open_file;

member *members_read(const file *named) {
    static rel_position start;
    static member *first;
    member **end = &first;
    rel_open(open_file = memcpy(space_keep(sizeof *named), named, sizeof *named));
    while (rel_find_module(&start)) {
        member *added = *end = space_keep(sizeof *added);
        added->source = open_file;
        added->start = start;
        added->name[0] = '\0';
        while (rel_read() != REL_END_MODULE)
            if (item.kind == REL_MODULE)
                memcpy(added->name, item.name, sizeof added->name);
        added->end = rel_at;
        end = &added->next;
    }
    *end = NULL;
    return first;
}

member **members_find(member **list, const char *name) {
    while (*list && (!*name || strcmp((*list)->name, name) != 0))
        list = &(*list)->next;
    return list;
}

member **members_end(member **list) {
    return members_find(list, "");
}

void member_open(const member *chosen) {
    if (chosen->source != open_file)
        rel_open(open_file = chosen->source);
    rel_seek(&chosen->start);
}
