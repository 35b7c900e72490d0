#include "hostfs/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "hostfs/entry.h"
#include "hostfs/listing.h"

void spelling_remember(const entry *e) {
    if (e->hidden)
        return;
    char **gone = e->home->gone;
    free(gone[REMEMBERED_SPELLINGS - 1]);
    memmove(gone + 1, gone, (REMEMBERED_SPELLINGS - 1) * sizeof *gone);
    gone[0] = memory_format("%s", e->spelling);
}

/* The files of the same stem decide, then the directory, then the drive's own directory. */
static bool wants_lower_case(hostfs *fs, const folder *f, const uint8_t name[CPM_NAME_SIZE]) {
    enum {
        SIBLINGS_ASKED = 16
    };
    if (fs->options.letter_case != HOSTFS_CASE_AUTO)
        return fs->options.letter_case == HOSTFS_CASE_LOWER;
    uint8_t stem[CPM_NAME_SIZE] = {0};
    memcpy(stem, name, CPM_NAME_STEM);
    long excess = 0;
    size_t first = listing_position(f, stem);
    for (size_t i = first; i < f->count && i < first + SIBLINGS_ASKED; i++)
        if (memcmp(f->entries[i]->name, stem, CPM_NAME_STEM) == 0)
            excess += entry_letter_case(f->entries[i]);
    if (excess == 0)
        excess = f->lower_excess;
    folder *top = listing_folder(fs, 0);
    if (excess == 0 && f != top) {
        listing_refresh(fs, top);
        excess = top->lower_excess;
    }
    return excess >= 0;
}

const char *spelling_choose(hostfs *fs, const folder *f, const uint8_t name[CPM_NAME_SIZE],
                            char host[CPM_NAME_HOST_SIZE]) {
    if (fs->options.letter_case == HOSTFS_CASE_ONLY_LOWER)
        return cpm_name_to_host(name, true, host);
    cpm_name_to_host(name, wants_lower_case(fs, f, name), host);
    for (size_t i = 0; i < REMEMBERED_SPELLINGS; i++)
        if (f->gone[i] != NULL && strcasecmp(f->gone[i], host) == 0)
            return memcpy(host, f->gone[i], strlen(host));
    return host;
}
