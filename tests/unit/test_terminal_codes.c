/* What each terminal's codes do to the screen. The codes are those of the terminfo entries adm3a,
 * kaypro, tvi925, vt52, h19 and vt100, where these have them. SCP's are from CP/A's manual. */
#include <string.h>

#include "base/memory.h"
#include "term/stream.h"
#include "term/terminal.h"
#include "tests/unit/unit.h"

#define ESC "\033"
#define THREE_ROWS "one\r\ntwo\r\nthree"
#define TEN "          "
#define LAST_COLUMN TEN TEN TEN TEN TEN TEN TEN "         "

typedef struct example {
    const char *codes;
    const char *screen; /* its rows, each ended by a bar, without the empty ones at the end */
} example;

static terminal *after(terminal_type type, const char *codes) {
    terminal *t = terminal_new(&(terminal_settings){.type = type}, TERMINAL_TO_ANSI);
    for (; *codes; codes++) /* one by one, since output may be split anywhere */
        terminal_output(t, (const uint8_t *)codes, 1, NULL, NULL);
    return t;
}

static void check_screen(terminal_type type, example e) {
    terminal *t = after(type, e.codes);
    const picture *p = terminal_picture(t);
    int rows = picture_used_rows(p);
    buffer text = {0};
    for (int row = 0; row < rows; row++) {
        stream_write_cells(&(stream){0}, p->cells[row], 0, picture_row_length(p, row), &text);
        buffer_add_byte(&text, '|');
    }
    assert_string_equal(buffer_text(&text), e.screen);
    buffer_free(&text);
    terminal_free(t);
}

static void check_with_and_without_auto(terminal_type type, const example *examples, size_t count) {
    for (size_t i = 0; i < count; i++) {
        check_screen(type, examples[i]);
        check_screen(TERMINAL_AUTO, examples[i]);
    }
}

static void adm3a_codes_work_on_its_whole_family(void **state) {
    (void)state;
    static const example examples[] = {
        {"old\032new", "new|"},
        {ESC "=\"#x", "||   x|"},
        {THREE_ROWS "\036X\f\fY\n\vZ", "XneYZ|two|three|"},
        {"\032abc\b\bX", "aXc|"},
        {"\032" LAST_COLUMN "x\r\ny", LAST_COLUMN "x||y|"},
        {"\032" LAST_COLUMN "\fx", "|x|"},
        {"\032\n\bx" ESC "=  top", "top" TEN TEN TEN TEN TEN TEN TEN "      x|"},
        {"\032first" ESC "=7oz" ESC "=  top", "top||||||||||||||||||||||" LAST_COLUMN "z|"},
        {"\032" ESC "=\x7f x", "|||||||||||||||||||||||x|"},
    };
    check_with_and_without_auto(TERMINAL_ADM3A, examples, COUNT_OF(examples));
    check_with_and_without_auto(TERMINAL_KAYPRO, examples, COUNT_OF(examples));
    check_with_and_without_auto(TERMINAL_TVI925, examples, COUNT_OF(examples));
}

static void kaypro_erases_inserts_and_deletes(void **state) {
    (void)state;
    static const example examples[] = {
        {THREE_ROWS ESC "=!!\030", "one|t|three|"},
        {THREE_ROWS ESC "=!!\027", "one|t|"},
        {THREE_ROWS ESC "=!!" ESC "Enew", "one|new|two|three|"},
        {THREE_ROWS ESC "=!!" ESC "R", "one|three|"},
        {"\032a" ESC "B6\r\nb" ESC "C6c", "ac|b|"},
        {"\032a" ESC "L!!##" ESC " ##b", "ab|"},
    };
    check_with_and_without_auto(TERMINAL_KAYPRO, examples, COUNT_OF(examples));
}

static void televideo_erases_inserts_and_deletes(void **state) {
    (void)state;
    static const example examples[] = {
        {"old" ESC "*new", "new|"},
        {THREE_ROWS ESC "=!!" ESC "T", "one|t|three|"},
        {THREE_ROWS ESC "=!!" ESC "Y", "one|t|"},
        {THREE_ROWS ESC "=!!" ESC "Q", "one|t wo|three|"},
        {THREE_ROWS ESC "=!!" ESC "W", "one|to|three|"},
        {THREE_ROWS "\036" ESC "jnew", "new|one|two|three|"},
        {"\032a\026b\037c", "a| b|c|"},
        {"\032a" ESC "G4b" ESC "G0c", "a b c|"},
        {"\032" ESC "3  " ESC "1\r\ta" ESC "Ib", "  b|"},
        {"\032" ESC "fstatus\ra" ESC "Cb", "ab|"},
    };
    check_with_and_without_auto(TERMINAL_TVI925, examples, COUNT_OF(examples));
}

static void vt52_and_h19_codes_work(void **state) {
    (void)state;
    static const example examples[] = {
        {"old" ESC "H" ESC "Jnew", "new|"},
        {"old" ESC "Enew", "new|"},
        {ESC "Y\"#x" ESC "Ay" ESC "D" ESC "D" ESC "B" ESC "Bz" ESC "C!", "|    y|   x|   z !|"},
        {THREE_ROWS ESC "Y!!" ESC "K", "one|t|three|"},
        {THREE_ROWS ESC "H" ESC "Inew", "new|one|two|three|"},
        {THREE_ROWS ESC "Y!!" ESC "Lnew", "one|new|two|three|"},
        {THREE_ROWS ESC "Y!!" ESC "M", "one|three|"},
        {THREE_ROWS ESC "H" ESC "N" ESC "@li" ESC "ON", "liNe|two|three|"},
    };
    check_with_and_without_auto(TERMINAL_VT52, examples, COUNT_OF(examples));
}

static void vt100_codes_work(void **state) {
    (void)state;
    static const example examples[] = {
        {"old" ESC "[2Jnew", "   new|"},
        {ESC "[3;4Hx" ESC "[2Ay" ESC "[3D" ESC "[Bz" ESC "[2C!", "    y|  z  !|   x|"},
        {ESC "[;3fx" ESC "[0;0Hy", "y x|"},
        {THREE_ROWS ESC "[2;2H" ESC "[1K", "one|  o|three|"},
        {THREE_ROWS ESC "[2;2H" ESC "[1J", "|  o|three|"},
        {THREE_ROWS ESC "[H" ESC "[2L", "||one|two|three|"},
        {THREE_ROWS ESC "[H" ESC "[2M", "three|"},
        {THREE_ROWS ESC "[H" ESC "[99M", ""},
        {THREE_ROWS "\r" ESC "[2P" ESC "[@", "one|two| ree|"},
        {THREE_ROWS ESC "[1;2rX" ESC "[2;1H\nnew", "two|new|three|"},
        {THREE_ROWS ESC "[2;3r" ESC "[2;1H" ESC "Mnew", "one|new|two|"},
        {ESC "[2;3r" ESC "[3;1H" ESC "[9Aa" ESC "[9Bb", "|a| b|"},
        {ESC "[2;3r" ESC "[5;1H" ESC "[Aa" ESC "[9Ab", "| b||a|"},
        {THREE_ROWS ESC "[2;3r" ESC "[P" ESC "[2@", "  ne|two|three|"},
        {ESC "[2;3r" ESC "[?6h" ESC "[9;1Hx", "||x|"},
        {ESC "[Ha" ESC "7" ESC "Eb" ESC "8c", "ac|b|"},
        {ESC "[H" LAST_COLUMN "x\r\ny", LAST_COLUMN "x|y|"},
        {ESC "[?7l" LAST_COLUMN "xyz", LAST_COLUMN "z|"},
        {ESC "[H" ESC "(0lqk" ESC "(Bq" ESC ")0\016x\017x", "┌─┐q│x|"},
        {ESC "[H" ESC "=" ESC "[2;1Hx", "|x|"},
        {"abc" ESC "[2\rCx", "abx|"},
        {ESC "[2\030x", "x|"},
        {ESC "[?2l" ESC "Y!!x" ESC "<" ESC "[Hy", "y| x|"},
        {ESC "]0;title\aa" ESC "Pdata" ESC "\\b", "ab|"},
        {ESC "[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1Ha" ESC "[99999999999bb", "ab|"},
    };
    check_with_and_without_auto(TERMINAL_VT100, examples, COUNT_OF(examples));
}

static void scp_codes_work(void **state) {
    (void)state;
    static const example examples[] = {
        {"old\f" ESC "\x82\x83x", "||   x|"},
        {THREE_ROWS ESC "\x81\x81\x16", "one|t|three|"},
        {THREE_ROWS ESC "\x81\x81\x14", "one|t|"},
        {THREE_ROWS ESC "\x81\x81\x18X", "one|X|three|"},
        {THREE_ROWS ESC "\x81\x80\x1a\x15X\x01Y", "YXe|two|three|"},
        {ESC "\x80\x80xyz\x7f", "xy|"},
    };
    check_with_and_without_auto(TERMINAL_SCP, examples, COUNT_OF(examples));
}

static void a_named_terminal_settles_what_auto_must_guess(void **state) {
    (void)state;
    check_screen(TERMINAL_TVI925, (example){"ab\b" ESC "Ycd", "acd|"});
    check_screen(TERMINAL_KAYPRO, (example){"a" ESC "Eb", "b|a|"});
    check_screen(TERMINAL_VT52, (example){"a" ESC "=!!", "a!!|"});
    check_screen(TERMINAL_VT100, (example){"a\032" ESC "(Bb", "ab|"});
    check_screen(TERMINAL_SCP, (example){"\na\032b", " b|a|"});
    check_screen(TERMINAL_SCP, (example){ESC "\002\003x", "||   x|"});
}

static void auto_follows_a_change_of_terminal(void **state) {
    (void)state;
    check_screen(TERMINAL_AUTO, (example){ESC "[2;1Ha" ESC "=  b" ESC "[3;1Hc", "b|a|c|"});

    terminal *t = after(TERMINAL_AUTO, "\032");
    terminal_program_ended(t, NULL);
    terminal_output(t, (const uint8_t *)ESC "Y!\"", 4, NULL, NULL);
    assert_int_equal(terminal_picture(t)->cursor_row, 1);
    assert_int_equal(terminal_picture(t)->cursor_column, 2);
    terminal_free(t);
}

static void a_stray_code_does_not_change_the_guess(void **state) {
    (void)state;
    /* Esc M inserts a row at the top of a VT100, and deletes one on an H19. */
    check_screen(TERMINAL_AUTO, (example){ESC "[1;2Ha" ESC ";A\032" ESC "A" ESC "Mb", "  b| a|"});
    check_screen(TERMINAL_AUTO, (example){ESC "[1;2Ha" ESC "Y  " ESC "Mb", "b| a|"});
    /* Ctrl-K goes up on an ADM-3A, and down on a VT100. */
    check_screen(TERMINAL_AUTO, (example){ESC "=! a" ESC "[0m" ESC "7\013b", " b|a|"});
}

static void three_addresses_of_another_terminal_change_the_guess(void **state) {
    (void)state;
    check_screen(TERMINAL_AUTO, (example){ESC "[5;5Ha" ESC "=  " ESC "=  " ESC "=  \032b", "b|"});
}

static void attributes_reach_the_cells(void **state) {
    (void)state;
    static const struct {
        const char *codes;
        style expected;
    } examples[] = {
        {ESC "B0" ESC "B3x", {.flags = STYLE_INVERSE | STYLE_UNDERLINE}},
        {ESC "B1" ESC "B2" ESC "C1x", {.flags = STYLE_BLINK}},
        {ESC ")" ESC "G<x", {.flags = STYLE_DIM | STYLE_INVERSE | STYLE_UNDERLINE}},
        {ESC ")" ESC "(x", {0}},
        {ESC "px", {.flags = STYLE_INVERSE}},
        {ESC "[1;4;7m" ESC "[24mx", {.flags = STYLE_BOLD | STYLE_INVERSE}},
        {ESC "[1;31;44mx", {STYLE_BOLD, 2, 5}},
        {ESC "[1;31m" ESC "[mx", {0}},
        {ESC "[38;5;4;1mx", {.flags = STYLE_BOLD}},
        {ESC "[7m" ESC "7" ESC "[m" ESC "8x", {.flags = STYLE_INVERSE}},
        {ESC "\x80\x80\x87x", {.flags = STYLE_BOLD | STYLE_INVERSE}},
        {ESC "\x80\x80\x06\x05x", {.flags = STYLE_INVERSE}},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        terminal *t = after(TERMINAL_AUTO, examples[i].codes);
        const picture *p = terminal_picture(t);
        assert_true(
            cell_equal(p->cells[0][p->cursor_column - 1], (cell){'x', examples[i].expected}));
        terminal_free(t);
    }
}

static void the_cursor_stays_hidden_until_the_program_ends(void **state) {
    (void)state;
    static const char *const hiding[] = {ESC "C4", ESC ".0", ESC "x5", ESC "[?25l",
                                         ESC "\x80\x80\x83"};
    for (size_t i = 0; i < COUNT_OF(hiding); i++) {
        terminal *t = after(TERMINAL_AUTO, hiding[i]);
        assert_false(terminal_picture(t)->cursor_visible);
        terminal_program_ended(t, NULL);
        assert_true(terminal_picture(t)->cursor_visible);
        terminal_free(t);
    }
}

static void the_end_of_a_program_undoes_its_modes_and_leaves_its_text(void **state) {
    (void)state;
    terminal *t = after(TERMINAL_AUTO, "top" ESC "[2;3r" ESC "[4h" ESC "[7m" ESC "[3;1Hab\r");
    terminal_program_ended(t, NULL);
    terminal_output(t, (const uint8_t *)"X\n\n", 3, NULL, NULL);
    const picture *p = terminal_picture(t);
    assert_int_equal(p->cells[0][0].code, 't');
    assert_true(cell_equal(p->cells[2][0], (cell){.code = 'X'}));
    assert_int_equal(p->cells[2][1].code, 'b');
    assert_int_equal(p->cursor_row, 4);
    terminal_free(t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(adm3a_codes_work_on_its_whole_family),
        cmocka_unit_test(kaypro_erases_inserts_and_deletes),
        cmocka_unit_test(televideo_erases_inserts_and_deletes),
        cmocka_unit_test(vt52_and_h19_codes_work),
        cmocka_unit_test(vt100_codes_work),
        cmocka_unit_test(scp_codes_work),
        cmocka_unit_test(a_named_terminal_settles_what_auto_must_guess),
        cmocka_unit_test(auto_follows_a_change_of_terminal),
        cmocka_unit_test(a_stray_code_does_not_change_the_guess),
        cmocka_unit_test(three_addresses_of_another_terminal_change_the_guess),
        cmocka_unit_test(attributes_reach_the_cells),
        cmocka_unit_test(the_cursor_stays_hidden_until_the_program_ends),
        cmocka_unit_test(the_end_of_a_program_undoes_its_modes_and_leaves_its_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
