/* Results and their framing follow ITU-T V.250 and the Hayes command set. */
#include <string.h>

#include "base/memory.h"
#include "io/hayes.h"
#include "unit.h"

#define LINE(text) "\r\n" text "\r\n"

static hayes h;
static buffer said;

static void type(const char *keys) {
    for (; *keys != 0; keys++)
        hayes_take(&h, (uint8_t)*keys);
}

static void expect(const char *words) {
    assert_string_equal(buffer_text(&said), words);
    buffer_free(&said);
}

static void ask(const char *keys, const char *words) {
    type(keys);
    expect(words);
}

static void pass(uint64_t wall_ms, uint64_t guest_ms) {
    hayes_advance(&h, (hayes_time){h.now.wall_ms + wall_ms, h.now.guest_ms + guest_ms});
}

static int switch_off(void **state) {
    (void)state;
    hayes_free(&h);
    buffer_free(&said);
    return 0;
}

static void switch_on(const char *settings) {
    hayes_profile profile = hayes_profile_factory;
    problem why;
    switch_off(NULL);
    assert_true(hayes_profile_set_all(&profile, settings, &why));
    hayes_init(&h, &profile, hayes_result_speed("2400", &why), &said);
}

static void go_online(const char *settings) {
    switch_on(settings);
    type("ATE0D1\r");
    hayes_connect(&h);
    buffer_free(&said);
}

static void e_q_and_v_shape_the_answer(void **state) {
    (void)state;
    switch_on("");
    ask("AT\r", "AT\r" LINE("OK"));
    ask("ATE0\r", "ATE0\r" LINE("OK"));
    ask("ATS7?\r", LINE("030") LINE("OK"));
    ask("ATV0\r", "0\r");
    ask("ATS7?\r", "030\r\n0\r");
    ask("ATJ\r", "4\r");
    ask("ATQ1\r", "");
    ask("ATI\r", "koffer\r\n");
    ask("ATQV1S3=35S4=36\r", "#$OK#$");
}

static void the_strings_of_period_programs_are_taken(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"ATE1Q0V0X1H0\r", "0\r"},                         /* IMP */
        {"ATM3L1\r", LINE("OK")},                          /* IMP */
        {"ATE0Q0V0M0X1 S0=0 S2=3 S4=255 S5=255\r", "0\r"}, /* a bulletin board */
        {"ATE1Q0V0S2=128S0=0M0S10=25X1H0\r", "0\r"},       /* BYE */
        {"ATH1M0\r", LINE("OK")},                          /* BYE */
        {"AT&F&C1&D2&W\r", LINE("OK")},                    /* BYE's notes */
        {"AT &D2 &S1 &C1 &W\r", LINE("OK")},
        {"at s8=2 s2=43 s7=30\r", LINE("OK")},
        {"\r\n+++aAT\\N3%C0&K3B1F1W2\r\n", LINE("OK")},
        {"\x41\xD4\x8D", LINE("OK")}, /* with even parity */
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        switch_on("E0");
        ask(cases[index][0], cases[index][1]);
    }
}

static void a_wrong_command_ends_its_line(void **state) {
    (void)state;
    static const char *const lines[] = {"ATE2\r",       "ATS0=256\r", "ATS999?\r",  "AT+FCLASS=1\r",
                                        "AT&\r",        "AT&D4\r",    "ATS3=200\r", "AT7\r",
                                        "AT&Z4=1234\r", "ATDS=4\r"};
    switch_on("E0");
    for (size_t index = 0; index < COUNT_OF(lines); index++)
        ask(lines[index], LINE("ERROR"));
    ask("ATS7=9JS7=8\r", LINE("ERROR"));
    ask("AT?\r", LINE("009") LINE("OK"));
}

static void a_line_can_be_edited_and_repeated_but_not_overfilled(void **state) {
    (void)state;
    switch_on("E0");
    ask("AT\b\bS8\b7?\r", LINE("030") LINE("OK"));
    ask("A/", LINE("030") LINE("OK"));
    type("ATV0");
    for (int count = 0; count < HAYES_LINE_SIZE; count++)
        type("M");
    ask("\r", LINE("ERROR"));
    ask("a/", LINE("030") LINE("OK"));
}

static void z_recalls_what_was_stored_and_f_the_factory_settings(void **state) {
    (void)state;
    switch_on("E0S0=3");
    ask("ATS0=4X1\rATZS0=9\r", LINE("OK") LINE("OK"));
    ask("AT&V\r", LINE("E0 Q0 V1 X4 &C1 &D2 S0=3") LINE("OK"));
    ask("ATS7=5&W&F&VE0\r", LINE("E1 Q0 V1 X4 &C1 &D2 S0=0") LINE("OK"));
    ask("ATZ\rAT&V\r", LINE("OK") LINE("E0 Q0 V1 X4 &C1 &D2 S0=3 S7=5") LINE("OK"));
}

static void a_dial_string_is_a_number_or_a_host(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"ATDT 1 (414) 555-9932\r", "14145559932"},
        {"ATV1Q0DP9W,,555T#1!\r", "9555#1"},
        {"ATD telehack.example:23\r", "telehack.example:23"},
        {"atdttelehack.example\r", "telehack.example"},
        {"ATDT192.0.2.1:6400\r", "192.0.2.1:6400"},
        {"ATD[2001:db8::1]:23\r", "[2001:db8::1]:23"},
        {"ATDT9,;\rATD555\r", "9555"},
        {"ATDT9;\rATH\rATD555\r", "555"},
        {"AT&Z2=T555-1\rATDS=2\r", "5551"},
        {"AT&Z5552\rATDS\r", "5552"},
        {"ATD5553;\rATH\rATDL\r", "5553"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        switch_on("");
        type(cases[index][0]);
        assert_int_equal(h.state, HAYES_DIALLING);
        assert_string_equal(h.number, cases[index][1]);
    }
}

static void x_chooses_the_results_of_dialling(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"X0", "3\r3\r1\r"},
                                           {"X1", "3\r3\r10\r"},
                                           {"X2", "3\r6\r10\r"},
                                           {"X3", "7\r3\r10\r"},
                                           {"X4", "7\r6\r10\r"}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        switch_on(cases[index][0]);
        ask("ATE0V0D1\r", "ATE0V0D1\r");
        hayes_disconnect(&h, HAYES_BUSY);
        type("A/");
        hayes_disconnect(&h, HAYES_NO_DIALTONE);
        type("A/");
        hayes_connect(&h);
        expect(cases[index][1]);
    }
}

static void a_key_stops_dialling_unless_it_follows_the_command_at_once(void **state) {
    (void)state;
    switch_on("E0");
    ask("ATD1\r\r", "");
    pass(125, 0);
    ask("\n", "");
    ask(" ", LINE("NO CARRIER"));
    assert_true(h.has_hung_up);
}

static void s6_counts_on_either_clock_and_s7_on_the_wall(void **state) {
    (void)state;
    switch_on("E0S7=5");
    type("ATD1\r");
    pass(500, 1999);
    assert_false(hayes_is_ready(&h));
    pass(0, 100000);
    assert_true(hayes_is_ready(&h));
    assert_int_equal(hayes_patience_ms(&h), 6500);
    pass(6499, 0);
    expect("");
    pass(1, 0);
    expect(LINE("NO CARRIER"));
}

/* In the keys, _ is the guard time and a full stop is just less. */
static bool escapes(const char *settings, const char *keys, bool on_wall) {
    go_online(settings);
    size_t sent = 0;
    for (; *keys != 0; keys++) {
        uint64_t span_ms = *keys == '_' ? 1000 : *keys == '.' ? 999 : 0;
        pass(on_wall ? span_ms : 0, on_wall ? 0 : span_ms);
        if (span_ms == 0)
            hayes_take(&h, (uint8_t)*keys);
        sent += span_ms == 0;
    }
    assert_int_equal(h.to_peer.size, sent);
    expect(h.state == HAYES_ESCAPED ? LINE("OK") : "");
    return h.state == HAYES_ESCAPED;
}

static void the_escape_needs_its_pauses_on_one_clock_or_the_other(void **state) {
    (void)state;
    static const struct {
        const char *settings, *keys;
        bool escapes;
    } cases[] = {
        {"", "x_+++_", true},         {"", "_+.+.+_", true},
        {"", "_+_+++_", true},        {"", "x.+++_", false},
        {"", "_+++.", false},         {"", "_+++.x_", false},
        {"", "_++_+_", false},        {"", "_++++_", false},
        {"", "_+x++_", false},        {"S2=35", "_###_", true},
        {"S2=35", "_+++_", false},    {"S12=0", "x+++", true},
        {"S12=100", "__+++_", false}, {"S2=171", "_\xAB\xAB\xAB_", false},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        assert_int_equal(escapes(cases[index].settings, cases[index].keys, true),
                         cases[index].escapes);
        assert_int_equal(escapes(cases[index].settings, cases[index].keys, false),
                         cases[index].escapes);
    }
}

static void the_two_clocks_do_not_add_up(void **state) {
    (void)state;
    go_online("");
    pass(1000, 1000);
    type("+++");
    pass(600, 0);
    pass(0, 600);
    assert_int_equal(h.state, HAYES_ONLINE);
    assert_int_equal(hayes_patience_ms(&h), 400);
}

static void a_call_outlasts_the_escape_until_h(void **state) {
    (void)state;
    go_online("S12=0");
    ask("+++", LINE("OK"));
    ask("ATD2\rATA\r", LINE("ERROR") LINE("ERROR"));
    assert_true(hayes_dcd(&h) && !h.has_hung_up);
    ask("ATO\r", LINE("CONNECT 2400"));
    ask("+++ATH\r", LINE("OK") LINE("OK"));
    assert_true(!hayes_dcd(&h) && h.has_hung_up);
    ask("ATO\r", LINE("NO CARRIER"));
    type("AT&C0\r");
    assert_true(hayes_dcd(&h));
}

static void dtr_acts_as_d_says_once_it_has_stayed_off(void **state) {
    (void)state;
    static const struct {
        const char *settings, *words;
        hayes_state state;
        bool echoes;
    } cases[] = {
        {"&D0", "", HAYES_ONLINE, false},
        {"&D1", LINE("OK"), HAYES_ESCAPED, false},
        {"&D2", LINE("NO CARRIER"), HAYES_ON_HOOK, false},
        {"&D3", LINE("NO CARRIER"), HAYES_ON_HOOK, true},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        go_online(cases[index].settings);
        hayes_set_dtr(&h, false);
        pass(49, 49);
        hayes_set_dtr(&h, true);
        pass(1000, 1000);
        assert_int_equal(h.state, HAYES_ONLINE);
        hayes_set_dtr(&h, false);
        pass(0, 50);
        expect(cases[index].words);
        assert_int_equal(h.state, cases[index].state);
        assert_int_equal(h.active.echo, cases[index].echoes);
    }
}

static void s0_rings_are_answered_while_dtr_is_on(void **state) {
    (void)state;
    switch_on("E0S0=2");
    hayes_ring(&h);
    ask("ATS1?\r", LINE("RING") LINE("001") LINE("OK"));
    hayes_stop_ringing(&h);
    hayes_ring(&h);
    hayes_set_dtr(&h, false);
    hayes_ring(&h);
    assert_int_equal(h.state, HAYES_ON_HOOK);
    hayes_set_dtr(&h, true);
    hayes_ring(&h);
    assert_int_equal(h.state, HAYES_ANSWERING);
}

static void a_guest_that_never_reads_cannot_fill_the_memory(void **state) {
    (void)state;
    switch_on("");
    for (int count = 0; count < 10000; count++)
        type("AT&V\r");
    assert_in_range(said.size, HAYES_UNREAD_LIMIT, HAYES_UNREAD_LIMIT + 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(e_q_and_v_shape_the_answer),
        cmocka_unit_test(the_strings_of_period_programs_are_taken),
        cmocka_unit_test(a_wrong_command_ends_its_line),
        cmocka_unit_test(a_line_can_be_edited_and_repeated_but_not_overfilled),
        cmocka_unit_test(z_recalls_what_was_stored_and_f_the_factory_settings),
        cmocka_unit_test(a_dial_string_is_a_number_or_a_host),
        cmocka_unit_test(x_chooses_the_results_of_dialling),
        cmocka_unit_test(a_key_stops_dialling_unless_it_follows_the_command_at_once),
        cmocka_unit_test(s6_counts_on_either_clock_and_s7_on_the_wall),
        cmocka_unit_test(the_escape_needs_its_pauses_on_one_clock_or_the_other),
        cmocka_unit_test(the_two_clocks_do_not_add_up),
        cmocka_unit_test(a_call_outlasts_the_escape_until_h),
        cmocka_unit_test(dtr_acts_as_d_says_once_it_has_stayed_off),
        cmocka_unit_test(s0_rings_are_answered_while_dtr_is_on),
        cmocka_unit_test(a_guest_that_never_reads_cannot_fill_the_memory),
    };
    return cmocka_run_group_tests(tests, NULL, switch_off);
}
