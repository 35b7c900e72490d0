#include <ctype.h>
#include <string.h>

#include "base/cpm_name.h"
#include "base/memory.h"
#include "hostfs/entry.h"
#include "tests/unit/unit.h"

static void names_have_a_readable_host_form(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"PIP     COM", "PIP.COM"},      {"README     ", "README"},   {"$$$     SUB", "$$$.SUB"},
        {"P2/FLT  OVL", "P2%2FFLT.OVL"}, {"100%    TXT", "100%.TXT"}, {"..         ", "%2E%2E"},
        {"        TXT", "%20.TXT"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char host[CPM_NAME_HOST_SIZE];
        assert_string_equal(cpm_name_to_host((const uint8_t *)cases[i][0], false, host),
                            cases[i][1]);
    }
}

static void any_name_maps_to_the_host_and_back(void **state) {
    (void)state;
    static const char alphabet[] = "  %%2Ff0Aa./\x1B\x7F?";
    uint32_t chance = 1;
    for (int round = 0; round < 50000; round++) {
        uint8_t name[CPM_NAME_SIZE], back[CPM_NAME_SIZE];
        char host[CPM_NAME_HOST_SIZE];
        for (size_t i = 0; i < sizeof name; i++) {
            chance = chance * 1664525 + 1013904223;
            name[i] = (uint8_t)alphabet[chance >> 28];
        }
        assert_null(strchr(cpm_name_to_host(name, round % 2, host), '/'));
        assert_int_not_equal(host[0], '.');
        assert_true(cpm_name_from_host(host, back));
        assert_memory_equal(back, name, sizeof name);
    }
}

static void a_host_name_is_never_clipped(void **state) {
    (void)state;
    static const char *const names[] = {"ninechars.c", "a.text", "a.b.c", "a.", ".git",     "",
                                        ".",           "..",     "a b",   "a?", "\u00E9.c", "%41",
                                        "%C1"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        uint8_t name[CPM_NAME_SIZE];
        if (cpm_name_from_host(names[i], name))
            fail_msg("%s was accepted", names[i]);
    }
}

static void folding_clears_attributes_and_raises_only_letters(void **state) {
    (void)state;
    for (unsigned first = 0; first <= UINT8_MAX; first++) {
        uint8_t name[CPM_NAME_SIZE], folded[CPM_NAME_SIZE];
        for (size_t at = 0; at < CPM_NAME_SIZE; at++)
            name[at] = (uint8_t)(first + 37 * at);
        entry_fold_name(name, folded);
        for (size_t at = 0; at < CPM_NAME_SIZE; at++)
            assert_int_equal(folded[at], toupper(name[at] & 0x7F));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_have_a_readable_host_form),
        cmocka_unit_test(any_name_maps_to_the_host_and_back),
        cmocka_unit_test(a_host_name_is_never_clipped),
        cmocka_unit_test(folding_clears_attributes_and_raises_only_letters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
