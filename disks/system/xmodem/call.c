#include "call.h"

#include <string.h>

#include "console.h"
#include "link.h"

enum {
    CONTROL_E = 0x05,
    BIOS_PRINT = 12,
    WITHOUT_PARITY = 0x7F,
    COMMAND_WAITS = 5, /* of a second each */
    CARRIER_WAITS = 90,
    RING_WAITS = 600,
    GUARD_TIME = 15,
    BYTES_IN_TENTH = 1000, /* more than can be read */
};

static char result[40];

static void send_text(const char *text) {
    while (*text)
        link_send(*text++);
}

static bool result_is(const char *start) {
    return memcmp(result, start, strlen(start)) == 0;
}

/* Reads a line into `result`, with its LF. False after so many seconds of silence. */
static bool read_result(uint16_t waits) {
    uint8_t size = 0;
    while (waits) {
        int byte = link_receive(BYTE_WAIT);
        if (byte == SILENCE) {
            waits--;
        } else if ((byte &= WITHOUT_PARITY) == '\n') {
            result[size] = 0;
            return true;
        } else if (byte >= ' ' && size < sizeof result - 1) {
            result[size++] = byte;
        }
    }
    return false;
}

static void await_result(const char *wanted, uint16_t waits) {
    do {
        if (!read_result(waits))
            fail("the modem does not answer");
        if (result_is("NO ") || result_is("BUSY") || result_is("ERROR"))
            fail("%s", result);
    } while (!result_is(wanted));
}

static void await_carrier(void) {
    await_result("CONNECT", CARRIER_WAITS);
    say("%s\n", result);
}

void call_dial(const char *number) {
    link_drain(1);
    send_text("ATQ0V1\r");
    await_result("OK", COMMAND_WAITS);
    send_text("ATDT");
    send_text(number);
    link_send('\r');
    await_carrier();
}

void call_answer(void) {
    say("Waiting for a call. Ctrl-C stops.\n");
    while (!result_is("RING") && !result_is("CONNECT")) {
        if (!read_result(RING_WAITS))
            fail("nobody has called");
    }
    if (result_is("CONNECT")) {
        say("%s\n", result);
        return;
    }
    send_text("ATA\r");
    await_carrier();
}

/* The modem wants silence from us, however much the other side has to say. */
static void keep_guard_time(void) {
    uint16_t bytes = 0;
    for (uint8_t tenths = GUARD_TIME; tenths;) {
        if (link_receive(1) == SILENCE || ++bytes % BYTES_IN_TENTH == 0)
            tenths--;
    }
}

void call_hang_up(void) {
    keep_guard_time();
    send_text("+++");
    keep_guard_time();
    send_text("ATQ0V1H\r");
    do {
        if (!read_result(COMMAND_WAITS))
            fail("the modem does not answer");
    } while (!result_is("OK"));
}

void call_talk(void) {
    say("Terminal. Ctrl-E ends.\n");
    for (uint8_t key; (key = bdos(BDOS_DIRECT, BDOS_ASK)) != CONTROL_E;) {
        if (key)
            link_send(key);
        if (link_has_byte())
            bios(BIOS_PRINT, link_receive(1));
    }
    say("\n");
}
