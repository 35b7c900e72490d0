#include "link.h"

#include "console.h"

enum {
    CONSOLE_FIELD = 0x03,
    BATCH = 0x02, /* as the console, it is the only way to learn whether the reader has a byte */
#ifdef CPM3
    POLLS_IN_TENTH = 560, /* at 4 MHz, on the generic machine's BIOS */
#else
    POLLS_IN_TENTH = 1400,
#endif
    MOST_DRAINED = 4 * LONG_BLOCK,
    CANCELS = 5,
};

uint8_t block[LONG_BLOCK];
uint8_t file_buffer[2 * LONG_BLOCK];

void link_send(uint8_t byte) {
    bios(BIOS_PUNCH, byte);
}

#ifdef CPM3
static bool byte_comes(uint16_t polls) {
    while (polls && !bios(BIOS_READER_READY, 0))
        polls--;
    return polls;
}
#else
static bool byte_comes(uint16_t polls) {
    uint8_t usual = iobyte;
    iobyte = (usual & ~CONSOLE_FIELD) | BATCH;
    while (polls && !bios(BIOS_CONSOLE_READY, 0))
        polls--;
    iobyte = usual;
    return polls;
}
#endif

bool link_has_byte(void) {
    return byte_comes(1);
}

int link_receive(uint8_t tenths) {
    for (; tenths; tenths--)
        if (byte_comes(POLLS_IN_TENTH))
            return bios(BIOS_READER, 0);
    /* Only after a silence, as the console may be this very line. */
    if (bdos(BDOS_DIRECT, BDOS_ASK) == CONTROL_C)
        fail("stopped by Ctrl-C");
    return SILENCE;
}

int link_receive_signal(uint8_t tenths) {
    int signal = link_receive(tenths);
    if (signal == CAN && (signal = link_receive(BYTE_WAIT)) == CAN) {
        after_failure = NULL;
        fail("the other side has cancelled");
    }
    return signal;
}

void link_drain(uint8_t tenths) {
    uint16_t left = MOST_DRAINED;
    while (left && link_receive(tenths) != SILENCE)
        left--;
}

void link_discard(void) {
    for (uint16_t left = MOST_DRAINED; left && link_has_byte(); left--)
        link_receive_signal(1);
}

void link_cancel(void) {
    for (uint8_t left = CANCELS; left; left--)
        link_send(CAN);
}

uint16_t block_check(uint16_t size, bool crc) {
    uint16_t check = 0;
    for (const uint8_t *byte = block; size; size--, byte++) {
        if (!crc) {
            check = (check + *byte) & UINT8_MAX;
            continue;
        }
        /* Eight steps of the polynomial x^16 + x^12 + x^5 + 1 at once. */
        uint8_t top = check >> 8 ^ *byte;
        top ^= top >> 4;
        check = check << 8 ^ (uint16_t)top << 12 ^ (uint16_t)top << 5 ^ top;
    }
    return check;
}
