/* Writes a whole disk to a new file, or to one slice of a file. */
#include <string.h>
#include <sys/stat.h>

#include "base/size.h"
#include "disk/formats/frame.h"
#include "disk/formats/header.h"
#include "disk/image_parts.h"

static bool copy_sectors(image *from, image *to, const image_export_request *request,
                         problem *why) {
    const disk_format *format = &from->format;
    uint8_t data[FORMAT_SECTOR_LIMIT], present[FORMAT_SECTOR_LIMIT];
    for (unsigned track = 0; track < format->tracks; track++) {
        for (unsigned sector = 0; sector < format->sectors; sector++) {
            problem cause;
            if (!image_read_sector(from, track, sector, data, &cause)) {
                if (!request->skip_bad)
                    return problem_set(why, "%s; --skip-bad leaves it blank", cause.message);
                reporter_say(&request->remarks, "%s; left blank", cause.message);
                memset(data, FORMAT_BLANK, format->sector_size);
            }
            if (!image_read_sector(to, track, sector, present, why))
                return false;
            bool differs = memcmp(data, present, format->sector_size) != 0;
            if (differs && !image_write_sector(to, track, sector, data, why))
                return false;
        }
    }
    return true;
}

static bool copy_to(image *disk, const medium *target, const image_export_request *request,
                    problem *why) {
    image *copy = image_on_medium(target, request->format, why);
    if (copy == NULL)
        return false;
    copy->mode = IMAGE_SCRATCH;
    bool done = copy_sectors(disk, copy, request, why) &&
                image_store_pages(copy, target->box == NULL ? target->file : NULL, why);
    image_close(copy);
    return done;
}

static bool begin_new(const disk_format *format, image_file *file, problem *why) {
    buffer bytes = {0};
    if (format->frame != FORMAT_FRAME_NONE)
        frame_format(format, buffer_extend(&bytes, (size_t)frame_stored_size(format)));
    bool done = image_file_write(file, format->offset, bytes.size, bytes.data, why);
    buffer_free(&bytes);
    uint8_t start[RECORD_SIZE];
    if (!done || !image_file_read(file, 0, sizeof start, start, why))
        return false;
    header_write(format, start);
    return header_is_in_disk(format) || image_file_write(file, 0, sizeof start, start, why);
}

/* Takes over what a file holds besides the disk: all before its offset, and its frames. */
static bool begin_copy(const image *disk, image_file *file, problem *why) {
    volume whole = disk->part;
    uint64_t size =
        whole.offset + (whole.frame != FORMAT_FRAME_NONE ? frame_stored_size(&disk->format) : 0);
    whole.offset = 0;
    whole.frame = FORMAT_FRAME_NONE;
    uint8_t data[FORMAT_SECTOR_LIMIT];
    for (uint64_t at = 0; at < size; at += sizeof data) {
        size_t part = size_smaller(size - at, sizeof data);
        if (!volume_read(&whole, at, part, data, why) ||
            !image_file_write(file, at, part, data, why))
            return false;
    }
    return true;
}

static bool stage_raw(image *disk, image_file *file, const image_export_request *request,
                      problem *why) {
    const disk_format *format = request->format;
    const volume *old = &disk->part;
    medium next = {.file = image_file_successor(file, format->slice, why)};
    if (next.file == NULL)
        return false;
    bool is_new = next.file->size == 0;
    bool is_copy =
        old->source.file != NULL && old->offset == format->offset && old->frame == format->frame;
    if (is_new && is_copy && !begin_copy(disk, next.file, why))
        return false;
    if (!is_copy && (is_new || format->frame != FORMAT_FRAME_NONE) &&
        !begin_new(format, next.file, why))
        return false;
    return image_file_grow(next.file, format->offset + frame_stored_size(format), why) &&
           copy_to(disk, &next, request, why);
}

static bool stage_container(image *disk, medium *target, const container_kind *kind,
                            const image_export_request *request, problem *why) {
    target->box = container_new(kind, request->format, why);
    if (target->box == NULL || !copy_to(disk, target, request, why))
        return false;
    return medium_stage_container(target, why);
}

static bool may_write(const image_file *file, const image_export_request *request, problem *why) {
    const disk_format *format = request->format;
    const container_kind *kind;
    if (file->size == 0)
        return true;
    if (!medium_recognize(file, &kind, why))
        return false;
    if (format->slice && kind != NULL)
        return problem_set(why, "%s is a container, and only a raw image has slices", file->path);
    if (request->overwrite || (format->slice && file->size <= format->offset))
        return true;
    return problem_set(why, "%s %s; use --force to overwrite it", file->path,
                       format->slice ? "already holds this slice" : "exists");
}

/* `kind` is NULL for a raw file. */
static bool write_target(image *disk, medium *target, const container_kind *kind,
                         const image_export_request *request, problem *why) {
    if (!may_write(target->file, request, why))
        return false;
    bool staged = kind != NULL ? stage_container(disk, target, kind, request, why)
                               : stage_raw(disk, target->file, request, why);
    if (!staged || !image_file_seal(target->file, why))
        return false;
    return image_file_commit(target->file, why);
}

bool image_export(image *disk, const image_export_request *request, problem *why) {
    const container_kind *kind = container_named(request->container);
    if (kind != NULL && kind->create == NULL)
        return problem_set(why, "koffer writes no %s files; try IMD", kind->title);
    if (kind != NULL && request->format->slice)
        return problem_set(why, "only a raw image has slices");
    struct stat facts;
    medium target = {.file = stat(request->path, &facts) == 0
                                 ? image_file_open(request->path, true, why)
                                 : image_file_absent(request->path)};
    bool done = target.file != NULL && write_target(disk, &target, kind, request, why);
    medium_close(&target);
    return done;
}
