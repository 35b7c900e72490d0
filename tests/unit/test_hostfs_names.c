/* A host directory's names, users, attributes and links, and drives that stay in memory. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/word.h"
#include "tests/unit/host_drive.h"
#include "tests/unit/unit.h"

#define JOB "$$$     SUB"

static void any_spelling_can_be_listed_opened_renamed_and_erased(void **state) {
    host_drive *d = *state;
    host_put("d/Zed.Txt", "z");
    host_put("d/abc", "a");
    assert_string_equal(drive_list(d), "ABC        |ZED     TXT|");
    assert_string_equal(drive_load(d, "zed     txt"), "z");
    assert_int_equal(drive_rename(d, "ZED     TXT", "NEW     TXT"), 0);
    assert_int_equal(drive_call_on(d, DELETE, "ABC        "), 0);
    assert_int_equal(host_size("d/new.txt"), 1);
    assert_int_equal(host_size("d/abc"), -1);
    assert_string_equal(drive_list(d), "NEW     TXT|");
}

static void a_file_keeps_its_spelling_and_new_ones_follow_their_neighbours(void **state) {
    host_drive *d = *state;
    host_put("d/M80.COM", "");
    host_put("d/L80.COM", "");
    host_put("d/LIB.COM", "");
    host_put("d/Main.Mac", "");
    drive_save(d, "OTHER   TXT", "");
    drive_save(d, "MAIN    REL", "");
    drive_call_on(d, DELETE, "MAIN    MAC");
    drive_save(d, "MAIN    MAC", "x");
    assert_int_equal(host_size("d/OTHER.TXT"), 0);
    assert_int_equal(host_size("d/main.rel"), 0);
    assert_int_equal(host_size("d/Main.Mac"), 128);
}

static void what_does_not_fit_is_left_out_with_a_reason(void **state) {
    host_drive *d = *state;
    host_put("d/verylongname.txt", "");
    host_put("d/two.c", "1");
    host_put("d/TWO.C", "2");
    host_put_zeros("d/big", (8 << 20) + 1);
    assert_int_equal(mkfifo("d/pipe", 0666) | mkdir("d/sub", 0777), 0);
    assert_string_equal(drive_list(d), "");
    assert_string_equal(buffer_text(&d->notices), "");
    const char *cases[][2] = {{"VERYLONGTXT", "does not fit"},
                              {"TWO     C  ", "letter case"},
                              {"BIG        ", "8 MB"},
                              {"PIPE       ", "not a plain file"},
                              {"SUB        ", "a directory"}};
    for (size_t i = 0; i < 5; i++) {
        assert_int_equal(drive_call_on(d, OPEN, cases[i][0]), 0xFF);
        drive_assert_told(d, cases[i][1]);
        assert_int_equal(drive_call(d, MAKE), i == 0 ? 0 : 0xFF);
    }
    assert_int_equal(host_size("d/big"), (8 << 20) + 1);
}

static void no_name_reaches_outside_the_directory(void **state) {
    host_drive *d = *state;
    const char *names[] = {"../X       ", "..         ", "        TXT", "P2/FLT  OVL", JOB};
    for (size_t i = 0; i < 5; i++)
        drive_save(d, names[i], names[i]);
    drive_mount(d, (hostfs_options){.pad = 0x1A});
    for (size_t i = 0; i < 5; i++)
        assert_string_equal(drive_load(d, names[i]), names[i]);
    assert_int_equal(host_size("x"), -1);
}

static void a_rename_overwrites_nothing(void **state) {
    host_drive *d = *state;
    host_put("d/a", "a");
    host_put("d/b", "b");
    assert_int_equal(drive_rename(d, "A          ", "B          "), 0xFF);
    drive_assert_told(d, "that name is taken");
    assert_string_equal(host_get(d, "d/b"), "b");
}

static void a_user_is_a_subdirectory_made_on_the_first_write(void **state) {
    host_drive *d = *state;
    host_put("d/zero", "");
    d->call.user = 3;
    assert_string_equal(drive_list(d), "");
    assert_int_equal(host_size("d/3"), -1);
    drive_save(d, "THREE      ", "x");
    assert_int_equal(host_size("d/3/three"), 128);
    d->call.fcb[0] = '?';
    assert_int_equal(drive_call(d, FIRST), 0);
    assert_memory_equal(d->call.dma, "\0ZERO", 5);
    assert_int_equal(drive_call(d, NEXT), 0);
    assert_memory_equal(d->call.dma, "\3THREE", 6);
    assert_int_equal(drive_call(d, NEXT), 0xFF);
}

static void read_only_is_the_hosts_permission(void **state) {
    host_drive *d = *state;
    struct stat status;
    host_put("d/a", "a");
    assert_int_equal(drive_call_on(d, ATTRIBUTES, "A       \xA0  "), 0);
    assert_int_equal(stat("d/a", &status), 0);
    assert_int_equal(status.st_mode & 0222, 0);
    const int changes[] = {DELETE, MAKE, WRITE};
    for (size_t i = 0; i < 3; i++) {
        drive_call_on(d, changes[i], "A          ");
        assert_int_equal(d->call.error, HOSTFS_FILE_READ_ONLY);
    }
    assert_int_equal(chmod("d/a", 0644), 0);
    drive_call(d, OPEN);
    assert_int_equal(d->call.fcb[AT_READ_ONLY], ' ');
}

static void a_read_only_drive_refuses_every_change(void **state) {
    host_drive *d = *state;
    host_put("d/a", "a");
    drive_mount(d, (hostfs_options){.read_only = true});
    const int changes[] = {DELETE, MAKE, WRITE, WRITE_AT, RENAME, ATTRIBUTES};
    for (size_t i = 0; i < 6; i++) {
        drive_call_on(d, changes[i], "A          ");
        assert_int_equal(d->call.error, HOSTFS_READ_ONLY);
    }
    assert_string_equal(host_get(d, "d/a"), "a");
}

static void directory_entries_agree_with_the_allocation_vector(void **state) {
    host_drive *d = *state;
    host_put_zeros("d/a", 600 * 1024L + 1);
    host_put_zeros("d/b", 1);
    uint8_t from_entries[HOSTFS_ALLOCATION_SIZE] = {0xFF, 0xFF}, vector[HOSTFS_ALLOCATION_SIZE];
    unsigned entries = 0, records = 0, blocks = 0;
    drive_name(d, "???????????");
    d->call.fcb[AT_EXTENT] = d->call.fcb[AT_MODULE] = '?';
    for (int at = drive_call(d, FIRST); at == 0; at = drive_call(d, NEXT), entries++) {
        records += d->call.dma[AT_COUNT];
        for (int slot = 0; slot < 8; slot++) {
            unsigned block = word_get(d->call.dma + AT_MAP + 2 * slot);
            assert_in_range(block, 0, hostfs_dpb()->dsm);
            uint8_t bit = (uint8_t)(0x80 >> block % 8);
            blocks += !(from_entries[block / 8] & bit);
            from_entries[block / 8] |= bit;
        }
    }
    assert_int_equal(entries, 38 + 1);
    assert_int_equal(records, 4801 + 1);
    assert_int_equal(blocks, 301 + 1);
    hostfs_allocation(d->fs, vector);
    assert_memory_equal(vector, from_entries, sizeof vector);
}

static void a_directory_of_more_than_8_mb_still_shows_room(void **state) {
    host_drive *d = *state;
    host_put_zeros("d/a", 8 << 20);
    uint8_t vector[HOSTFS_ALLOCATION_SIZE];
    hostfs_allocation(d->fs, vector);
    assert_int_equal(vector[383], 0xFF);
    assert_int_equal(vector[384], 0);
}

static void changes_on_the_host_show_at_once(void **state) {
    host_drive *d = *state;
    for (int round = 0; round < 50; round++) {
        host_put("d/a", "1");
        assert_string_equal(drive_load(d, "A          "), "1");
        host_put("d/a", "2");
        assert_string_equal(drive_load(d, "A          "), "2");
        assert_int_equal(rename("d/a", "d/b"), 0);
        assert_string_equal(drive_list(d), "B          |");
        assert_int_equal(unlink("d/b"), 0);
        assert_string_equal(drive_list(d), "");
    }
}

static void a_link_out_of_the_drive_is_only_read_and_not_when_confined(void **state) {
    host_drive *d = *state;
    host_put("tool", "t");
    host_put("d/real", "r");
    assert_int_equal(symlink("../tool", "d/out") | symlink("real", "d/in") | symlink("..", "d/1"),
                     0);
    assert_string_equal(drive_load(d, "OUT        "), "t");
    drive_call(d, WRITE);
    assert_int_equal(d->call.error, HOSTFS_FILE_READ_ONLY);
    drive_call_on(d, MAKE, "OUT        ");
    assert_int_equal(d->call.error, HOSTFS_FILE_READ_ONLY);
    drive_mount(d, (hostfs_options){.confined = true});
    assert_string_equal(drive_list(d), "IN         |REAL       |");
    assert_int_equal(drive_call_on(d, MAKE, "OUT        "), 0xFF);
    d->call.user = 1;
    assert_string_equal(drive_list(d), "");
    assert_int_equal(drive_call_on(d, MAKE, "NEW        "), 0xFF);
    assert_int_equal(host_size("new"), -1);
    assert_string_equal(host_get(d, "tool"), "t");
}

static void a_job_file_is_private_until_it_is_renamed(void **state) {
    host_drive *d = *state;
    drive_mount(d, (hostfs_options){.private_jobs = true});
    assert_false(hostfs_has_job(d->fs, 0));
    drive_save(d, JOB, "job");
    assert_true(hostfs_has_job(d->fs, 0));
    assert_false(hostfs_has_job(d->fs, 1));
    assert_int_equal(host_size("d/$$$.sub"), -1);
    assert_int_equal(drive_rename(d, JOB, "KEPT       "), 0);
    assert_false(hostfs_has_job(d->fs, 0));
    assert_int_equal(host_size("d/kept"), 128);
}

static void scratch_changes_never_reach_the_host(void **state) {
    host_drive *d = *state;
    host_put("d/a", "a");
    host_put("d/b", "b");
    host_put("d/c", "c");
    drive_mount(d, (hostfs_options){.scratch = true, .pad = 0x1A});
    drive_call_on(d, DELETE, "A          ");
    drive_rename(d, "B          ", "A          ");
    drive_call_on(d, OPEN, "C          ");
    drive_write(d, 1, 0x1A);
    drive_save(d, "D          ", "d");
    host_put("d/e", "e");
    assert_true(hostfs_flush(d->fs, &d->why));
    assert_string_equal(drive_list(d), "A          |C          |D          |E          |");
    assert_string_equal(drive_load(d, "A          "), "b");
    assert_string_equal(drive_load(d, "C          "), "");
    drive_call_on(d, DELETE, "???????????");
    host_put("d/f", "f");
    assert_string_equal(drive_list(d), "F          |");
    drive_mount(d, (hostfs_options){.pad = 0x1A});
    assert_string_equal(drive_list(d),
                        "A          |B          |C          |E          |F          |");
    assert_string_equal(drive_load(d, "C          "), "c");
}

static void scratch_space_ends_at_the_quota_and_is_given_back(void **state) {
    host_drive *d = *state;
    static quota budget = {.limit = 4096};
    drive_mount(d, (hostfs_options){.scratch = true, .budget = &budget});
    drive_call_on(d, MAKE, "A          ");
    drive_write(d, 23, 0); /* the entry counts too */
    assert_int_equal(drive_call(d, WRITE), 2);
    drive_assert_told(d, "scratch space");
    assert_int_equal(drive_call_on(d, MAKE, "B          "), 0xFF);
    drive_call_on(d, DELETE, "A          ");
    assert_int_equal(budget.used, 0);
}

static void embedded_files_are_seen_by_every_user(void **state) {
    host_drive *d = *state;
    static const file_set_entry files[] = {{"X.COM", (const uint8_t *)"x", 1}};
    static const file_set set = {files, 1};
    assert_true(hostfs_close(d->fs, &d->why));
    d->fs = hostfs_open_files(&set, false);
    d->call.user = 7;
    assert_string_equal(drive_list(d), "X       COM|");
    assert_string_equal(drive_load(d, "X       COM"), "x");
    drive_call(d, DELETE);
    assert_int_equal(d->call.error, HOSTFS_READ_ONLY);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        HOST_DRIVE_TEST(any_spelling_can_be_listed_opened_renamed_and_erased),
        HOST_DRIVE_TEST(a_file_keeps_its_spelling_and_new_ones_follow_their_neighbours),
        HOST_DRIVE_TEST(what_does_not_fit_is_left_out_with_a_reason),
        HOST_DRIVE_TEST(no_name_reaches_outside_the_directory),
        HOST_DRIVE_TEST(a_rename_overwrites_nothing),
        HOST_DRIVE_TEST(a_user_is_a_subdirectory_made_on_the_first_write),
        HOST_DRIVE_TEST(read_only_is_the_hosts_permission),
        HOST_DRIVE_TEST(a_read_only_drive_refuses_every_change),
        HOST_DRIVE_TEST(directory_entries_agree_with_the_allocation_vector),
        HOST_DRIVE_TEST(a_directory_of_more_than_8_mb_still_shows_room),
        HOST_DRIVE_TEST(changes_on_the_host_show_at_once),
        HOST_DRIVE_TEST(a_link_out_of_the_drive_is_only_read_and_not_when_confined),
        HOST_DRIVE_TEST(a_job_file_is_private_until_it_is_renamed),
        HOST_DRIVE_TEST(scratch_changes_never_reach_the_host),
        HOST_DRIVE_TEST(scratch_space_ends_at_the_quota_and_is_given_back),
        HOST_DRIVE_TEST(embedded_files_are_seen_by_every_user),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
