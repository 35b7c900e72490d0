#include "cli/zxcc_program.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/dpb.h"
#include "base/file.h"
#include "base/memory.h"

enum {
    RETURN = 0xC9,
    HEADER_SIZE = 2 * RECORD_SIZE,
    HEADER_EXTENSIONS = 15, /* their number */
};

static const char *const types[] = {"", ".com", ".COM", ".cpm", ".CPM"};

/* Takes `path` over. */
static char *if_file(char *path) {
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISDIR(facts.st_mode))
        return path;
    free(path);
    return NULL;
}

static char *find_as_spelled(const char *folder, const char *word) {
    char *path = NULL;
    for (size_t index = 0; path == NULL && index < COUNT_OF(types); index++)
        path = if_file(memory_format("%s%s%s", folder, word, types[index]));
    return path;
}

static char *find_in_any_case(const char *folder, const char *word) {
    const char *name = file_last_name(word);
    size_t length = strlen(name);
    char *place = memory_format("%s%.*s", folder, (int)(name - word), word), *path = NULL;
    DIR *directory = opendir(*place != 0 ? place : ".");
    for (const struct dirent *item; path == NULL && directory && (item = readdir(directory));) {
        if (strncasecmp(item->d_name, name, length) != 0)
            continue;
        const char *rest = item->d_name + length;
        if (strcasecmp(rest, ".com") == 0 || (*rest == 0 && strchr(name, '.') != NULL))
            path = if_file(memory_format("%s%s", place, item->d_name));
    }
    if (directory != NULL)
        closedir(directory);
    free(place);
    return path;
}

char *zxcc_program_find(const char *word, const char *programs) {
    char *path = find_as_spelled("", word);
    if (path == NULL)
        path = find_as_spelled(programs, word);
    if (path == NULL)
        path = find_in_any_case("", word);
    return path != NULL ? path : find_in_any_case(programs, word);
}

bool zxcc_program_read(const char *path, buffer *bytes, cpm_direct *program, problem *why) {
    if (!file_read(path, CPM_DIRECT_LIMIT, bytes, why))
        return false;
    if (bytes->size == 0)
        return problem_set(why, "%s is empty", path);
    if (bytes->size > HEADER_SIZE && bytes->data[0] == RETURN &&
        bytes->data[HEADER_EXTENSIONS] != 0)
        return problem_set(why, "%s has resident extensions, which need `koffer run --os 3`", path);
    program->code = bytes->data;
    program->size = bytes->size;
    cpm_name_from_host(file_last_name(path), program->name); /* or as much of it as fits */
    memcpy(program->name + CPM_NAME_STEM, "COM", CPM_NAME_SIZE - CPM_NAME_STEM);
    return true;
}
