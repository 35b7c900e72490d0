#include "term/history_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/file_identity.h"
#include "base/memory.h"
#include "cpm/job_config.h"
#include "host/storage.h"

enum {
    FULL_SIZE = HISTORY_COMMANDS * (JOB_MAX_COMMAND + 1),
    OPEN_FLAGS = O_CLOEXEC | O_NOCTTY | O_NONBLOCK,
};

#define OLDER ".old"

/* To be freed; NULL if the user has no home. */
static char *path_of(const char *ending) {
    const char *folder = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (folder != NULL && *folder == '/')
        return memory_format("%s/koffer/history%s", folder, ending);
    if (home != NULL && *home == '/')
        return memory_format("%s/.local/state/koffer/history%s", home, ending);
    return NULL;
}

/* Up to `limit` bytes from the end. Returns whether they are the whole file. */
static bool read_end(int file, size_t limit, buffer *text) {
    struct stat facts;
    if (fstat(file, &facts) != 0 || !S_ISREG(facts.st_mode))
        return true;
    off_t start = facts.st_size > (off_t)limit ? facts.st_size - (off_t)limit : 0;
    size_t size = (size_t)(facts.st_size - start);
    ssize_t got = pread(file, buffer_extend(text, size), size, start);
    buffer_truncate(text, got > 0 ? (size_t)got : 0);
    return start == 0;
}

static void add_lines(history *h, const buffer *text, bool has_first) {
    size_t start = 0;
    for (size_t at = 0; at <= text->size; at++) {
        if (at < text->size && text->data[at] != '\n' && text->data[at] != '\r')
            continue;
        if (start > 0 || has_first)
            history_add(h, buffer_text(text) + start, at - start);
        start = at + 1;
    }
}

static void load(history *h, const char *ending) {
    char *path = path_of(ending);
    int file = path != NULL ? open(path, O_RDONLY | OPEN_FLAGS) : -1;
    free(path);
    if (file < 0)
        return;
    buffer text = {0};
    bool is_whole = read_end(file, (size_t)2 * FULL_SIZE, &text);
    close(file);
    add_lines(h, &text, is_whole);
    buffer_free(&text);
}

void history_file_load(history *h) {
    load(h, OLDER);
    load(h, "");
}

/* The lock and the look at the name keep a second koffer from doing the same to the next file. */
static void retire_if_full(int file, const char *path) {
    if (lseek(file, 0, SEEK_END) < FULL_SIZE || !storage_lock(file) ||
        !file_identity_holds(AT_FDCWD, path, file))
        return;
    char *older = path_of(OLDER);
    rename(path, older);
    free(older);
}

static int open_for_appending(const char *path) {
    int flags = O_RDWR | O_APPEND | O_CREAT | OPEN_FLAGS;
    int file = open(path, flags, 0600);
    if (file >= 0 || errno != ENOENT || !file_make_folders(path, 0700))
        return file;
    return open(path, flags, 0600);
}

/* An editor or a full disk may have left it so. */
static bool ends_in_mid_line(int file) {
    off_t size = lseek(file, 0, SEEK_END);
    char last;
    return size > 0 && pread(file, &last, 1, size - 1) == 1 && last != '\n';
}

static bool append(const char *path, const char *command, problem *why) {
    int file = open_for_appending(path);
    if (file < 0)
        return problem_errno(why, "cannot keep the history in %s", path);
    char *text = memory_format("%s%s\n", ends_in_mid_line(file) ? "\n" : "", command);
    bool is_written = file_write_all(file, text, strlen(text));
    if (is_written)
        retire_if_full(file, path);
    else
        problem_errno(why, "cannot keep the history in %s", path);
    free(text);
    close(file);
    return is_written;
}

bool history_file_append(const char *command, problem *why) {
    char *path = path_of("");
    bool is_kept = path == NULL || append(path, command, why);
    free(path);
    return is_kept;
}
