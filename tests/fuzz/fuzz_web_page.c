/* The frames that a page sends to a private machine, which has a directory in A: and a disk in B:.
 * The first byte chooses the size of the pieces. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "boards/profiles.h"
#include "disk/formats/catalog.h"
#include "io/web/files.h"
#include "io/web/wslay.h"
#include "machine/drives.h"
#include "machine/services.h"
#include "tests/fuzz/fuzz.h"

enum {
    SCRATCH_LIMIT = 12000,
    ENOUGH_T_STATES = 10000000, /* for a boot */
};

static void run_to_prompt(machine *m) {
    machine_line(m, LINE_CONSOLE)->connected = true;
    for (int slice = 0; slice < 100 && machine_run(m, ENOUGH_T_STATES) == MACHINE_RUNNING;)
        slice++;
}

static void check_listed(void *context, const own_file *file, size_t size) {
    buffer bytes = {0};
    fuzz_require(own_files_get(context, file, &bytes, &(problem){0}) && bytes.size <= size);
    buffer_free(&bytes);
}

static void converse(machine *m, const uint8_t *bytes, size_t size, size_t piece) {
    buffer wire = {0}, keys = {0};
    web_link *link = web_link_new(&wire, true);
    web_files files;
    web_files_init(&files, m);
    for (size_t at = 0; at < size; at += piece) {
        web_link_receive(link, bytes + at, MIN(piece, size - at), &keys);
        if (web_link_request(link) == NULL)
            continue;
        if (web_files_would_wait(&files, web_link_request(link)))
            run_to_prompt(m);
        web_files_answer(&files, link);
        fuzz_require(web_link_request(link) == NULL);
        fuzz_require(machine_drives(m)->scratch.used <= SCRATCH_LIMIT);
    }
    fuzz_require(keys.size <= size);
    own_files_list(m, check_listed, m);
    web_files_free(&files);
    web_link_free(link);
    buffer_free(&wire);
    buffer_free(&keys);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    problem why;
    char folder[] = "/tmp/koffer-fuzz-XXXXXX", disk[] = "/tmp/koffer-fuzz-XXXXXX";
    int descriptor = mkstemp(disk);
    fuzz_require(web_wslay_load(&why) && mkdtemp(folder) != NULL && descriptor >= 0);
    machine_config config = {
        .profile = profiles_at(0),
        .engine = PROCESSOR_INTERPRETER,
        .formats = catalog_new(),
        .drives = {{.path = folder}, {.path = disk, .format = "ibm-3740"}},
        .confined = true,
        .private_drives = true,
        .scratch_limit = SCRATCH_LIMIT,
    };
    machine *original = machine_new(&config, &why);
    config.original = original;
    machine *m = machine_new(&config, &why);
    fuzz_require(original != NULL && m != NULL);
    converse(m, data + 1, size - 1, data[0] + 1U);
    machine_free(m);
    machine_free(original);
    catalog_free(config.formats);
    fuzz_require(lseek(descriptor, 0, SEEK_END) == 0 && rmdir(folder) == 0); /* still empty */
    close(descriptor);
    unlink(disk);
    return 0;
}
