/* The file names that a word of a command line may be the start of. */
#pragma once

#include "machine/machine.h"

typedef char completion_name[sizeof "FILENAME.TYP"];

/* A zeroed completion has no names. */
typedef struct completion {
    size_t start; /* where in the line the name starts */
    completion_name *names;
    size_t count; /* in order, and each once */
} completion;

/* For the last word of `text`. The first word is a command: a program's name without its type. */
void completion_find(completion *c, machine *m, const char *text);
/* How many characters all the names start with. */
size_t completion_common_length(const completion *c);
void completion_free(completion *c);
