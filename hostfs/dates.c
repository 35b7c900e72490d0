#include "hostfs/dates.h"

#include <string.h>

#include "host/file_dates.h"
#include "hostfs/entry.h"

static bool is_reproducible(const hostfs *fs) {
    return hostfs_clock_is_fixed(&fs->options.clock);
}

void dates_note_change(const hostfs *fs, entry *e) {
    if (fs->options.cpm3)
        e->written_at = hostfs_clock_seconds(&fs->options.clock);
}

static void encode(const hostfs *fs, int64_t seconds, uint8_t out[CPM_DATE_SIZE]) {
    const hostfs_clock *clock = &fs->options.clock;
    if (is_reproducible(fs))
        cpm_date_encode(seconds < clock->latest ? seconds : clock->latest, out);
    else
        cpm_date_encode(clock->to_local(seconds), out);
}

static void encode_both(const hostfs *fs, file_dates dates, uint8_t wanted,
                        uint8_t out[DATES_SIZE]) {
    /* A copy keeps only the date of the last write, and is itself made later. */
    if (is_reproducible(fs))
        dates.made = dates.read = dates.written;
    if (dates.made > dates.written)
        dates.made = dates.written;
    memset(out, 0, DATES_SIZE);
    if (wanted & (DATES_CREATE | DATES_ACCESS))
        encode(fs, wanted & DATES_ACCESS ? dates.read : dates.made, out);
    if (wanted & DATES_UPDATE)
        encode(fs, dates.written, out + CPM_DATE_SIZE);
}

void dates_of_file(hostfs *fs, const entry *e, uint8_t out[DATES_SIZE]) {
    char path[PATH_MAX];
    file_dates dates = {e->written_at, e->written_at, e->written_at};
    if (entry_is_on_host(e) && e->embedded == NULL) {
        fs->was_costly = true;
        file_dates_get(entry_path(e, path), &dates);
    }
    if (e->state == ENTRY_UNSAVED || (entry_is_guests(e) && is_reproducible(fs)))
        dates.written = e->written_at;
    encode_both(fs, dates, fs->label_data, out);
}

void dates_of_label(hostfs *fs, uint8_t out[DATES_SIZE]) {
    int64_t latest = fs->options.clock.latest;
    file_dates dates = {latest, latest, latest};
    if (fs->root != NULL && !is_reproducible(fs))
        file_dates_get(fs->root, &dates);
    encode_both(fs, dates, fs->root != NULL ? DATES_CREATE | DATES_UPDATE : 0, out);
}
