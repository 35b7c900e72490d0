/* CP/M 3's label and time stamps, from the dates of the host's files. */
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#include "tests/unit/host_drive.h"
#include "tests/unit/unit.h"

#define FILE_NAME "F       DAT"

/* 2001-09-09 01:46:40 UTC, which is day 8653 to CP/M. */
enum {
    THEN = 1000000000,
    HOUR = 3600,
    STAMPS_IN_FCB = 24,
    STAMPS_IN_RECORD = 96,
};
#define THEN_IN_UTC "\xCD\x21\x01\x46"
#define THEN_HERE "\xCD\x21\x03\x46"
#define NO_STAMP "\0\0\0\0"

static int64_t two_hours_east(int64_t seconds) {
    return seconds + INT64_C(2) * HOUR;
}

static void put_dated(const char *path, time_t read, time_t written) {
    host_put(path, "\1");
    const struct timespec dates[] = {{.tv_sec = read}, {.tv_sec = written}};
    assert_int_equal(utimensat(AT_FDCWD, path, dates, 0), 0);
}

static void mount_local(host_drive *d, bool scratch) {
    drive_mount(d, (hostfs_options){.cpm3 = true,
                                    .scratch = scratch,
                                    .text = HOSTFS_TEXT_RAW,
                                    .clock.to_local = two_hours_east});
}

static const uint8_t *stamps_of(host_drive *d, const char *name) {
    assert_int_equal(drive_call_on(d, STAMPS, name), 0);
    return d->call.fcb + STAMPS_IN_FCB;
}

static void stamps_are_the_hosts_dates_in_local_time(void **state) {
    host_drive *d = *state;
    put_dated("d/f.dat", 0, THEN);
    mount_local(d, false);
    assert_memory_equal(stamps_of(d, FILE_NAME), THEN_HERE THEN_HERE, 8);
    assert_int_equal(drive_call_on(d, FIRST, FILE_NAME), 0);
    assert_memory_equal(d->call.dma + STAMPS_IN_RECORD, "\x21" THEN_HERE THEN_HERE "\0", 10);
    assert_int_equal(drive_call_on(d, STAMPS, "NONE       "), 0xFF);
}

static void a_write_changes_the_stamp_at_once_and_a_rename_does_not(void **state) {
    host_drive *d = *state;
    for (int scratch = 0; scratch < 2; scratch++) {
        put_dated("d/f.dat", 0, THEN);
        mount_local(d, scratch);
        assert_int_equal(drive_rename(d, FILE_NAME, "G          "), 0);
        assert_memory_equal(stamps_of(d, "G          ") + 4, THEN_HERE, 4);
        drive_call_on(d, OPEN, "G          ");
        drive_write(d, 1, 2);
        assert_true(stamps_of(d, "G          ")[5] > 0x40); /* after 2023 */
        drive_call(d, DELETE);
    }
}

static void a_reproducible_run_sees_no_date_after_its_own(void **state) {
    host_drive *d = *state;
    put_dated("d/old", 0, THEN - HOUR);
    put_dated("d/new", 0, THEN + HOUR);
    drive_mount(d, (hostfs_options){.cpm3 = true, .clock.latest = THEN});
    assert_memory_equal(stamps_of(d, "OLD        "), "\xCD\x21\x00\x46\xCD\x21\x00\x46", 8);
    assert_memory_equal(stamps_of(d, "NEW        "), THEN_IN_UTC THEN_IN_UTC, 8);
}

static void a_reproducible_run_dates_its_own_files_even_in_the_future(void **state) {
    host_drive *d = *state;
    drive_mount(d,
                (hostfs_options){.cpm3 = true, .clock.latest = THEN + INT64_C(0x8000) * 24 * HOUR});
    drive_save(d, FILE_NAME, "x");
    assert_memory_equal(stamps_of(d, FILE_NAME), "\xCD\xA1\x01\x46\xCD\xA1\x01\x46", 8);
}

static void the_label_chooses_the_stamps(void **state) {
    host_drive *d = *state;
    put_dated("d/f.dat", THEN, THEN - HOUR);
    mount_local(d, false);
    drive_name(d, "WORK       ");
    d->call.fcb[AT_EXTENT] = 0x40;
    assert_int_equal(drive_call(d, LABEL), 0);
    assert_int_equal(hostfs_label_data(d->fs), 0x41);
    assert_memory_equal(stamps_of(d, FILE_NAME), THEN_HERE NO_STAMP, 8);
    d->call.fcb[0] = '?';
    assert_int_equal(drive_call(d, FIRST), 0);
    assert_memory_equal(d->call.dma, "\x20WORK       \x41", 13);
}

static void a_search_of_everything_gives_whole_records_with_their_stamps(void **state) {
    host_drive *d = *state;
    static const uint8_t kinds[] = {0x20, 0, 0, 0x21, 0, 15, 0xE5, 0x21};
    assert_int_equal(mkdir("d/15", 0777) | mkdir("d/16", 0777), 0);
    host_put_zeros("d/a", 20000);
    put_dated("d/b", 0, THEN);
    put_dated("d/15/c", 0, THEN - HOUR);
    host_put("d/16/d", "");
    mount_local(d, false);
    d->call.fcb[0] = '?';
    for (int i = 0; i < 8; i++) {
        assert_int_equal(drive_call(d, i == 0 ? FIRST : NEXT), i % 4);
        assert_int_equal(d->call.dma[i % 4 * 32], kinds[i]);
    }
    assert_memory_equal(d->call.dma + STAMPS_IN_RECORD + 5, THEN_HERE, 4);
    assert_memory_equal(d->call.dma + STAMPS_IN_RECORD + 15, "\xCD\x21\x02\x46", 4);
    assert_int_equal(drive_call(d, NEXT), 0xFF);
}

static void every_entry_that_looks_like_a_first_one_has_the_stamps(void **state) {
    host_drive *d = *state;
    host_put_zeros("d/f.dat", 600 << 10);
    drive_mount(d, (hostfs_options){.cpm3 = true, .clock.latest = THEN});
    drive_name(d, FILE_NAME);
    d->call.fcb[AT_EXTENT] = d->call.fcb[AT_MODULE] = '?';
    for (int extent = 0; extent < 34; extent++) {
        assert_int_equal(drive_call(d, extent == 0 ? FIRST : NEXT), 0);
        const char *expected = d->call.dma[AT_EXTENT] == 0 ? THEN_IN_UTC : NO_STAMP;
        assert_memory_equal(d->call.dma + STAMPS_IN_RECORD + 5, expected, 4);
    }
}

static void files_in_memory_have_no_label_and_no_stamps(void **state) {
    host_drive *d = *state;
    static const file_set_entry files[] = {{"f.dat", (const uint8_t *)"\1", 1}};
    static const file_set set = {files, 1};
    assert_true(hostfs_close(d->fs, &d->why));
    d->fs = hostfs_open_files(&set, true);
    assert_int_equal(hostfs_label_data(d->fs), 0);
    assert_memory_equal(stamps_of(d, FILE_NAME), NO_STAMP NO_STAMP, 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        HOST_DRIVE3_TEST(stamps_are_the_hosts_dates_in_local_time),
        HOST_DRIVE3_TEST(a_write_changes_the_stamp_at_once_and_a_rename_does_not),
        HOST_DRIVE3_TEST(a_reproducible_run_sees_no_date_after_its_own),
        HOST_DRIVE3_TEST(a_reproducible_run_dates_its_own_files_even_in_the_future),
        HOST_DRIVE3_TEST(the_label_chooses_the_stamps),
        HOST_DRIVE3_TEST(a_search_of_everything_gives_whole_records_with_their_stamps),
        HOST_DRIVE3_TEST(every_entry_that_looks_like_a_first_one_has_the_stamps),
        HOST_DRIVE3_TEST(files_in_memory_have_no_label_and_no_stamps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
