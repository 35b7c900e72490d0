#include "hostfs/current.h"

#include "hostfs/contents.h"
#include "hostfs/fcb.h"

uint8_t current_read(hostfs *fs, hostfs_call *call, entry *e) {
    const uint8_t *fcb = call->fcb;
    if (e == NULL || fcb[FCB_RECORD] >= fcb[FCB_COUNT])
        return NO_RECORD;
    if (!contents_read(fs, e, fcb_position(fcb), call->dma))
        return NO_RECORD;
    call->dma_changed = true;
    if (e->form == FORM_CONVERTED && !e->told_conversion && e->embedded == NULL) {
        call->converted = e->spelling;
        e->told_conversion = true;
    }
    return DONE;
}

uint8_t current_write(hostfs *fs, hostfs_call *call, entry *e) {
    uint8_t *fcb = call->fcb;
    unsigned record = fcb[FCB_RECORD];
    if (e == NULL || record >= EXTENT_RECORDS || fcb_extent(fcb) >= fs->limits->file_extents)
        return NO_RECORD;
    if (!contents_write(fs, e, fcb_position(fcb), call->dma))
        return DISK_FULL;
    if (record < fcb[FCB_COUNT])
        return DONE;
    if (record >= fcb_given_count(fcb))
        fcb_put_count(fcb, record + 1);
    fcb[FCB_COUNT] = (uint8_t)(record + 1);
    fcb[FCB_MODULE] &= (uint8_t)~FCB_UNCHANGED;
    return DONE;
}
