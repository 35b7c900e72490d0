#include "tests/unit/host_drive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/word.h"
#include "tests/fuzz/fuzz.h"
#include "tests/unit/unit.h"

static void note(void *context, const char *message) {
    buffer_format(context, "%s\n", message);
}

static int64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

void drive_mount(host_drive *d, hostfs_options options) {
    assert_true(d->fs == NULL || hostfs_close(d->fs, &d->why));
    options.clock.now = nanoseconds;
    options.notices = (reporter){note, &d->notices};
    d->fs = hostfs_open_directory("d", &options, &d->why);
    assert_non_null(d->fs);
}

int host_drive_set_up(void **state) {
    host_drive *d = *state = memory_zeroed(1, sizeof *d);
    snprintf(d->folder, sizeof d->folder, "/tmp/koffer-test-XXXXXX");
    if (mkdtemp(d->folder) == NULL || chdir(d->folder) != 0 || mkdir("d", 0777) != 0)
        return -1;
    drive_mount(d, (hostfs_options){.pad = 0x1A});
    return 0;
}

int host_drive3_set_up(void **state) {
    if (host_drive_set_up(state) != 0)
        return -1;
    drive_mount(*state, (hostfs_options){.cpm3 = true, .pad = 0x1A});
    return 0;
}

int host_drive_tear_down(void **state) {
    host_drive *d = *state;
    bool done = hostfs_close(d->fs, &d->why) && chdir("/") == 0;
    fuzz_remove_tree(d->folder);
    buffer_free(&d->notices);
    buffer_free(&d->text);
    free(d);
    return done ? 0 : -1;
}

void drive_name(host_drive *d, const char *name) {
    memset(d->call.fcb, 0, sizeof d->call.fcb);
    memcpy(d->call.fcb + 1, name, 11);
}

int drive_call(host_drive *d, int function) {
    d->call.function = (uint8_t)function;
    hostfs_serve(d->fs, &d->call, &d->why);
    return d->call.result;
}

int drive_call_on(host_drive *d, int function, const char *name) {
    drive_name(d, name);
    return drive_call(d, function);
}

int drive_call_with(host_drive *d, int function, const char *name, int at) {
    drive_name(d, name);
    d->call.fcb[at] |= 0x80;
    return drive_call(d, function);
}

int drive_call_at(host_drive *d, int function, unsigned record) {
    word_put(d->call.fcb + AT_RANDOM, (uint16_t)record);
    d->call.fcb[AT_RANDOM + 2] = (uint8_t)(record >> 16);
    return drive_call(d, function);
}

int drive_rename(host_drive *d, const char *from, const char *to) {
    drive_name(d, from);
    memcpy(d->call.fcb + AT_MAP + 1, to, 11);
    return drive_call(d, RENAME);
}

void drive_write(host_drive *d, unsigned records, int byte) {
    memset(d->call.dma, byte, RECORD_SIZE);
    while (records-- > 0)
        assert_int_equal(drive_call(d, WRITE), 0);
}

void drive_save(host_drive *d, const char *name, const char *text) {
    assert_int_equal(drive_call_on(d, MAKE, name), 0);
    for (size_t at = 0; at < strlen(text); at += RECORD_SIZE) {
        memset(d->call.dma, 0x1A, RECORD_SIZE);
        memcpy(d->call.dma, text + at, strnlen(text + at, RECORD_SIZE));
        assert_int_equal(drive_call(d, WRITE), 0);
    }
    assert_int_equal(drive_call(d, CLOSE), 0);
}

const char *drive_load(host_drive *d, const char *name) {
    buffer_truncate(&d->text, 0);
    assert_int_equal(drive_call_on(d, OPEN, name), 0);
    while (drive_call(d, READ) == 0)
        buffer_add(&d->text, d->call.dma, RECORD_SIZE);
    while (d->text.size > 0 && d->text.data[d->text.size - 1] == 0x1A)
        buffer_truncate(&d->text, d->text.size - 1);
    return buffer_text(&d->text);
}

unsigned drive_size(host_drive *d, const char *name) {
    drive_call_on(d, SIZE, name);
    return word_get(d->call.fcb + AT_RANDOM) + 65536U * d->call.fcb[AT_RANDOM + 2];
}

const char *drive_list(host_drive *d) {
    buffer_truncate(&d->text, 0);
    for (int at = drive_call_on(d, FIRST, "???????????"); at != 0xFF; at = drive_call(d, NEXT))
        buffer_format(&d->text, "%.11s|", d->call.dma + 32 * at + 1);
    return buffer_text(&d->text);
}

void drive_assert_told(host_drive *d, const char *words) {
    assert_non_null(strstr(buffer_text(&d->notices), words));
}

void host_put(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

void host_put_zeros(const char *path, long size) {
    host_put(path, "");
    assert_int_equal(truncate(path, size), 0);
}

const char *host_get(host_drive *d, const char *path) {
    buffer_truncate(&d->text, 0);
    assert_true(file_read(path, 1 << 24, &d->text, &d->why));
    return buffer_text(&d->text);
}

long host_size(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (long)status.st_size : -1;
}
