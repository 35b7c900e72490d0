#include "cpm/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/fcb_fields.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/size.h"

enum {
    ADDRESS_DIGITS = 4,
    FILE_LIMIT = 1 << 20,
};

static void read_from_host(const char *program, buffer *text) {
    static const char *const types[] = {"sym", "SYM"};
    const char *dot = strrchr(file_last_name(program), '.');
    int length = (int)(dot != NULL ? (size_t)(dot - program) : strlen(program));
    for (size_t index = 0; index < COUNT_OF(types) && text->size == 0; index++) {
        problem ignored;
        char *path = memory_format("%.*s.%s", length, program, types[index]);
        file_read(path, FILE_LIMIT, text, &ignored);
        free(path);
    }
}

/* What its drive lacks has come from the first directory of --path that has it. */
static void read_from_drive(const drives *all, const symbols_place *program, buffer *text) {
    uint8_t name[CPM_NAME_SIZE];
    for (size_t at = 0; at < CPM_NAME_STEM; at++)
        name[at] = program->fcb[FCB_NAME + at] & 0x7F;
    memcpy(name + CPM_NAME_STEM, "SYM", CPM_NAME_SIZE - CPM_NAME_STEM);
    const drive *own = &all->drive[program->drive];
    if (drive_files_has(own, program->user, program->fcb)) {
        drive_files_read(own, program->user, name, text);
        return;
    }
    for (size_t index = 0; index < all->folder_count; index++) {
        if (hostfs_has_file(all->folders[index], 0, program->fcb)) {
            drive_files_read(&(drive){.files = all->folders[index]}, 0, name, text);
            return;
        }
    }
}

/* Skips what is no entry, such as the address of the blank COMMON, which has no name. */
static void index_names(symbols *table) {
    char *at = (char *)table->text.data;
    at[strcspn(at, "\x1A")] = 0;
    table->names = memory_zeroed(Z80_MEMORY_SIZE, sizeof *table->names);
    while (*at != 0) {
        char *entry = at;
        if (strspn(at, "0123456789ABCDEFabcdef") == ADDRESS_DIGITS && at[ADDRESS_DIGITS] == ' ')
            at += ADDRESS_DIGITS + 1;
        char *name = at;
        while (isgraph((unsigned char)*at))
            at++;
        const char **slot = &table->names[(uint16_t)strtoul(entry, NULL, 16)];
        if (name != entry && at != name && *slot == NULL)
            *slot = name;
        if (*at != 0)
            *at++ = 0;
    }
}

void symbols_load(symbols *table, const guest *g, const cpm_config *config,
                  const symbols_place *program) {
    if (config->program_source != NULL && program->drive == config->program_drive)
        read_from_host(config->program_source, &table->text);
    else
        read_from_drive(g->drives, program, &table->text);
    if (table->text.size > 0)
        index_names(table);
}

void symbols_free(symbols *table) {
    buffer_free(&table->text);
    free(table->names);
    *table = (symbols){0};
}

const char *symbols_name(const symbols *table, uint16_t address) {
    return table->names != NULL ? table->names[address] : NULL;
}
