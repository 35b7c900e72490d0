#include "cli/zxcc_line.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/cpm_name.h"
#include "base/file_identity.h"
#include "base/memory.h"
#include "cpm/job_config.h"

#define DEFAULT_TOP "/usr/local/lib/cpm/"
/* Tools take several names in one word, as in OUT=A,B:C[X]. */
#define BETWEEN_NAMES "=,;:<>[]()"

/* The value of a variable with a slash at its end, and `rest` behind that; or NULL. */
static char *folder_from(const char *variable, const char *rest) {
    const char *value = getenv(variable);
    if (value == NULL || *value == 0)
        return NULL;
    return memory_format("%s%s%s", value, value[strlen(value) - 1] == '/' ? "" : "/", rest);
}

void zxcc_line_init(zxcc_line *line) {
    static const struct {
        const char *variable, *below_top;
    } fixed[ZXCC_FIRST_FREE] = {
        [ZXCC_PROGRAMS] = {"BINDIR80", "bin80/"},
        [ZXCC_LIBRARIES] = {"LIBDIR80", "lib80/"},
        [ZXCC_HEADERS] = {"INCDIR80", "include80/"},
    };
    *line = (zxcc_line){.folders[ZXCC_HERE] = memory_format("./")};
    for (unsigned number = 0; number < ZXCC_FIRST_FREE; number++) {
        char *folder = folder_from(fixed[number].variable, "");
        if (folder == NULL)
            folder = folder_from("CPMDIR80", fixed[number].below_top);
        if (folder == NULL)
            folder = memory_format(DEFAULT_TOP "%s", fixed[number].below_top);
        line->folders[number] = folder;
    }
}

/* As in ZXCC, each spelling of a directory gets a drive of its own, as long as there is one. */
static bool find_drive(zxcc_line *line, const char *folder, unsigned *number, problem *why) {
    for (*number = 0; *number < ZXCC_HERE; ++*number) {
        if (line->folders[*number] == NULL)
            line->folders[*number] = memory_format("%s", folder);
        if (strcmp(line->folders[*number], folder) == 0)
            return true;
    }
    for (*number = 0; *number < DRIVE_COUNT; ++*number) {
        if (file_identity_same_folder(line->folders[*number], folder))
            return true;
    }
    return problem_set(why, "no drive is left for %s: a command can name %d directories", folder,
                       ZXCC_HERE - ZXCC_FIRST_FREE);
}

static bool fits(const char *name, size_t length) {
    const char *dot = memchr(name, '.', length);
    size_t stem = dot != NULL ? (size_t)(dot - name) : length;
    size_t type = dot != NULL ? length - stem - 1 : 0;
    for (size_t at = 0; at < length; at++) {
        if (!isgraph((unsigned char)name[at]) || (at > stem && name[at] == '.'))
            return false;
    }
    return stem <= CPM_NAME_STEM && type <= CPM_NAME_SIZE - CPM_NAME_STEM;
}

static bool check_names(const char *text, problem *why) {
    for (const char *name = text; *name != 0; name += strspn(name, BETWEEN_NAMES)) {
        size_t length = strcspn(name, BETWEEN_NAMES);
        if (!fits(name, length))
            return problem_set(why,
                               "'%.*s' is not a CP/M name, of up to 8 and 3 characters; if it is "
                               "no file's, put - before the argument",
                               (int)length, name);
        name += length;
    }
    return true;
}

static bool add_file(zxcc_line *line, const char *path, problem *why) {
    const char *slash = strrchr(path, '/'), *name = slash != NULL ? slash + 1 : path;
    if (!check_names(name, why))
        return false;
    if (slash == NULL && isalpha((unsigned char)name[0]) && name[1] == ':') {
        buffer_add_text(&line->tail, name);
        return true;
    }
    unsigned number = ZXCC_HERE;
    char *folder = memory_format("%.*s", (int)(name - path), path);
    bool has_drive = slash == NULL || find_drive(line, folder, &number, why);
    free(folder);
    buffer_format(&line->tail, "%c:%s", 'a' + number, name);
    return has_drive;
}

bool zxcc_line_add(zxcc_line *line, const char *argument, problem *why) {
    if (*argument == 0)
        return true;
    if (*argument == '+')
        argument++;
    else
        buffer_add_byte(&line->tail, ' ');
    if (*argument == '-')
        buffer_add_text(&line->tail, argument + 1);
    else if (!add_file(line, argument, why))
        return false;
    if (line->tail.size <= JOB_MAX_COMMAND)
        return true;
    return problem_set(why, "the command's tail is longer than CP/M's %d characters, at '%s'",
                       JOB_MAX_COMMAND, argument);
}

void zxcc_line_free(zxcc_line *line) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++)
        free(line->folders[number]);
    buffer_free(&line->tail);
}
