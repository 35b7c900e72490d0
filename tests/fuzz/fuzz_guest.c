/* Guest programs that make any BDOS calls and run any code, on directories and an image. The host
 * must not crash, and nothing beside the drives may change. The guest keeps to its memory limit and
 * its time slice, and what is said of it is whole lines of printable text.
 *
 * The first byte holds the choices below. Each further four become a few instructions. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "boards/profiles.h"
#include "cli/report.h"
#include "cpm/cpm.h"
#include "host/replace.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/gauges.h"

enum {
    FCBS = 0x4000,
    MOST_STEPS = 200,
    T_STATES = 1500000,
    SLICE_T_STATES = 250000,
    SLICE_MS = 250, /* a slice takes about 1, and a sanitizer makes that 20 */
    CROWD = 500,
    SCRATCH_LIMIT = 256 << 10,
    MOST_GROWTH = 2 * SCRATCH_LIMIT + (1 << 20), /* as much again to read, and the translator */
};

enum {
    TRANSLATES = 1,
    HAS_PRIVATE_DRIVES = 2,
    REPEATS = 4,
};

static void add_step(buffer *code, const uint8_t *bytes) {
    static const char *const names[] = {"TEXT    TXT", "$$$     SUB", "???????????", "../SECRET  ",
                                        "..         ", "LINK       ", "1          "};
    uint8_t fcb = bytes[1] & 0xC0;
    switch (bytes[0] % 8) {
    case 0: /* a byte of an FCB */
    case 1: buffer_add(code, (uint8_t[]){0x3E, bytes[2], 0x32, bytes[1], FCBS >> 8}, 5); break;
    case 2: /* a name */
        for (uint8_t at = 0; at < 11; at++) {
            uint8_t letter = (uint8_t)names[bytes[2] % COUNT_OF(names)][at];
            uint8_t place = (uint8_t)(fcb + (bytes[3] & 16) + 1 + at);
            buffer_add(code, (uint8_t[]){0x3E, letter, 0x32, place, FCBS >> 8}, 5);
        }
        break;
    case 3: /* a call with any argument */
        buffer_add(code, (uint8_t[]){0x0E, bytes[1], 0x11, bytes[2], bytes[3], 0xCD, 5, 0}, 8);
        break;
    case 4: buffer_add(code, bytes + 1, 3); break;
    default: /* a disk call on an FCB */
        buffer_add(code, (uint8_t[]){0x0E, 15 + bytes[2] % 26, 0x11, fcb, FCBS >> 8, 0xCD, 5, 0},
                   8);
    }
}

static void say(void *context, const char *message) {
    (void)context;
    buffer said = {0};
    gauges_capture_errors(&report_notices, message, &said);
    fuzz_require(gauges_is_one_message(buffer_text(&said), said.size));
    buffer_free(&said);
}

static void run(const machine_config *config) {
    problem why;
    machine *m = machine_new(config, &why);
    fuzz_require(m != NULL);
    line *console = machine_line(m, LINE_CONSOLE);
    console->input_ended = true;
    size_t heap = gauges_heap();
    double began = gauges_thread_ms();
    machine_state state = MACHINE_RUNNING;
    while (state != MACHINE_ENDED && state != MACHINE_BLOCKED && machine_t_states(m) < T_STATES &&
           gauges_thread_ms() < began + SLICE_MS) {
        double start = gauges_thread_ms();
        state = machine_run(m, SLICE_T_STATES);
        fuzz_require(gauges_thread_ms() < start + SLICE_MS);
        fuzz_require(!config->private_drives || gauges_heap() < heap + MOST_GROWTH);
        buffer_free(&console->output);
    }
    if (state == MACHINE_ENDED && machine_status(m, &why) != STATUS_SUCCESS)
        say(NULL, why.message);
    if (!machine_store(m, &why))
        say(NULL, why.message);
    machine_free(m);
}

static void write_file(int folder, const char *name, const char *text) {
    problem why;
    fuzz_require(replace_file(folder, name, text, strlen(text), REPLACE_EXTRACTED, &why));
}

static char crowded[] = "/tmp/koffer-fuzz-XXXXXX";

static void remove_crowd(void) {
    fuzz_remove_tree(crowded);
}

/* A directory whose many files make some calls costly. It is made once. */
static char *crowd(void) {
    static bool is_made;
    if (is_made)
        return crowded;
    is_made = true;
    fuzz_require(mkdtemp(crowded) != NULL && atexit(remove_crowd) == 0);
    for (int number = 0; number < CROWD; number++) {
        char *name = memory_format("%s/%d", crowded, number);
        write_file(AT_FDCWD, name, "x");
        free(name);
    }
    return crowded;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    buffer code = {0};
    for (size_t at = 1; at + 4 <= size && at < 4 * MOST_STEPS; at += 4)
        add_step(&code, data + at);
    buffer_add(&code, (uint8_t[]){data[0] & REPEATS ? 0xC3 : 0xC9, 0x00, 0x01}, 3);

    char parent[] = "/tmp/koffer-fuzz-XXXXXX";
    fuzz_require(mkdtemp(parent) != NULL);
    int folder = open(parent, O_RDONLY | O_DIRECTORY);
    fuzz_require(mkdirat(folder, "drive", 0777) == 0);
    fuzz_require(symlinkat("../SECRET", folder, "drive/LINK") == 0);
    write_file(folder, "SECRET", "secret");
    write_file(folder, "drive/text.txt", "a\nb\n");
    write_file(folder, "image", "");
    char *drive = memory_format("%s/drive", parent), *disk = memory_format("%s/image", parent);
    char *secret = memory_format("%s/SECRET", parent);

    machine_config config = {
        .profile = profiles_at(0),
        .engine = data[0] & TRANSLATES ? PROCESSOR_JIT : PROCESSOR_INTERPRETER,
        .formats = catalog_new(),
        .drives = {{.path = drive},
                   {.path = disk, .format = "ibm-3740"},
                   {.path = crowd(), .access = DRIVE_ACCESS_READ_ONLY}},
        .confined = true,
        .private_drives = data[0] & HAS_PRIVATE_DRIVES,
        .scratch_limit = SCRATCH_LIMIT,
        .notices = {.say = say},
    };
    const cpm_config software = {
        .program = {&(file_set_entry){"GUEST.COM", code.data, code.size}, 1},
        .program_drive = 'O' - 'A',
        .job = {.kind = JOB_RUN, .commands = (const char *[]){"O:GUEST"}, .command_count = 1},
    };
    cpm_configure(&config, &software);
    run(&config);

    problem why;
    buffer_truncate(&code, 0);
    fuzz_require(file_read(secret, 100, &code, &why) && strcmp(buffer_text(&code), "secret") == 0);
    fuzz_remove_tree(drive);
    fuzz_require(unlink(secret) == 0 && unlink(disk) == 0 && rmdir(parent) == 0);
    close(folder);
    catalog_free(config.formats);
    buffer_free(&code);
    free(drive);
    free(disk);
    free(secret);
    return 0;
}
