/* The sequences are those at the ends of the ranges in table 3-7 of the Unicode Standard. */
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "tests/unit/unit.h"

static void well_formed_sequences_are_written_and_read(void **state) {
    (void)state;
    static const struct {
        uint32_t code;
        const char *text;
    } pairs[] = {
        {0x7F, "\x7F"},
        {0x80, "\xC2\x80"},
        {0x7FF, "\xDF\xBF"},
        {0x800, "\xE0\xA0\x80"},
        {0xD7FF, "\xED\x9F\xBF"},
        {0xE000, "\xEE\x80\x80"},
        {0xFFFF, "\xEF\xBF\xBF"},
        {0x10000, "\xF0\x90\x80\x80"},
        {0x10FFFF, "\xF4\x8F\xBF\xBF"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        buffer out = {0};
        utf8_add(&out, pairs[i].code);
        assert_string_equal(buffer_text(&out), pairs[i].text);
        uint32_t code;
        assert_int_equal(utf8_length(out.data[0]), strlen(pairs[i].text));
        assert_int_equal(utf8_scan(out.data, &code), strlen(pairs[i].text));
        assert_int_equal(code, pairs[i].code);
        buffer_free(&out);
    }
}

static void malformed_sequences_are_no_character(void **state) {
    (void)state;
    static const char *const texts[] = {
        "\x80",
        "\xC1\xBF",
        "\xC2",
        "\xC2z",
        "\xE0\x9F\xBF",
        "\xE1\x80",
        "\xED\xA0\x80",
        "\xED\xBF\xBF",
        "\xFF",
        "\xF0\x8F\xBF\xBF",
        "\xF4\x90\x80\x80",
        "\xF5\x80\x80\x80",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        uint32_t code;
        assert_int_equal(utf8_scan((const uint8_t *)texts[i], &code), 0);
        assert_int_equal(code, 0xFFFD);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(well_formed_sequences_are_written_and_read),
        cmocka_unit_test(malformed_sequences_are_no_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
