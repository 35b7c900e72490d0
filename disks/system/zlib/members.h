/* The modules of the library, and the files that they come from. */
#pragma once

#include "rel/input.h"

typedef struct member {
    struct member *next;
    const file *source;
    rel_position start, end;
    char name[REL_LONGEST_NAME + 1];
} member;

/* Reads a whole file, so that damage shows before anything is written. */
member *members_read(const file *named);

/* These return the link that leads to the member, or else the one at the list's end. */
member **members_find(member **list, const char *name);
member **members_end(member **list);

/* Lets rel_read begin at the member's first item. */
void member_open(const member *chosen);
