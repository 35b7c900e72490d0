/* No socket is opened and no name is looked up. The ranges are those of RFC 6890. */
#include "base/memory.h"
#include "io/modem_options.h"
#include "unit.h"

/* Whether a call could go to the address `found`, if that were what the host dialled has. */
static bool may_call(const char *text, const char *dialled, const char *found) {
    problem why;
    phone_peer peer, resolved = {0};
    modem_options *options = modem_options_parse(text, &why);
    assert_non_null(options);
    bool may = phone_book_find(&options->book, dialled, &peer, &why);
    if (may && found != NULL) {
        struct sockaddr_storage where;
        assert_true(address_parse(found, &resolved.address, &why));
        assert_true(phone_peer_address(&resolved, &where));
        may = phone_book_permits(&options->book, &peer, &where);
    }
    modem_options_free(options);
    return may;
}

static void a_rule_covers_its_hosts_and_ports_and_no_others(void **state) {
    (void)state;
    static const struct {
        const char *options, *dialled;
        bool may;
    } cases[] = {
        {"", "127.0.0.1:23", false},
        {"listen=0,telnet", "bbs.example", false},
        {"allow=bbs.example", "BBS.EXAMPLE:23", true},
        {"allow=bbs.example", "bbs.example:24", false},
        {"allow=bbs.example:*", "telnet:bbs.example:24", true},
        {"allow=bbs.example:*", "x.bbs.example:24", false},
        {"allow=192.0.2.0/24:7", "192.0.2.200:7", true},
        {"allow=192.0.2.0/24:7", "192.0.3.1:7", false},
        {"allow=0.0.0.0/0:*", "bbs.example", false},
        {"allow=[2001:db8::/32]:*", "[2001:db8::1]", true},
        {"allow=*", "bbs.example", true},
        {"allow=*", "bbs.example:25", false},
        {"allow=*:*", "555", false},
        {"allow=*:*", ":23", false},
        {"allow=*:*", "a%b:23", false},
        {"555=bbs.example:7", "555", true},
        {"555=bbs.example:7", "5555", false},
        {"555=bbs.example:7", "bbs.example:7", false},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++)
        assert_int_equal(may_call(cases[index].options, cases[index].dialled, NULL),
                         cases[index].may);
}

static void a_star_covers_only_public_addresses(void **state) {
    (void)state;
    static const char *const inner[] = {
        "0.0.0.0:23",
        "127.9.9.9:23",
        "10.1.2.3:23",
        "172.31.0.1:23",
        "192.168.0.1:23",
        "169.254.1.1:23",
        "100.64.0.1:23",
        "255.255.255.255:23",
        "[::]:23",
        "[::1]:23",
        "[fd00::1]:23",
        "[fe80::1]:23",
        "[::ffff:127.0.0.1]:23",
        "[64:ff9b::a00:1]:23",
        "[2002:a00:1::]:23",
    };
    for (size_t index = 0; index < COUNT_OF(inner); index++) {
        assert_false(may_call("allow=*:*", inner[index], NULL));
        assert_false(may_call("allow=*:*", "bbs.example", inner[index]));
        assert_true(may_call("allow=bbs.example", "bbs.example", inner[index]));
    }
    assert_true(may_call("allow=*:*", "bbs.example", "192.0.2.1:23"));
    assert_true(may_call("allow=*:*", "[2001:db8::1]:23", NULL));
}

static void a_book_has_numbers_as_people_write_them(void **state) {
    (void)state;
    phone_book book = {0};
    phone_peer peer;
    problem why;
    assert_true(phone_book_add_lines(
        &book, "# boards\n\n (414) 555-9932\ttcp:bbs.example  # raw\n*1# [2001:db8::1]:7", "b",
        &why));
    assert_true(phone_book_find(&book, "4145559932", &peer, &why));
    assert_string_equal(peer.address.host, "bbs.example");
    assert_int_equal(peer.address.port, 23);
    assert_int_equal(peer.protocol, PHONE_RAW);
    assert_true(phone_book_find(&book, "*1#", &peer, &why));
    assert_string_equal(peer.address.host, "2001:db8::1");
    assert_false(phone_book_add_lines(&book, "\n414 5559932 other.example\n", "b", &why));
    assert_string_equal(why.message, "b:2: the number 414 5559932 is there twice");
    phone_book_free(&book);
}

static void port_23_speaks_telnet_unless_it_is_told_not_to(void **state) {
    (void)state;
    static const struct {
        const char *dialled;
        bool by_default, with_option;
    } cases[] = {{"a.example", true, true},
                 {"tcp:a.example", false, false},
                 {"a.example:7", false, true},
                 {"TELNET:a.example:7", true, true}};
    phone_book book = {0};
    phone_peer peer;
    problem why;
    assert_true(phone_book_allow(&book, "a.example:*", &why));
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        assert_true(phone_book_find(&book, cases[index].dialled, &peer, &why));
        assert_int_equal(phone_peer_speaks_telnet(&peer, false), cases[index].by_default);
        assert_int_equal(phone_peer_speaks_telnet(&peer, true), cases[index].with_option);
    }
    phone_book_free(&book);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rule_covers_its_hosts_and_ports_and_no_others),
        cmocka_unit_test(a_star_covers_only_public_addresses),
        cmocka_unit_test(a_book_has_numbers_as_people_write_them),
        cmocka_unit_test(port_23_speaks_telnet_unless_it_is_told_not_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
