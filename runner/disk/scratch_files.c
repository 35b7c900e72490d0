#include "disk/scratch_files.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "disk/image_parts.h"

typedef struct record {
    uint32_t number;
    uint8_t data[RECORD_SIZE];
} record;

typedef struct records {
    record *all;
    size_t count;
} records;

static uint32_t block_records(const image *disk) {
    return disk->format.block_size / RECORD_SIZE;
}

static bool is_written(const image *disk, uint32_t number) {
    uint64_t at =
        image_record_position(disk, format_boot_records(&disk->format) + (uint64_t)number);
    return pages_find(&disk->written, at) != NULL;
}

static bool read_record(image *disk, uint32_t number, record *out) {
    out->number = number;
    return image_read_area(disk, number, 1, out->data, &(problem){0});
}

static bool holds(image *disk, const record *wanted) {
    record found;
    return read_record(disk, wanted->number, &found) &&
           memcmp(found.data, wanted->data, RECORD_SIZE) == 0;
}

static bool block_differs(image *disk, image *original, unsigned block) {
    for (uint32_t index = 0; index < block_records(disk); index++) {
        uint32_t number = block * block_records(disk) + index;
        record now;
        if (is_written(disk, number) && read_record(disk, number, &now) && !holds(original, &now))
            return true;
    }
    return false;
}

static bool entry_differs(const directory *dir, const directory_entry *entry, image *disk,
                          image *original) {
    size_t index = (size_t)(entry - dir->entries);
    record before;
    if (!read_record(original, (uint32_t)(index / DIRECTORY_RECORD_ENTRIES), &before) ||
        memcmp(before.data + index % DIRECTORY_RECORD_ENTRIES * sizeof *entry, entry,
               sizeof *entry) != 0)
        return true;
    for (unsigned pointer = 0; pointer < directory_pointers(dir); pointer++) {
        unsigned block = directory_block(dir, entry, pointer);
        if (directory_is_data_block(dir, block) && block_differs(disk, original, block))
            return true;
    }
    return false;
}

filesystem_file *scratch_files_changed(filesystem *fs, image *disk, image *original,
                                       size_t *count) {
    const directory *dir = filesystem_directory(fs);
    size_t entries, listed;
    const directory_entry **sorted = directory_sorted(dir, &entries);
    filesystem_file *files = filesystem_list(fs, &listed);
    *count = 0;
    for (size_t file = 0, at = 0; file < listed && disk->written.count > 0; file++) {
        bool differs = false;
        for (size_t end = directory_file_end(sorted, entries, at); at < end; at++)
            differs = differs || entry_differs(dir, sorted[at], disk, original);
        if (differs)
            files[(*count)++] = files[file];
    }
    free(sorted);
    return files;
}

static void keep_block(image *disk, unsigned block, records *kept) {
    kept->all = memory_resize(kept->all, kept->count + block_records(disk), sizeof(record));
    for (uint32_t index = 0; index < block_records(disk); index++)
        kept->count +=
            read_record(disk, block * block_records(disk) + index, &kept->all[kept->count]);
}

/* What writing a file may overwrite: the directory, and the file that it replaces. */
static records keep_records(image *disk, const directory *dir, const filesystem_file *file) {
    records kept = {0};
    for (unsigned block = 0; block < disk->format.directory_blocks; block++)
        keep_block(disk, block, &kept);
    for (const directory_entry *entry = dir->entries; entry < dir->entries + disk->format.entries;
         entry++) {
        if (directory_kind_of(dir, entry) != DIRECTORY_FILE ||
            directory_compare(entry, file->user, file->name) != 0)
            continue;
        for (unsigned pointer = 0; pointer < directory_pointers(dir); pointer++) {
            unsigned block = directory_block(dir, entry, pointer);
            if (directory_is_data_block(dir, block))
                keep_block(disk, block, &kept);
        }
    }
    return kept;
}

static bool is_read_only(filesystem *fs, const filesystem_file *file) {
    size_t count;
    filesystem_file *files = filesystem_list(fs, &count);
    bool found = false;
    for (const filesystem_file *each = files; each < files + count; each++) {
        found |= each->user == file->user && memcmp(each->name, file->name, CPM_NAME_SIZE) == 0 &&
                 each->attributes & FILESYSTEM_READ_ONLY;
    }
    free(files);
    return found;
}

bool scratch_files_write(image *disk, const filesystem_file *file, const uint8_t *data,
                         problem *why) {
    filesystem *fs = filesystem_open(disk, why);
    if (fs == NULL)
        return false;
    if (is_read_only(fs, file)) {
        filesystem_close(fs);
        return problem_set(why, "the file of that name is read-only, and cannot be replaced");
    }
    records kept = keep_records(disk, filesystem_directory(fs), file);
    bool is_stored = filesystem_write(fs, file, data, why);
    filesystem_close(fs);
    /* A record that has changed is in memory already, so this needs no more space. */
    for (size_t index = 0; !is_stored && index < kept.count; index++) {
        if (!holds(disk, &kept.all[index]))
            image_write_area(disk, kept.all[index].number, 1, kept.all[index].data, &(problem){0});
    }
    free(kept.all);
    return is_stored;
}
