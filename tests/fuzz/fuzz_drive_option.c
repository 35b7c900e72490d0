/* The text of --drive. What is accepted names a drive and a path that is part of the text. */
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "machine/drive_spec.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer text = {0};
    buffer_add(&text, data, size);
    unsigned drive;
    drive_spec spec;
    problem why = {""};
    if (drive_spec_parse(buffer_text(&text), &drive, &spec, &why)) {
        fuzz_require(drive < DRIVE_COUNT && spec.path[0] != 0);
        fuzz_require(strstr(buffer_text(&text), spec.path) != NULL);
        drive_spec_free(&spec);
    } else {
        fuzz_require(why.message[0] != 0);
    }
    buffer_free(&text);
    return 0;
}
