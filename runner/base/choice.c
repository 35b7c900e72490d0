#include "base/choice.h"

#include <stddef.h>
#include <strings.h>

int choice_find(const char *const *words, const char *text) {
    for (int index = 0; words[index] != NULL; index++)
        if (strcasecmp(text, words[index]) == 0)
            return index;
    return CHOICE_NONE;
}
