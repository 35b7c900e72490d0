/* A temporary directory, made the current one, with a drive on it. */
#pragma once

#include "base/buffer.h"
#include "hostfs/hostfs.h"

enum {
    OPEN = 15,
    CLOSE,
    FIRST,
    NEXT,
    DELETE,
    READ,
    WRITE,
    MAKE,
    RENAME,
    ATTRIBUTES = 30,
    READ_AT = 33,
    WRITE_AT,
    SIZE,
    TELL,
    TRUNCATE = 99,
    LABEL,
    STAMPS = 102,
    PASSWORD,
};

enum {
    AT_F5 = 5,
    AT_F6,
    AT_F8 = 8,
    AT_READ_ONLY,
    AT_SYSTEM,
    AT_ARCHIVED,
    AT_EXTENT,
    AT_S1,
    AT_MODULE,
    AT_COUNT,
    AT_MAP,
    AT_RECORD = 32,
    AT_RANDOM,
};

typedef struct host_drive {
    char folder[32];
    hostfs *fs;
    hostfs_call call;
    problem why;
    buffer notices;
    buffer text; /* what the last function that returns a string has returned */
} host_drive;

#define HOST_DRIVE_TEST(test)                                                                      \
    cmocka_unit_test_setup_teardown(test, host_drive_set_up, host_drive_tear_down)
#define HOST_DRIVE3_TEST(test)                                                                     \
    cmocka_unit_test_setup_teardown(test, host_drive3_set_up, host_drive_tear_down)
int host_drive_set_up(void **state);
/* The same under CP/M 3. */
int host_drive3_set_up(void **state);
int host_drive_tear_down(void **state);

/* Closes the drive, and opens the directory "d" as a new one. */
void drive_mount(host_drive *d, hostfs_options options);
/* Clears the FCB, and gives it a name of 11 characters. */
void drive_name(host_drive *d, const char *name);
int drive_call(host_drive *d, int function);
int drive_call_on(host_drive *d, int function, const char *name);
/* As drive_call_on, with one attribute set; `at` is its place in the FCB. */
int drive_call_with(host_drive *d, int function, const char *name, int at);
int drive_call_at(host_drive *d, int function, unsigned record);
int drive_rename(host_drive *d, const char *from, const char *to);
void drive_write(host_drive *d, unsigned records, int byte);
/* Makes and closes a file that holds `text`, filled up with 1Ah. */
void drive_save(host_drive *d, const char *name, const char *text);
/* Every record of a file, without the 1Ah at their end. */
const char *drive_load(host_drive *d, const char *name);
unsigned drive_size(host_drive *d, const char *name);
/* The names that a search finds, each followed by |. */
const char *drive_list(host_drive *d);
/* Fails the test unless a notice has held these words. */
void drive_assert_told(host_drive *d, const char *words);

void host_put(const char *path, const char *text);
void host_put_zeros(const char *path, long size);
const char *host_get(host_drive *d, const char *path);
/* -1 if there is no such file. */
long host_size(const char *path);
