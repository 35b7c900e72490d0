#include "machine/drives.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "disk/holding.h"
#include "gen/bdos.h"
#include "gen/system_disk.h"
#include "machine/drive_files.h"
#include "machine/state.h"

enum {
    TOOLS_DRIVE = 'P' - 'A'
};

static quota *budget_of(machine *m) {
    return m->config.scratch_limit != 0 ? &m->drives.scratch : NULL;
}

static drive_access access_for(const machine_config *config, const drive_spec *spec) {
    if (spec->access == DRIVE_ACCESS_READ_ONLY ||
        (spec->access == DRIVE_ACCESS_DEFAULT && config->protected_drives))
        return DRIVE_ACCESS_READ_ONLY;
    return config->private_drives ? DRIVE_ACCESS_SCRATCH : spec->access;
}

static bool open_directory(machine *m, unsigned number, const drive_spec *spec, drive *out,
                           problem *why) {
    if (spec->format != NULL)
        return problem_set(why, "%s is a directory, and format= is for images", spec->path);
    if (spec->member != NULL || spec->files || spec->stays_packed)
        return problem_set(why, "%s is a directory, and member=, files and raw are for archives",
                           spec->path);
    drive_access access = access_for(&m->config, spec);
    hostfs_options options = {
        .read_only = access == DRIVE_ACCESS_READ_ONLY,
        .scratch = access == DRIVE_ACCESS_SCRATCH,
        .budget = budget_of(m),
        .confined = m->config.confined,
        .private_jobs = number == 0,
        .text = (hostfs_text)spec->text,
        .raw = spec->raw,
        .pad = spec->pad,
        .letter_case = (hostfs_case)spec->letter_case,
        .clock = m->config.file_clock,
        .notices = m->config.notices,
    };
    out->read_only = options.read_only;
    return (out->files = hostfs_open_directory(spec->path, &options, why)) != NULL;
}

static image_mode mode_for(const machine_config *config, const drive_spec *spec) {
    switch (access_for(config, spec)) {
    case DRIVE_ACCESS_READ_ONLY: return IMAGE_READ_ONLY;
    case DRIVE_ACCESS_SCRATCH: return IMAGE_SCRATCH;
    default: return config->transaction ? IMAGE_TRANSACTION : IMAGE_WRITE_THROUGH;
    }
}

/* The drive of the machine that a server made before it had threads. */
static const drive *original_of(const machine *m, unsigned number) {
    static const drive none;
    return m->config.original != NULL ? &m->config.original->drives.drive[number] : &none;
}

static bool open_holding(machine *m, unsigned number, const drive_spec *spec, holding *held,
                         problem *why) {
    const machine_config *config = &m->config;
    image *others[DRIVE_COUNT];
    for (unsigned other = 0; other < DRIVE_COUNT; other++)
        others[other] = m->drives.drive[other].image;
    image_request request = {
        .path = spec->path,
        .format = spec->format,
        .usual_format = config->profile->disk_format,
        .formats = config->formats,
        .mode = mode_for(config, spec),
        .or_read_only = spec->access != DRIVE_ACCESS_READ_WRITE,
        .unchecked = config->boot_disk,
        .budget = budget_of(m),
        .original = original_of(m, number)->image,
        .others = others,
        .other_count = DRIVE_COUNT,
        .remarks = config->notices,
    };
    holding_choice choice = {spec->member, spec->files, spec->stays_packed};
    return holding_open(&request, &choice, held, why);
}

static void serve_archive(machine *m, const drive_archive *source, const drive_spec *spec,
                          drive *out) {
    out->read_only = access_for(&m->config, spec) != DRIVE_ACCESS_SCRATCH;
    out->files = drive_archive_serve(source, !out->read_only, budget_of(m), m->config.notices);
}

/* An image, or an archive. */
static bool open_file(machine *m, unsigned number, const drive_spec *spec, drive *out,
                      problem *why) {
    const machine_profile *profile = m->config.profile;
    if (original_of(m, number)->archive != NULL) {
        serve_archive(m, original_of(m, number)->archive, spec, out);
        return true;
    }
    holding held;
    if (!open_holding(m, number, spec, &held, why))
        return false;
    out->image = held.disk;
    if (held.files != NULL)
        out->archive = drive_archive_new(held.files, &m->config.notices);
    if (spec->for_directory)
        return problem_set(
            why, "%s is an %s, and text= and pad= are for directories, as are raw= and case=",
            spec->path, out->archive != NULL ? "archive" : "image");
    if (out->archive != NULL) {
        serve_archive(m, out->archive, spec, out);
        return true;
    }
    out->read_only = image_get_mode(out->image) == IMAGE_READ_ONLY;
    return profile->accepts == NULL || profile->accepts(m, number, out->image, why);
}

static bool make_system_disk(machine *m, problem *why) {
    const machine_profile *profile = m->config.profile;
    disk_format format;
    if (m->drives.system_disk != NULL)
        return true;
    if (!catalog_find_built_in(profile->disk_format, &format, why))
        return false;
    image *disk = image_new_blank(&format);
    /* P: is beside it, and making a copy of each tool would slow every start. */
    if (!system_disk_write_own(profile, disk, why)) {
        image_close(disk);
        return false;
    }
    m->drives.system_disk = disk;
    return true;
}

static bool open_system_disk(machine *m, drive *out, problem *why) {
    if (!make_system_disk(m, why))
        return false;
    out->image = m->drives.system_disk;
    out->label = memory_format("system disk");
    return true;
}

static bool open_spec(machine *m, unsigned number, const drive_spec *spec, drive *out,
                      problem *why) {
    struct stat info;
    bool exists = stat(spec->path, &info) == 0;
    if (strcmp(spec->path, "none") == 0)
        return true;
    if (!exists && m->config.profile->has_system_disk && strcmp(spec->path, "system") == 0)
        return open_system_disk(m, out, why);
    if (!exists)
        return problem_errno(why, "cannot open %s", spec->path);
    out->label = memory_format("%s", spec->path);
    bool is_open = S_ISDIR(info.st_mode) ? open_directory(m, number, spec, out, why)
                                         : open_file(m, number, spec, out, why);
    bool boots_from_it = number == 0 && m->config.profile->has_system_disk;
    return is_open && (out->files == NULL || !boots_from_it || make_system_disk(m, why));
}

static void close_drive(drives *all, drive *d) {
    problem unheard; /* whoever cared has flushed it */
    if (d->files != NULL)
        hostfs_close(d->files, &unheard);
    drive_archive_free(d->archive);
    if (d->image != all->system_disk)
        image_close(d->image);
    free(d->label);
    *d = (drive){0};
}

static bool mount(machine *m, unsigned number, const drive_spec *spec, problem *why) {
    drives *all = &m->drives;
    drive fresh = {0};
    if (!open_spec(m, number, spec, &fresh, why)) {
        close_drive(all, &fresh);
        return problem_set(why, "drive %c: %s", 'A' + number, why->message);
    }
    close_drive(all, &all->drive[number]);
    all->drive[number] = fresh;
    return true;
}

static void mount_files(machine *m, unsigned number, const file_set *files, const char *label) {
    m->drives.drive[number] = (drive){.files = hostfs_open_files(files),
                                      .label = memory_format("%s", label),
                                      .read_only = true,
                                      .is_built_in = true};
}

bool drives_open(machine *m, problem *why) {
    const machine_config *config = &m->config;
    m->drives.scratch.limit = config->scratch_limit;
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (config->drives[number].path != NULL && !mount(m, number, &config->drives[number], why))
            return false;
    }
    if (!program_path_open(&m->drives.path, config, why))
        return false;
    if (config->program.count > 0)
        mount_files(m, config->program_drive, &config->program, config->program.files[0].name);
    if (config->drives[TOOLS_DRIVE].path == NULL)
        mount_files(m, TOOLS_DRIVE, &embedded_system_disk, "tools");
    if (config->drives[0].path != NULL)
        return true;
    if (!config->profile->has_system_disk)
        return mount(m, 0, &(drive_spec){.path = ".", .pad = DRIVE_DEFAULT_PAD}, why);
    return open_system_disk(m, &m->drives.drive[0], why);
}

void drives_close(drives *all) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++)
        close_drive(all, &all->drive[number]);
    image_close(all->system_disk);
    program_path_close(&all->path);
}

image *machine_image(machine *m, unsigned number) {
    if (number >= DRIVE_COUNT)
        return NULL;
    const drive *d = &m->drives.drive[number];
    return number == 0 && d->files != NULL ? m->drives.system_disk : d->image;
}

const char *machine_drive_label(const machine *m, unsigned number) {
    return m->drives.drive[number].label;
}

bool drives_is_directory(const machine *m, unsigned number) {
    const drive *d = &m->drives.drive[number];
    return d->files != NULL && !d->is_built_in;
}

uint16_t drives_read_only(const drives *all) {
    uint16_t vector = 0;
    for (unsigned number = 0; number < DRIVE_COUNT; number++)
        vector |= (uint16_t)(all->drive[number].read_only << number);
    return vector;
}

static bool flush_drive(const drive *d, problem *why) {
    return (d->files == NULL || (hostfs_flush(d->files, why) && hostfs_settle(d->files, why))) &&
           (d->image == NULL || image_flush(d->image, why));
}

void drives_settle(machine *m) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        problem why;
        hostfs *files = m->drives.drive[number].files;
        if (files != NULL && !hostfs_flush(files, &why))
            machine_disk_failed(m, &why);
    }
    program_path_settle(&m->drives.path);
}

void drives_set_habits(machine *m, const hostfs_habits *habits) {
    drives *all = &m->drives;
    drives_settle(m);
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (all->drive[number].files != NULL)
            hostfs_set_habits(all->drive[number].files, habits);
    }
    for (size_t index = 0; index < all->path.count; index++)
        hostfs_set_habits(all->path.folders[index], habits);
}

/* It could not be opened a second time, since it is locked. */
static bool is_same_disk(const drive *d, const drive_spec *spec) {
    return d->image != NULL && image_get_mode(d->image) == IMAGE_WRITE_THROUGH &&
           strcmp(d->label, spec->path) == 0 && spec->access == DRIVE_ACCESS_DEFAULT &&
           (spec->format == NULL || strcmp(spec->format, image_format(d->image)->name) == 0);
}

bool machine_change_disk(machine *m, const char *text, problem *why) {
    unsigned number;
    drive_spec spec;
    if (m->config.transaction)
        return problem_set(why, "the disks of a build cannot be changed");
    if (!drive_spec_parse(text, &number, &spec, why))
        return false;
    const drive *d = &m->drives.drive[number];
    bool changed = flush_drive(d, why) && (is_same_disk(d, &spec) || mount(m, number, &spec, why));
    drive_spec_free(&spec);
    if (!changed)
        return false;
    if (m->config.profile->disk_changed != NULL)
        m->config.profile->disk_changed(m, number);
    system_disk_changed(m, number);
    return true;
}

static bool for_each_image(drives *all, bool (*step)(image *disk, problem *why), problem *why) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (all->drive[number].image != NULL && !step(all->drive[number].image, why))
            return false;
    }
    return true;
}

bool machine_store(machine *m, problem *why) {
    drives *all = &m->drives;
    /* A job that was cut short must not be taken up by the next boot. */
    bool good = m->config.job.kind == JOB_BOOT || m->job.ran_out ||
                drive_files_erase_jobs(&all->drive[0], why);
    /* One failure is no reason to lose what the others hold. */
    problem later;
    for (unsigned number = 0; number < DRIVE_COUNT; number++)
        good &= flush_drive(&all->drive[number], good ? why : &later);
    if (m->config.profile->flush != NULL)
        good &= m->config.profile->flush(m, good ? why : &later);
    return good;
}

bool machine_prepare(machine *m, problem *why) {
    return for_each_image(&m->drives, image_prepare, why);
}

bool machine_commit(machine *m, problem *why) {
    return for_each_image(&m->drives, image_commit, why);
}

void machine_list_files(machine *m, int number, drive_files_callback *each, void *context) {
    bool known = m->system.attached;
    if (number == MACHINE_CURRENT_DRIVE)
        number = known ? system_byte(m, BDOS_DRIVE) : 0;
    if (number >= 0 && number < DRIVE_COUNT)
        drive_files_list(&m->drives.drive[number], known ? system_byte(m, BDOS_USER) : 0, each,
                         context);
}
