#include "hostfs/temporary.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "hostfs/entry.h"
#include "hostfs/listing.h"
#include "hostfs/refusal.h"
#include "hostfs/spelling.h"

bool temporary_is_named(const hostfs *fs, const uint8_t name[CPM_NAME_SIZE]) {
    return name[CPM_NAME_STEM] == '$' || cpm_name_matches(fs->habits.temporary, name);
}

void temporary_hide(hostfs *fs, entry *e) {
    char host[CPM_NAME_HOST_SIZE], spelling[NAME_MAX];
    snprintf(spelling, sizeof spelling, ".%s.koffer-%ld-%u", cpm_name_to_host(e->name, true, host),
             (long)getpid(), ++fs->hidden_made);
    entry_spell(e, spelling);
    e->hidden = true;
}

bool temporary_reveal(hostfs *fs, entry *e) {
    char from[PATH_MAX], to[PATH_MAX], spelling[CPM_NAME_HOST_SIZE];
    snprintf(to, sizeof to, "%s/%s", e->home->path,
             spelling_choose(fs, e->home, e->name, spelling));
    if (rename(entry_path(e, from), to) != 0 && errno != ENOENT)
        return refusal_errno(fs, "rename", from);
    entry_spell(e, spelling);
    e->hidden = false;
    e->home->lower_excess += entry_letter_case(e);
    entry_restamp(e);
    entry_restamp_folder(e->home);
    return true;
}

bool temporary_share(hostfs *fs, const uint8_t name[CPM_NAME_SIZE], const char *place) {
    for (size_t user = 0; user < HOSTFS_USERS && fs->hidden_made > 0; user++) {
        const folder *f = fs->folders[user];
        entry *e = f != NULL ? listing_get(f, name) : NULL;
        if (e != NULL && e->hidden && strcmp(f->path, place) == 0)
            return temporary_reveal(fs, e);
    }
    return true;
}
