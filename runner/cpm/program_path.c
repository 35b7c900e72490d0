#include "cpm/program_path.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/source_text.h"
#include "cpm/bdos_calls.h"
#include "gen/bdos.h"
#include "machine/drive_files.h"
#include "machine/state.h"

/* The mark stands in the FCB's byte S1, which CP/M 2.2 does not use, and no directory sets so high.
 */
enum {
    FCB_S1 = 13,
    FIRST_MARK = 0x100 - MACHINE_PATH_LIMIT,
};

bool program_path_open(program_path *path, const machine_config *config, problem *why) {
    hostfs_options options = {.read_only = true,
                              .confined = config->confined,
                              .pad = DRIVE_DEFAULT_PAD,
                              .clock = config->file_clock,
                              .notices = config->notices};
    for (size_t index = 0; index < config->path_count; index++) {
        hostfs *folder = hostfs_open_directory(config->path[index], &options, why);
        if (folder == NULL)
            return problem_set(why, "--path: %s", why->message);
        path->folders = memory_resize(path->folders, path->count + 1, sizeof(hostfs *));
        path->folders[path->count++] = folder;
    }
    return true;
}

void program_path_close(program_path *path) {
    for (size_t index = 0; index < path->count; index++)
        hostfs_close(path->folders[index], &(problem){0});
    free(path->folders);
}

void program_path_settle(program_path *path) {
    for (size_t index = 0; index < path->count; index++)
        hostfs_flush(path->folders[index], &(problem){0});
}

/* A source that the command names must be the user's, and not a sample that lies beside the tool.
 */
static bool is_users_source(const char *command, const uint8_t *fcb) {
    uint8_t name[CPM_NAME_SIZE];
    char stem[CPM_NAME_SHOWN_SIZE];
    for (size_t at = 0; at < CPM_NAME_SIZE; at++)
        name[at] = (uint8_t)toupper(fcb[1 + at] & 0x7F);
    size_t length = strcspn(cpm_name_show(name, stem), ".");
    if (!source_text_is_main(name))
        return false;
    for (const char *at = strchrnul(command, ' '); *at != 0; at++) {
        if (!isalnum((unsigned char)at[0]) && strncasecmp(at + 1, stem, length) == 0 &&
            !isalnum((unsigned char)at[1 + length]))
            return true;
    }
    return false;
}

static bool may_look(const machine *m, const uint8_t *fcb, unsigned number) {
    if (!m->job.in_program)
        return number == 0 && m->job.in_command && memcmp(fcb + 1 + CPM_NAME_STEM, "COM", 3) == 0;
    return m->drives.path.gave_program && (number == 0 || number == system_byte(m, BDOS_DRIVE)) &&
           !is_users_source(m->job.command, fcb);
}

static hostfs *look_up(machine *m, const uint8_t *fcb, unsigned number) {
    const program_path *path = &m->drives.path;
    if (!may_look(m, fcb, number))
        return NULL;
    machine_charge(m, COST_HIGH);
    size_t index = 0;
    while (index < path->count && !hostfs_has_file(path->folders[index], 0, fcb))
        index++;
    uint8_t user = system_byte(m, BDOS_USER);
    const drive *asked = &m->drives.drive[number];
    if (index == path->count || drive_files_has(asked, user, fcb))
        return NULL;
    bool ccp_tries_again = !m->job.in_program && user != 0;
    return ccp_tries_again ? NULL : path->folders[index];
}

hostfs *program_path_choose(machine *m, uint8_t function, uint16_t address, unsigned number) {
    program_path *path = &m->drives.path;
    if (path->count == 0)
        return NULL;
    uint8_t fcb[HOSTFS_FCB_SIZE];
    z80_read_block(m->cpu, address, fcb, sizeof fcb);
    size_t marked = (size_t)fcb[FCB_S1] - FIRST_MARK;
    if (marked < path->count && (function == CALL_OPEN || function == CALL_MAKE))
        z80_write(m->cpu, (uint16_t)(address + FCB_S1), 0);
    switch (function) {
    case CALL_OPEN: {
        hostfs *folder = look_up(m, fcb, number);
        if (!m->job.in_program)
            path->gave_program = folder != NULL;
        return folder;
    }
    case CALL_SEARCH_FIRST:
        return path->searched = m->job.in_program ? look_up(m, fcb, number) : NULL;
    case CALL_SEARCH_NEXT: return path->searched;
    case CALL_SIZE: return look_up(m, fcb, number);
    case CALL_MAKE:
    case CALL_DELETE:
    case CALL_RENAME:
    case CALL_ATTRIBUTES: return NULL;
    default: return marked < path->count ? path->folders[marked] : NULL;
    }
}

void program_path_mark(machine *m, uint16_t fcb, const hostfs *folder) {
    const program_path *path = &m->drives.path;
    for (size_t index = 0; index < path->count; index++) {
        if (path->folders[index] == folder)
            z80_write(m->cpu, (uint16_t)(fcb + FCB_S1), (uint8_t)(FIRST_MARK + index));
    }
}
