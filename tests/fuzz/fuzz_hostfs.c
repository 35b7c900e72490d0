/* Any file calls on a host directory. A record that is written must read back, nothing may appear
 * beside the directory, and all scratch space must be given back.
 *
 * The first byte chooses the options. Each further three are a step and its two operands. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "host/replace.h"
#include "hostfs/fcb.h"
#include "tests/fuzz/fuzz.h"

enum {
    FCBS = 4,
    MOST_STEPS = 100,
    READ_RANDOM = 33,
    WRITE_RANDOM = 34,
    CPM3_CALLS_BEYOND = 40, /* the last steps stand for functions 99 to 103 */
};

static void serve(hostfs *fs, hostfs_call *call, uint8_t function, uint8_t filler) {
    problem why;
    call->function = function;
    memset(call->dma, filler, RECORD_SIZE);
    hostfs_serve(fs, call, &why);
    if (function != WRITE_RANDOM || call->result != 0)
        return;
    hostfs_call check = *call;
    check.function = READ_RANDOM;
    fuzz_require(filler % 2 == 0 || hostfs_flush(fs, &why));
    hostfs_serve(fs, &check, &why);
    fuzz_require(check.result == 0 && memcmp(check.dma, call->dma, RECORD_SIZE) == 0);
}

static void step(hostfs *fs, bool cpm3, hostfs_call *call, const uint8_t *bytes) {
    static const char *const names[] = {"TEXT    TXT", "DATA       ", "$$$     SUB", "???????????",
                                        "../X       "};
    uint8_t kind = bytes[0] / FCBS, first = bytes[1], second = bytes[2];
    uint8_t vector[HOSTFS_ALLOCATION_SIZE];
    if (hostfs_serves(kind))
        serve(fs, call, kind, first);
    else if (cpm3 && hostfs_serves3(kind + CPM3_CALLS_BEYOND))
        serve(fs, call, kind + CPM3_CALLS_BEYOND, first);
    else if (kind == 0 && cpm3)
        fuzz_require(hostfs_free_records(fs) < 1 << 24);
    else if (kind == 0)
        hostfs_allocation(fs, vector);
    else if (kind == 1)
        call->user = first % 3;
    else if (kind == 2)
        call->fcb[FCB_NAME + first % CPM_NAME_SIZE] ^= 0x80;
    else if (kind < 15)
        memcpy(call->fcb + FCB_NAME + second % 2 * FCB_MAP, names[first % COUNT_OF(names)],
               CPM_NAME_SIZE);
    else
        call->fcb[first % HOSTFS_FCB_SIZE] = second;
}

/* So that no file's date is too recent to be trusted. */
static int64_t long_ago(void) {
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    char parent[] = "/tmp/koffer-fuzz-XXXXXX";
    fuzz_require(mkdtemp(parent) != NULL);
    char *root = memory_format("%s/drive", parent), *text = memory_format("%s/text.txt", root);
    problem why;
    fuzz_require(mkdir(root, 0777) == 0 &&
                 replace_file(AT_FDCWD, text, "a\nb\n", 4, REPLACE_EXTRACTED, &why));
    quota budget = {.limit = 1 << 16};
    hostfs_options options = {.cpm3 = data[0] & 0x80,
                              .scratch = data[0] & 1,
                              .private_jobs = data[0] & 2,
                              .text = (hostfs_text)(data[0] / 4 % 3),
                              .clock.now = data[0] & 0x40 ? long_ago : NULL,
                              .budget = &budget};
    hostfs *fs = hostfs_open_directory(root, &options, &why);
    hostfs_call calls[FCBS] = {0};
    for (size_t at = 1; at + 3 <= size && at < 3 * MOST_STEPS; at += 3)
        step(fs, options.cpm3, &calls[data[at] % FCBS], data + at);
    fuzz_require(hostfs_close(fs, &why) && budget.used == 0);
    fuzz_remove_tree(root);
    fuzz_require(rmdir(parent) == 0);
    free(root);
    free(text);
    return 0;
}
