/* Any bytes as a user's file of known programs, and then as a program. */
#include <stdlib.h>
#include <string.h>

#include "cpm/known_programs.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0 && memchr(data, '{', size) != NULL) /* regcomp takes gigabytes for nested counts */
        return 0;
    known_programs *all = known_programs_new();
    problem why = {""};
    known_rules found = {0};
    if (known_programs_add(all, "file", data, size, &why))
        known_programs_identify(all, data, size, (const uint8_t *)"TOOL    COM", &found);
    fuzz_require((found.count > 0) == (why.message[0] == 0));
    free(found.rules);
    known_programs_free(all);
    return 0;
}
