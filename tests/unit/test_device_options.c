#include "base/memory.h"
#include "cli/device_options.h"
#include "unit.h"

/* No socket is opened. */
static void only_a_console_that_other_hosts_can_reach_guards_the_drives(void **state) {
    (void)state;
    static const struct {
        const char *endpoint;
        line_id line;
        bool guarded;
    } cases[] = {
        {"telnet-listen:0.0.0.0:23", LINE_CONSOLE, true},
        {"tcp-listen:[2001:db8::1]:23", LINE_CONSOLE, true},
        {"telnet-listen:23", LINE_CONSOLE, false},
        {"tcp-listen:[::1]:23", LINE_CONSOLE, false},
        {"tcp:192.0.2.1:23", LINE_CONSOLE, false},
        {"tcp-listen:0.0.0.0:23", LINE_SERIAL, false},
        {"modem:listen=0.0.0.0:23", LINE_SERIAL, true},
        {"modem:listen=23,allow=*", LINE_SERIAL, false},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        session_config devices = {0};
        machine_options options;
        problem why;
        machine_options_init(&options);
        endpoint *connected = &devices.endpoints[cases[index].line];
        assert_true(endpoint_parse(cases[index].endpoint, connected, &why));
        assert_true(device_options_finish(&devices, &options, false, &why));
        assert_int_equal(options.config.protected_drives, cases[index].guarded);
        assert_int_equal(options.config.confined, cases[index].guarded);
        device_options_free(&devices);
        machine_options_free(&options);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_console_that_other_hosts_can_reach_guards_the_drives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
