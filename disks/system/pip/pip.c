/* PIP: copies and joins files, and moves data to and from devices. */
#include <setjmp.h>
#include <string.h>

#include "console.h"
#include "input.h"
#include "item.h"
#include "job.h"
#include "matches.h"
#include "output.h"
#include "scan.h"

enum {
    LISTING_TAB = 8,
};

const char program_name[] = "PIP";

static jmp_buf prompt;
static bool prompting, any_match;

/* Free memory holds the names that match a pattern, and then two buffers. */
static uint8_t *names_end;

static uint16_t buffer_size(void) {
    return (uint16_t)(free_end - names_end) / 2 & -RECORD_SIZE;
}

static void open_source(void) {
    input_open(names_end, buffer_size());
}

static void open_target(void) {
    output_open(names_end + buffer_size(), buffer_size());
}

static void scan_source(void) {
    item_scan(&source, "ABDEFGHILNOPQRSTUVWZ");
    if (target.device && target.device->kind == DEVICE_LISTING) {
        if (!OPTION(source, 'N'))
            OPTION(source, 'N') = 1;
        if (!OPTION(source, 'P'))
            OPTION(source, 'P') = 1;
        if (!OPTION(source, 'T'))
            OPTION(source, 'T') = LISTING_TAB;
    }
}

static bool is_bare_drive(const item *checked) {
    return !checked->device && checked->name.name[0] == ' ';
}

static uint8_t user_of(const file *named) {
    return named->user ? named->user - 1 : bdos(BDOS_USER, BDOS_ASK);
}

/* For B:=NAME and NAME=B:, where one side takes its name from the other. */
static void share_name(item *to, const item *from) {
    if (from->device || is_bare_drive(from))
        fail("a file name is needed; see HELP PIP");
    if (file_drive(&to->name) == file_drive(&from->name) &&
        user_of(&to->name) == user_of(&from->name))
        fail("%f would be copied onto itself", &from->name);
    memcpy(to->name.name, from->name.name, NAME_SIZE);
}

static bool is_wanted(const file *entry) {
    return !(OPTION(source, 'A') && entry->name[ARCHIVED_AT] & ATTRIBUTE);
}

static void copy_one(void) {
    open_source();
    bool archiving = OPTION(source, 'A') && !source.device;
    if (archiving && !is_wanted(file_find(&source.name)))
        return;
    open_target();
    if (source.device || target.device || source.filtered)
        input_copy_characters();
    else
        input_copy_records();
#ifdef CPM3
    /* Asked for first, as the target may be about to take the source's place. */
    bool as_it_is = !source.device && !target.device && !source.filtered;
    uint8_t last_bytes = as_it_is ? file_last_bytes(&source.name) : 0;
    output_close();
    if (last_bytes)
        file_set_last_bytes(&target.name, last_bytes);
#else
    output_close();
#endif
    if (archiving)
        file_set_attribute(&source.name, ARCHIVED_AT, true);
}

static void forget_names(void) {
    names_end = free_start;
}

/* The names may take half of the free memory. */
static bool gather_name(const file *entry) {
    if (entry->name[SYSTEM_AT] & ATTRIBUTE && !OPTION(source, 'R'))
        return true;
    any_match = true;
    if (is_wanted(entry))
        for (uint8_t at = 0; at < NAME_SIZE; at++)
            *names_end++ = entry->name[at] & ~ATTRIBUTE;
    return (uint16_t)(names_end - free_start) < (uint16_t)(free_end - names_end);
}

static void copy_gathered(void) {
    for (const uint8_t *name = free_start; name != names_end; name += NAME_SIZE) {
        if (key_pressed())
            fail("stopped by a key");
        memcpy(source.name.name, name, NAME_SIZE);
        memcpy(target.name.name, name, NAME_SIZE);
        say("%f\n", &target.name);
        copy_one();
    }
}

static void copy_matches(void) {
    static const batch_steps steps = {forget_names, gather_name, copy_gathered};
    any_match = false;
    matches_in_batches(&source.name, &steps);
    if (!any_match)
        fail("%f not found", &source.name);
}

static void check_source(void) {
    if (is_bare_drive(&source))
        share_name(&source, &target);
    if (file_is_pattern(&source.name))
        fail("wildcards need a drive alone as the target, as in B:=*.*");
}

static void join(void) {
    check_source();
    open_source();
    open_target();
    for (;;) {
        input_copy_characters();
        if (!scan_take(","))
            break;
        scan_source();
        check_source();
        open_source();
    }
    scan_end();
    output_close();
}

static void run_command(void) {
    forget_names();
    item_scan(&target, "G");
    if (!scan_take("="))
        fail("expected TARGET=SOURCE; see HELP PIP");
    if (target.device && !target.device->write)
        fail("%s cannot be written", target.device->name);
    if (file_is_pattern(&target.name))
        fail("a target has no wildcards; name only its drive");
    scan_source();
    if (scan_peek() == ',') {
        if (is_bare_drive(&target))
            fail("joined files need a name for the target");
        join();
        return;
    }
    scan_end();
    if (!is_bare_drive(&target)) {
        check_source();
        copy_one();
        return;
    }
    share_name(&target, &source);
    if (file_is_pattern(&source.name))
        copy_matches();
    else
        copy_one();
}

/* A job stops here, as its next command may erase what was not copied. */
static void recover(void) {
    if (file_find(&job_file) && !file_drive_is_protected(&job_file))
        file_erase(&job_file);
    if (prompting)
        longjmp(prompt, 1);
}

int main(void) {
    after_failure = recover;
    if (scan_peek()) {
        run_command();
        return 0;
    }
    prompting = true;
    setjmp(prompt);
    for (;;) {
        put('*');
        scan_at = read_line();
        if (!scan_peek())
            return 0;
        run_command();
    }
}
