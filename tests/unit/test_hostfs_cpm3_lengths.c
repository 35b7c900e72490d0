/* CP/M 3's byte counts and truncation, as the lengths of the host's files. */
#include <string.h>
#include <sys/stat.h>

#include "tests/unit/host_drive.h"
#include "tests/unit/unit.h"

#define FILE_NAME "F       DAT"

static int count_of(host_drive *d, const char *name) {
    assert_int_equal(drive_call_on(d, FIRST, name), 0);
    int listed = d->call.dma[AT_S1];
    d->call.fcb[AT_RECORD] = 0xFF;
    assert_int_equal(drive_call(d, OPEN), 0);
    assert_int_equal(d->call.fcb[AT_RECORD], listed);
    return listed;
}

/* Leaves the other attributes as the FCB has them. */
static void set_count(host_drive *d, int count) {
    d->call.fcb[AT_F6] |= 0x80;
    d->call.fcb[AT_RECORD] = (uint8_t)count;
    assert_int_equal(drive_call(d, ATTRIBUTES), 0);
}

static void make_counted(host_drive *d, unsigned records, int count) {
    assert_int_equal(drive_call_on(d, MAKE, FILE_NAME), 0);
    drive_write(d, records, 1);
    assert_int_equal(drive_call(d, CLOSE), 0);
    set_count(d, count);
}

static void the_count_is_the_length_that_the_guest_sees(void **state) {
    host_drive *d = *state;
    host_put_zeros("d/odd", 300);
    host_put_zeros("d/even", 256);
    host_put("d/text", "a\nb\n");
    assert_int_equal(count_of(d, "ODD        "), 44);
    assert_int_equal(count_of(d, "EVEN       "), 0);
    assert_int_equal(count_of(d, "TEXT       "), strlen("a\r\nb\r\n\x1A"));
}

static void setting_the_count_cuts_the_host_file(void **state) {
    host_drive *d = *state;
    make_counted(d, 130, 57);
    assert_int_equal(host_size("d/f.dat"), 129 * 128 + 57);
    assert_int_equal(drive_size(d, FILE_NAME), 130);
    drive_mount(d, (hostfs_options){.cpm3 = true});
    assert_int_equal(count_of(d, FILE_NAME), 57);
}

static void the_count_may_be_set_before_the_file_is_closed(void **state) {
    host_drive *d = *state;
    drive_call_on(d, MAKE, FILE_NAME);
    drive_write(d, 2, 1);
    set_count(d, 5);
    assert_int_equal(drive_call(d, CLOSE), 0);
    assert_int_equal(host_size("d/f.dat"), 133);
}

static void a_higher_count_brings_back_what_the_record_held(void **state) {
    host_drive *d = *state;
    make_counted(d, 1, 2);
    assert_true(hostfs_flush(d->fs, &d->why));
    set_count(d, 4);
    assert_string_equal(host_get(d, "d/f.dat"), "\1\1\1\1");
    set_count(d, 0);
    assert_int_equal(host_get(d, "d/f.dat")[127], 1);
}

static void a_count_that_no_length_has_cuts_nothing(void **state) {
    host_drive *d = *state;
    make_counted(d, 0, 9);
    assert_int_equal(host_size("d/f.dat"), 0);
    drive_call(d, DELETE);
    make_counted(d, 2, 200);
    assert_int_equal(host_size("d/f.dat"), 256);
    assert_int_equal(count_of(d, FILE_NAME), 200);
}

static void only_a_write_to_the_last_record_makes_it_whole(void **state) {
    host_drive *d = *state;
    make_counted(d, 2, 57);
    drive_call_on(d, OPEN, FILE_NAME);
    drive_write(d, 1, 2);
    drive_call(d, CLOSE);
    assert_int_equal(host_size("d/f.dat"), 128 + 57);
    drive_write(d, 1, 2);
    drive_call(d, CLOSE);
    assert_int_equal(host_size("d/f.dat"), 256);
    assert_int_equal(count_of(d, FILE_NAME), 0);
}

static void a_read_only_file_takes_a_count_and_stays_read_only(void **state) {
    host_drive *d = *state;
    struct stat status;
    make_counted(d, 1, 0);
    drive_call_with(d, ATTRIBUTES, FILE_NAME, AT_READ_ONLY);
    set_count(d, 3);
    assert_int_equal(stat("d/f.dat", &status), 0);
    assert_int_equal(status.st_size, 3);
    assert_int_equal(status.st_mode & S_IWUSR, 0);
}

static void the_count_that_text_has_already_leaves_the_host_file_alone(void **state) {
    host_drive *d = *state;
    host_put("d/f.dat", "a\nb\n");
    set_count(d, count_of(d, FILE_NAME));
    assert_string_equal(host_get(d, "d/f.dat"), "a\nb\n");
    set_count(d, 3);
    assert_string_equal(host_get(d, "d/f.dat"), "a\r\n");
}

static void unix_text_ends_at_the_count(void **state) {
    host_drive *d = *state;
    drive_mount(d, (hostfs_options){.cpm3 = true, .text = HOSTFS_TEXT_UNIX, .pad = 0x1A});
    drive_save(d, FILE_NAME, "new\r\nleft in the buffer\r\n");
    set_count(d, 5);
    assert_string_equal(host_get(d, "d/f.dat"), "new\n");
}

static void a_scratch_drive_keeps_lengths_in_memory(void **state) {
    host_drive *d = *state;
    host_put_zeros("d/f.dat", 300);
    drive_mount(d, (hostfs_options){.cpm3 = true, .scratch = true});
    drive_name(d, FILE_NAME);
    assert_int_equal(drive_call_at(d, TRUNCATE, 1), 0);
    set_count(d, 7);
    assert_int_equal(count_of(d, FILE_NAME), 7);
    assert_int_equal(drive_size(d, FILE_NAME), 2);
    assert_int_equal(host_size("d/f.dat"), 300);
}

static void files_in_memory_have_counts_too(void **state) {
    host_drive *d = *state;
    static const file_set_entry files[] = {{"f.dat", (const uint8_t *)"\1\2\3", 3}};
    static const file_set set = {files, 1};
    assert_true(hostfs_close(d->fs, &d->why));
    d->fs = hostfs_open_files(&set, true);
    assert_int_equal(count_of(d, FILE_NAME), 3);
    assert_int_equal(drive_call_at(d, TRUNCATE, 0), 0xFF);
    assert_int_equal(d->call.error, HOSTFS_READ_ONLY);
}

static void truncation_keeps_the_named_record_whole(void **state) {
    host_drive *d = *state;
    make_counted(d, 300, 57);
    assert_int_equal(drive_call_at(d, TRUNCATE, 300), 0xFF);
    assert_int_equal(host_size("d/f.dat"), 299 * 128 + 57);
    assert_int_equal(drive_call_at(d, TRUNCATE, 299), 0);
    assert_int_equal(host_size("d/f.dat"), 300 * 128);
    assert_int_equal(drive_call_at(d, TRUNCATE, 127), 0);
    assert_int_equal(host_size("d/f.dat"), 128 * 128);
    assert_int_equal(count_of(d, FILE_NAME), 0);
    assert_int_equal(drive_call_at(d, READ_AT, 128), 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        HOST_DRIVE3_TEST(the_count_is_the_length_that_the_guest_sees),
        HOST_DRIVE3_TEST(setting_the_count_cuts_the_host_file),
        HOST_DRIVE3_TEST(the_count_may_be_set_before_the_file_is_closed),
        HOST_DRIVE3_TEST(a_higher_count_brings_back_what_the_record_held),
        HOST_DRIVE3_TEST(a_count_that_no_length_has_cuts_nothing),
        HOST_DRIVE3_TEST(only_a_write_to_the_last_record_makes_it_whole),
        HOST_DRIVE3_TEST(a_read_only_file_takes_a_count_and_stays_read_only),
        HOST_DRIVE3_TEST(the_count_that_text_has_already_leaves_the_host_file_alone),
        HOST_DRIVE3_TEST(unix_text_ends_at_the_count),
        HOST_DRIVE3_TEST(a_scratch_drive_keeps_lengths_in_memory),
        HOST_DRIVE3_TEST(files_in_memory_have_counts_too),
        HOST_DRIVE3_TEST(truncation_keeps_the_named_record_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
