#include "cpm/drive_files.h"

#include <stdlib.h>
#include <string.h>

#include "base/cpm_name.h"
#include "cpm/bdos_calls.h"
#include "disk/files/filesystem.h"
#include "machine/drives.h"

enum {
    USER_COUNT = 16
};

static void list_image(image *disk, uint8_t user, drive_files_callback *each, void *context) {
    problem why;
    filesystem *fs = filesystem_open(disk, &why);
    if (fs == NULL)
        return;
    size_t count;
    filesystem_file *files = filesystem_list(fs, &count);
    for (size_t index = 0; index < count; index++) {
        char shown[CPM_NAME_SHOWN_SIZE];
        if (files[index].user == user)
            each(context, cpm_name_show(files[index].name, shown));
    }
    free(files);
    filesystem_close(fs);
}

static void list_directory(hostfs *files, uint8_t user, drive_files_callback *each, void *context) {
    hostfs_call call = {.function = CALL_SEARCH_FIRST, .user = user, .fcb = "\0???????????"};
    problem why;
    for (;; call.function = CALL_SEARCH_NEXT) {
        hostfs_serve(files, &call, &why);
        if (call.error != HOSTFS_NO_ERROR || call.result > 3)
            return;
        char shown[CPM_NAME_SHOWN_SIZE];
        each(context, cpm_name_show(call.dma + 32 * call.result + 1, shown));
    }
}

void drive_files_list(const drive *d, uint8_t user, drive_files_callback *each, void *context) {
    if (d->files != NULL)
        list_directory(d->files, user, each, context);
    else if (d->image != NULL)
        list_image(d->image, user, each, context);
}

static void cross_off(void *context, const char *name) {
    char *wanted = context;
    if (strcmp(wanted, name) == 0)
        *wanted = 0;
}

bool drive_files_has(const drive *d, uint8_t user, const uint8_t fcb[HOSTFS_FCB_SIZE]) {
    if (d->files != NULL)
        return hostfs_has_file(d->files, user, fcb);
    char wanted[CPM_NAME_SHOWN_SIZE];
    cpm_name_show(fcb + 1, wanted);
    drive_files_list(d, user, cross_off, wanted);
    return *wanted == 0;
}

static void read_in_image(image *disk, uint8_t user, const uint8_t *name, buffer *out) {
    problem why;
    filesystem *fs = filesystem_open(disk, &why);
    if (fs == NULL)
        return;
    size_t count;
    filesystem_file *files = filesystem_list(fs, &count);
    for (size_t index = 0; index < count; index++) {
        if (files[index].user == user && cpm_name_fits(name, files[index].name))
            filesystem_read(fs, &files[index], out, &why);
    }
    free(files);
    filesystem_close(fs);
}

static void read_in_directory(hostfs *files, uint8_t user, const uint8_t *name, buffer *out) {
    hostfs_call call = {.function = CALL_OPEN, .user = user};
    problem why;
    memcpy(call.fcb + 1, name, CPM_NAME_SIZE);
    hostfs_serve(files, &call, &why);
    if (call.error != HOSTFS_NO_ERROR || call.result > 3)
        return;
    for (call.function = CALL_READ;; buffer_add(out, call.dma, sizeof call.dma)) {
        hostfs_serve(files, &call, &why);
        if (call.error != HOSTFS_NO_ERROR || call.result != 0)
            return;
    }
}

void drive_files_read(const drive *d, uint8_t user, const uint8_t *name, buffer *out) {
    if (d->files != NULL)
        read_in_directory(d->files, user, name, out);
    else if (d->image != NULL)
        read_in_image(d->image, user, name, out);
}

static bool erase_in_image(image *disk, const char *pattern, problem *why) {
    filesystem *fs = filesystem_open(disk, why);
    if (fs == NULL)
        return true; /* it holds no CP/M directory */
    size_t count;
    filesystem_file *files = filesystem_list(fs, &count);
    bool erased = true;
    for (size_t index = 0; index < count && erased; index++) {
        if (cpm_name_fits((const uint8_t *)pattern, files[index].name))
            erased = filesystem_erase(fs, &files[index], why);
    }
    free(files);
    filesystem_close(fs);
    return erased;
}

bool drive_files_erase(const drive *d, const char *pattern, problem *why) {
    if (d->image != NULL)
        return d->read_only || erase_in_image(d->image, pattern, why);
    for (uint8_t user = 0; d->files != NULL && user < USER_COUNT; user++) {
        hostfs_call call = {.function = CALL_DELETE, .user = user};
        memcpy(call.fcb + 1, pattern, CPM_NAME_SIZE);
        hostfs_serve(d->files, &call, why);
        if (call.error == HOSTFS_BAD_SECTOR)
            return false;
    }
    return true;
}
