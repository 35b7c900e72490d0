#include "hostfs/label.h"

#include <string.h>

#include "hostfs/dates.h"
#include "hostfs/fcb.h"
#include "hostfs/lookup.h"
#include "hostfs/refusal.h"

enum {
    LABEL_ENTRY = 0x20,
    LABEL_EXISTS = 0x01,
    NEW_PASSWORD = 0x01, /* in the same place, when a program sets the byte */
    PASSWORDS_ON = 0x80,
    STAMPS_AT = 24, /* in the label's entry, and in the FCB of function 102 */
};

void label_init(hostfs *fs) {
    memcpy(fs->label_name, "HOST       ", CPM_NAME_SIZE);
    fs->label_data = fs->root != NULL ? LABEL_EXISTS | DATES_CREATE | DATES_UPDATE : 0;
}

uint8_t hostfs_label_data(const hostfs *fs) {
    return fs->label_data;
}

void label_describe(hostfs *fs, uint8_t out[LAYOUT_ENTRY_SIZE]) {
    memset(out, 0, LAYOUT_ENTRY_SIZE);
    out[0] = LABEL_ENTRY;
    memcpy(out + FCB_NAME, fs->label_name, CPM_NAME_SIZE);
    out[FCB_EXTENT] = fs->label_data;
    dates_of_label(fs, out + STAMPS_AT);
}

static uint8_t cannot_keep(hostfs *fs, const char *what) {
    reporter_say(&fs->options.notices, "%s cannot keep %s; a disk image can",
                 fs->root != NULL ? fs->root : fs->title, what);
    return FCB_FAILED;
}

uint8_t label_set(hostfs *fs, hostfs_call *call) {
    uint8_t wanted = call->fcb[FCB_EXTENT];
    if (!refusal_check_drive(fs, call->write_protected))
        return FCB_FAILED;
    if (wanted & (PASSWORDS_ON | NEW_PASSWORD))
        return cannot_keep(fs, "passwords");
    if ((wanted & DATES_ANY) && fs->root == NULL)
        return cannot_keep(fs, "time stamps");
    memcpy(fs->label_name, call->fcb + FCB_NAME, CPM_NAME_SIZE);
    fs->label_data = wanted | LABEL_EXISTS;
    return FCB_FOUND;
}

uint8_t label_read_stamps(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE], *fcb = call->fcb;
    if (!refusal_check_name(fs, fcb_name(fcb, name)))
        return FCB_FAILED;
    fcb[FCB_EXTENT] = 0; /* the password mode */
    fcb[FCB_MODULE] = 0;
    const entry *e = lookup_first(fs, call->user, name);
    if (e == NULL)
        return FCB_FAILED;
    memset(fcb + FCB_MAP, 0, STAMPS_AT - FCB_MAP);
    dates_of_file(fs, e, fcb + STAMPS_AT);
    return FCB_FOUND;
}

/* It fails as on a disk whose label has passwords off. */
uint8_t label_write_password(hostfs *fs, hostfs_call *call) {
    return call->fcb[FCB_EXTENT] != 0 ? cannot_keep(fs, "passwords") : FCB_FAILED;
}
