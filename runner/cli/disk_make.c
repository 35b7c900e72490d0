/* `koffer disk new` and `convert`. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "boards/generic/generic.h"
#include "boards/profiles.h"
#include "cli/disk_commands.h"
#include "cli/overwrite.h"
#include "cli/report.h"
#include "cpm/system_disk.h"

static const char *container_for(const char *path, const disk_format *format) {
    static const char *const kinds[][2] = {
        {".imd", "imd"}, {".edsk", "edsk"}, {".td0", "td0"}, {".cqm", "copyqm"}};
    const char *ending = strrchr(path, '.');
    if (ending == NULL)
        return "raw";
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcasecmp(ending, kinds[i][0]) == 0)
            return kinds[i][1];
    /* Most emulators mean a raw image by .dsk; those of libdsk's own machines do not. */
    return strcasecmp(ending, ".dsk") == 0 && format->by_cylinder ? "edsk" : "raw";
}

/* One slice of a file can be copied to another. */
static const char *source_at_risk(const disk_call *call, const char *path,
                                  const disk_format *format) {
    bool is_apart = format->slice && !format_overlaps(format, image_format(call->disk));
    return path == call->path || is_apart ? NULL : call->path;
}

static int export(const disk_call *call, image *disk, const char *path, const disk_format *format) {
    image_export_request request = {
        .path = path,
        .container = call->container != NULL ? call->container : container_for(path, format),
        .format = format,
        .overwrite = call->force,
        .skip_bad = call->skip_bad,
        .remarks = report_notices,
    };
    problem why;
    if (!overwrite_check_disk(path, source_at_risk(call, path, format), call->formats, &why) ||
        !image_export(disk, &request, &why))
        return report(STATUS_HOST_PROBLEM, "%s", why.message);
    return STATUS_SUCCESS;
}

static bool write_system(const disk_call *call, const machine_profile *profile, problem *why) {
    if (!system_disk_write(profile, call->version, call->disk, &report_notices, why))
        return false;
    return call->version != CPM_VERSION_3 || generic_boot_cpm3(call->disk, why);
}

int disk_new(disk_call *call) {
    problem why;
    const machine_profile *profile = NULL;
    if (call->machine != NULL && (profile = profiles_find(call->machine, &why)) == NULL)
        return report(STATUS_HOST_PROBLEM, "%s", why.message);
    if (call->version == CPM_VERSION_3 && profile != &generic_profile)
        return report(STATUS_HOST_PROBLEM, "--os 3 goes with --system generic");
    const char *name =
        call->format == NULL && profile != NULL ? profile->disk_format : call->format;
    if (name == NULL)
        return report(STATUS_HOST_PROBLEM, "disk new needs -f FORMAT; see `koffer disk formats`");
    disk_format format;
    if (!catalog_find(call->formats, name, &format, &why))
        return report(STATUS_HOST_PROBLEM, "%s", why.message);
    call->disk = filesystem_make(&format);
    if (profile != NULL && !write_system(call, profile, &why))
        return report(STATUS_FAILED, "%s", why.message);
    return export(call, call->disk, call->path, &format);
}

static bool copy_files(filesystem *from, image *disk, problem *why) {
    filesystem *to = filesystem_open(disk, why);
    size_t count;
    filesystem_file *files = filesystem_list(from, &count);
    bool done = to != NULL;
    for (size_t i = 0; done && i < count; i++) {
        char name[CPM_NAME_SHOWN_SIZE];
        buffer data = {0};
        problem cause;
        done = (filesystem_read(from, &files[i], &data, &cause) &&
                filesystem_write(to, &files[i], data.data, &cause)) ||
               problem_set(why, "cannot copy %u:%s: %s", files[i].user,
                           cpm_name_show(files[i].name, name), cause.message);
        buffer_free(&data);
    }
    free(files);
    filesystem_close(to);
    return done;
}

int disk_convert(disk_call *call) {
    const disk_format *own = image_format(call->disk);
    const char *name = call->target_format != NULL ? call->target_format : own->name;
    if (strcasecmp(name, own->name) == 0 && (own->is_inferred || own->header != FORMAT_HEADER_NONE))
        return export(call, call->disk, call->operands[0], own);
    /* By its plain name, a slice becomes the first of its new file. */
    disk_format format;
    problem why;
    if (!catalog_find(call->formats, name, &format, &why))
        return report(STATUS_HOST_PROBLEM, "%s", why.message);
    if (strcasecmp(format.name, own->name) == 0 && format.boot_sectors == own->boot_sectors &&
        own->header == FORMAT_HEADER_NONE)
        return export(call, call->disk, call->operands[0], &format);
    image *disk = filesystem_make(&format);
    int result = copy_files(call->fs, disk, &why) ? export(call, disk, call->operands[0], &format)
                                                  : report(STATUS_FAILED, "%s", why.message);
    image_close(disk);
    return result;
}
