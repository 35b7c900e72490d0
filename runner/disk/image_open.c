/* Opens an image's file: takes the lock, settles the format, and decides whether to write. */
#include <assert.h>

#include "base/memory.h"
#include "disk/detection/detect.h"
#include "disk/files/audit.h"
#include "disk/files/filesystem.h"
#include "disk/image_parts.h"
#include "host/storage.h"

static bool writes_to(const image *other, const char *path) {
    return other != NULL && image_mode_changes_file(other->mode) &&
           image_file_is(other->owned.file, path);
}

static image_file *open_file(image_request *request, problem *why) {
    if (request->unpacked != NULL) {
        assert(!image_mode_changes_file(request->mode));
        return image_file_in_memory(request->path, request->unpacked);
    }
    if (!image_mode_changes_file(request->mode))
        return image_file_open(request->path, false, why);
    for (size_t i = 0; i < request->other_count; i++)
        if (writes_to(request->others[i], request->path))
            return image_file_share(request->others[i]->owned.file);
    if (request->or_read_only && !storage_may_write(request->path))
        request->mode = IMAGE_READ_ONLY;
    return image_file_open(request->path, image_mode_changes_file(request->mode), why);
}

static bool settle_mode(const medium *source, image_request *request, problem *why) {
    if (source->box != NULL && source->box->flaw != NULL)
        reporter_say(&request->remarks, "%s is damaged: %s", request->path, source->box->flaw);
    if (!image_mode_changes_file(request->mode) || medium_takes_writes(source, why))
        return true;
    request->mode = IMAGE_READ_ONLY;
    return request->or_read_only;
}

static bool settle_format(const medium *source, const image_request *request, detection *found,
                          problem *why) {
    if (request->format != NULL)
        return detect_named(source, request, found, why);
    return detect_format(source, request, found, why);
}

static bool check_apart(const medium *source, const disk_format *format,
                        const image_request *request, problem *why) {
    for (size_t i = 0; image_mode_changes_file(request->mode) && i < request->other_count; i++) {
        if (!writes_to(request->others[i], request->path))
            continue;
        const disk_format *other = &request->others[i]->format;
        if (source->box != NULL || format_overlaps(format, other))
            return problem_set(why, "%s is mounted twice for writing; make one of the drives ro",
                               request->path);
    }
    return true;
}

/* A wrong format would corrupt the disk with the first write. */
static char *refusal_for(image *disk, const audit *seen, const image_request *request) {
    const char *objection = audit_objection(seen);
    if (objection != NULL)
        return memory_format("refusing to write to %s: its directory is implausible in the format "
                             "%s (%s); name the right format, or see `koffer disk check`",
                             request->path, disk->format.name, objection);
    const disk_format *rival = NULL;
    if (request->format != NULL && seen->good_entries + seen->erased_entries == 0)
        rival = detect_rival(&disk->owned, request->formats, &disk->format);
    if (rival == NULL)
        return NULL;
    return memory_format("refusing to write to %s: it looks empty in the format %s, but holds "
                         "files in the format %s; name the right format",
                         request->path, disk->format.name, rival->name);
}

static bool inspect(image *disk, const image_request *request, problem *why) {
    const disk_format *format = &disk->format;
    unsigned last_block = request->for_cpm3 ? format_cpm3_last_block(format) : format->dpb.dsm;
    bool cut = !request->whole && format->blocks > last_block + 1U;
    if (request->unchecked || (!cut && !image_mode_changes_file(disk->mode)))
        return true;
    filesystem *fs = filesystem_open(disk, why);
    if (fs == NULL)
        return false;
    audit seen = audit_directory(filesystem_directory(fs), NULL);
    filesystem_close(fs);
    if (image_mode_changes_file(disk->mode))
        disk->refusal = refusal_for(disk, &seen, request);
    return !cut || seen.highest_block <= last_block ||
           problem_set(
               why, "%s has files beyond the %s can address; reach them with `koffer disk`%s",
               request->path, request->for_cpm3 ? "512 MB that CP/M 3" : "8 MB that CP/M 2.2",
               request->for_cpm3 ? "" : " or --os 3");
}

/* A format that is only nearly right reads many files well, and ruins them with the first write. */
static bool heed_doubt(image *disk, const char *doubt, const image_request *request, problem *why) {
    if (doubt == NULL || disk->refusal != NULL)
        return true;
    if (disk->format.is_inferred)
        disk->refusal =
            memory_format("%s is read-only, since its format is only a guess: %s; to write to "
                          "it, keep the definition that `koffer disk info` prints, and %s",
                          request->path, doubt, detect_cure(request));
    else
        disk->refusal = memory_format(
            "%s is read-only, since %s is only a guess at its format: %s; to write to it, %s",
            request->path, disk->format.name, doubt, detect_cure(request));
    disk->mode = IMAGE_READ_ONLY;
    image_file_unlock(disk->owned.file);
    if (request->or_read_only)
        reporter_say(&request->remarks, "%s", disk->refusal);
    return request->or_read_only || request->whole || problem_set(why, "%s", disk->refusal);
}

static image *lay_over(const image *original, const image_request *request) {
    image *disk = image_new_blank(&original->format);
    disk->mode = original->mode;
    disk->heads = original->heads;
    disk->part = original->part;
    disk->part.is_borrowed = true;
    disk->written.budget = request->budget;
    return disk;
}

image *image_open(const image_request *wanted, problem *why) {
    /* A raw image that has changed since is worth a new look. */
    const image *original = wanted->original;
    if (original != NULL &&
        (original->owned.box != NULL || image_file_is_as_opened(original->owned.file)))
        return lay_over(original, wanted);
    image_request request = *wanted;
    medium source = {.file = open_file(&request, why)};
    detection found = {0};
    bool good = source.file != NULL && medium_load(&source, original == NULL, why);
    good = good && settle_mode(&source, &request, why);
    good = good && settle_format(&source, &request, &found, why);
    good = good && check_apart(&source, &found.format, &request, why);
    image *disk = good ? image_on_medium(&source, &found.format, why) : NULL;
    if (disk == NULL) {
        medium_close(&source);
        return NULL;
    }
    disk->owned = source;
    disk->mode = request.mode;
    disk->written.budget = request.mode == IMAGE_SCRATCH ? request.budget : NULL;
    if (inspect(disk, &request, why) && heed_doubt(disk, found.doubt, &request, why))
        return disk;
    image_close(disk);
    return NULL;
}
