/* CP/M 3's file calls on a host directory. The results are those of an original CP/M 3. */
#include <string.h>
#include <sys/stat.h>

#include "tests/unit/host_drive.h"
#include "tests/unit/unit.h"

#define FILE_NAME "F       DAT"

static void make_file(host_drive *d, const char *name, unsigned records) {
    assert_int_equal(drive_call_on(d, MAKE, name), 0);
    drive_write(d, records, 1);
    assert_int_equal(drive_call(d, CLOSE), 0);
}

static void assert_at(host_drive *d, int extent, int count, int record) {
    assert_int_equal(d->call.fcb[AT_EXTENT], extent);
    assert_int_equal(d->call.fcb[AT_COUNT], count);
    assert_int_equal(d->call.fcb[AT_RECORD], record);
}

/* `code` is what H holds. */
static void assert_fails(host_drive *d, int result, int code) {
    assert_int_equal(result, 0xFF);
    assert_int_equal(d->call.error == HOSTFS_NO_ERROR ? 0 : hostfs_error_code3(d->call.error),
                     code);
}

static void the_next_extent_is_entered_only_for_a_record_in_it(void **state) {
    host_drive *d = *state;
    make_file(d, FILE_NAME, 128);
    assert_at(d, 0, 128, 128);
    assert_int_equal(drive_call(d, READ), 1);
    assert_at(d, 0, 128, 128);
    assert_int_equal(drive_call_at(d, READ_AT, 500), 4);
    assert_at(d, 0, 128, 116);
    d->call.fcb[AT_RECORD] = 128;
    drive_write(d, 1, 2);
    assert_at(d, 1, 1, 1);
}

static void close_never_shortens_and_learns_of_added_records(void **state) {
    host_drive *d = *state;
    make_file(d, FILE_NAME, 40);
    d->call.fcb[AT_MODULE] = 0;
    d->call.fcb[AT_COUNT] = 2;
    assert_int_equal(drive_call(d, CLOSE), 0);
    assert_at(d, 0, 40, 40);
    assert_int_equal(host_size("d/f.dat"), 40 * 128);
    assert_fails(d, drive_call_on(d, CLOSE, "NONE       "), 0);
}

static void a_file_ends_at_32_mb(void **state) {
    host_drive *d = *state;
    drive_call_on(d, MAKE, FILE_NAME);
    assert_int_equal(drive_call_at(d, WRITE_AT, 262144), 6);
    assert_int_equal(drive_call_at(d, WRITE_AT, 262143), 0);
    drive_write(d, 1, 'e');
    assert_int_equal(drive_call(d, WRITE), 1);
    drive_call(d, TELL);
    assert_memory_equal(d->call.fcb + AT_RANDOM, "\0\0\4", 3);
    drive_call(d, CLOSE);
    assert_int_equal(host_size("d/f.dat"), 32 << 20);
    drive_mount(d, (hostfs_options){.cpm3 = true});
    assert_int_equal(drive_size(d, FILE_NAME), 262144);
    assert_int_equal(d->call.result, 0);
    drive_call_on(d, OPEN, FILE_NAME);
    assert_int_equal(drive_call_at(d, READ_AT, 262143), 0);
    assert_int_equal(d->call.dma[127], 'e');
    host_put_zeros("d/huge", (32 << 20) + 1);
    assert_fails(d, drive_call_on(d, OPEN, "HUGE       "), 0);
    drive_assert_told(d, "larger than 32 MB");
}

static void a_name_that_exists_is_neither_made_nor_renamed_to(void **state) {
    host_drive *d = *state;
    host_put("d/f.dat", "\1kept");
    make_file(d, "OTHER      ", 1);
    assert_fails(d, drive_call_on(d, MAKE, FILE_NAME), 8);
    assert_non_null(strstr(d->why.message, "f.dat exists"));
    assert_fails(d, drive_rename(d, "OTHER      ", FILE_NAME), 8);
    assert_fails(d, drive_rename(d, "NONE       ", FILE_NAME), 8);
    assert_fails(d, drive_rename(d, FILE_NAME, FILE_NAME), 8);
    assert_string_equal(host_get(d, "d/f.dat"), "\1kept");
}

static void a_wildcard_is_an_error_where_one_file_is_meant(void **state) {
    host_drive *d = *state;
    const int functions[] = {OPEN, MAKE, RENAME, ATTRIBUTES, TRUNCATE, STAMPS};
    make_file(d, FILE_NAME, 3);
    for (size_t i = 0; i < 6; i++)
        assert_fails(d, drive_call_on(d, functions[i], "?       DAT"), 9);
    assert_fails(d, drive_rename(d, FILE_NAME, "?       DAT"), 9);
    assert_int_equal(drive_size(d, "?       DAT"), 3);
}

static void a_protected_drive_refuses_each_change_that_could_be_made(void **state) {
    host_drive *d = *state;
    const int functions[] = {DELETE, RENAME, ATTRIBUTES, TRUNCATE, LABEL, WRITE, WRITE_AT};
    make_file(d, FILE_NAME, 3);
    d->call.write_protected = true;
    for (size_t i = 0; i < 7; i++)
        assert_fails(d, drive_call_on(d, functions[i], FILE_NAME), 2);
    assert_fails(d, drive_call_on(d, MAKE, "NEW        "), 2);
    assert_fails(d, drive_call_on(d, MAKE, FILE_NAME), 8);
    assert_fails(d, drive_call_on(d, TRUNCATE, "NONE       "), 0);
    assert_int_equal(host_size("d/f.dat"), 3 * 128);
}

static void one_read_only_file_keeps_all_from_being_erased(void **state) {
    host_drive *d = *state;
    make_file(d, "A       DAT", 1);
    make_file(d, FILE_NAME, 2);
    assert_int_equal(drive_call_with(d, ATTRIBUTES, FILE_NAME, AT_READ_ONLY), 0);
    assert_fails(d, drive_call_on(d, DELETE, "?       DAT"), 3);
    assert_fails(d, drive_call_on(d, TRUNCATE, FILE_NAME), 3);
    assert_fails(d, drive_rename(d, FILE_NAME, "NEW        "), 3);
    d->call.write_protected = true;
    assert_fails(d, drive_call_on(d, TRUNCATE, FILE_NAME), 3);
    assert_string_equal(drive_list(d), "A       DAT|F       \xC4"
                                       "AT|");
}

static void erasing_only_passwords_leaves_the_file(void **state) {
    host_drive *d = *state;
    make_file(d, FILE_NAME, 1);
    assert_int_equal(drive_call_with(d, DELETE, FILE_NAME, AT_F5), 0);
    assert_fails(d, drive_call_with(d, DELETE, "NONE       ", AT_F5), 0);
    assert_int_equal(host_size("d/f.dat"), 128);
}

static void attributes_outlast_a_rename_and_a_write_clears_archived(void **state) {
    host_drive *d = *state;
    make_file(d, FILE_NAME, 1);
    d->call.fcb[AT_F5] |= 0x80;
    d->call.fcb[AT_ARCHIVED] |= 0x80;
    assert_int_equal(drive_call(d, ATTRIBUTES), 0);
    assert_int_equal(drive_rename(d, FILE_NAME, "G       DAT"), 0);
    assert_string_equal(drive_list(d), "G       DA\xD4|");
    drive_call_on(d, OPEN, "G       DAT");
    drive_write(d, 1, 2);
    drive_call(d, CLOSE);
    assert_string_equal(drive_list(d), "G       DAT|");
}

static void other_users_may_read_the_system_files_of_user_0(void **state) {
    host_drive *d = *state;
    make_file(d, FILE_NAME, 200);
    d->call.user = 3;
    assert_fails(d, drive_call_on(d, OPEN, FILE_NAME), 0);
    d->call.user = 0;
    drive_call_with(d, ATTRIBUTES, FILE_NAME, AT_SYSTEM);
    d->call.user = 3;
    assert_int_equal(strlen(drive_load(d, FILE_NAME)), 200 * 128);
    assert_int_equal(d->call.fcb[AT_F8], ' ' | 0x80);
    assert_fails(d, drive_call(d, WRITE), 3);
    assert_string_equal(drive_list(d), "");
    assert_fails(d, drive_call_on(d, DELETE, FILE_NAME), 0);
}

static void a_partial_close_stores_the_file_but_does_not_finish_it(void **state) {
    host_drive *d = *state;
    drive_mount(d, (hostfs_options){.cpm3 = true, .text = HOSTFS_TEXT_UNIX, .pad = 0x1A});
    drive_call_on(d, MAKE, FILE_NAME);
    memset(d->call.dma, 0x1A, RECORD_SIZE);
    memcpy(d->call.dma, "x\r\n", 3);
    drive_call(d, WRITE);
    d->call.fcb[AT_F5] |= 0x80;
    assert_int_equal(drive_call(d, CLOSE), 0);
    assert_int_equal(host_size("d/f.dat"), 128);
    d->call.fcb[AT_F5] &= 0x7F;
    assert_int_equal(drive_call(d, CLOSE), 0);
    assert_string_equal(host_get(d, "d/f.dat"), "x\n");
}

static void a_password_is_refused_with_a_notice(void **state) {
    host_drive *d = *state;
    drive_name(d, FILE_NAME);
    d->call.fcb[AT_F6] |= 0x80;
    memcpy(d->call.dma, "SECRET  \x80", 9);
    assert_int_equal(drive_call(d, MAKE), 0);
    drive_assert_told(d, "f.dat is made without its password");
    for (int function = LABEL; function <= PASSWORD; function += PASSWORD - LABEL) {
        buffer_truncate(&d->notices, 0);
        d->call.fcb[AT_EXTENT] = 0x81;
        assert_fails(d, drive_call(d, function), 0);
        drive_assert_told(d, "cannot keep passwords");
    }
    assert_int_equal(hostfs_label_data(d->fs), 0x31);
}

static void free_space_is_what_the_files_leave_but_never_too_little(void **state) {
    host_drive *d = *state;
    uint8_t table[HOSTFS_DPB3_SIZE];
    hostfs_dpb3(table);
    dpb disk = dpb_decode(table);
    unsigned empty = (disk.dsm + 1U - dpb_directory_blocks(&disk)) << disk.bsh;
    assert_int_equal(hostfs_free_records(d->fs), empty);
    make_file(d, FILE_NAME, 17);
    assert_int_equal(hostfs_free_records(d->fs), empty - 32);
    host_put_zeros("d/a", 30 << 20);
    host_put_zeros("d/b", 30 << 20);
    assert_int_equal(hostfs_free_records(d->fs), 262144);
    static quota budget = {.limit = 1 << 16};
    drive_mount(d, (hostfs_options){.cpm3 = true, .scratch = true, .budget = &budget});
    assert_int_equal(hostfs_free_records(d->fs), 512);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        HOST_DRIVE3_TEST(the_next_extent_is_entered_only_for_a_record_in_it),
        HOST_DRIVE3_TEST(close_never_shortens_and_learns_of_added_records),
        HOST_DRIVE3_TEST(a_file_ends_at_32_mb),
        HOST_DRIVE3_TEST(a_name_that_exists_is_neither_made_nor_renamed_to),
        HOST_DRIVE3_TEST(a_wildcard_is_an_error_where_one_file_is_meant),
        HOST_DRIVE3_TEST(a_protected_drive_refuses_each_change_that_could_be_made),
        HOST_DRIVE3_TEST(one_read_only_file_keeps_all_from_being_erased),
        HOST_DRIVE3_TEST(erasing_only_passwords_leaves_the_file),
        HOST_DRIVE3_TEST(attributes_outlast_a_rename_and_a_write_clears_archived),
        HOST_DRIVE3_TEST(other_users_may_read_the_system_files_of_user_0),
        HOST_DRIVE3_TEST(a_partial_close_stores_the_file_but_does_not_finish_it),
        HOST_DRIVE3_TEST(a_password_is_refused_with_a_notice),
        HOST_DRIVE3_TEST(free_space_is_what_the_files_leave_but_never_too_little),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
