#include "device.h"

#include "scan.h"

enum {
    CONSOLE_FIELD = 0x03,
    READER_FIELD = 0x0C,
    PUNCH_FIELD = 0x30,
    LIST_FIELD = 0xC0,
};

#ifdef CPM3
/* There is no IOBYTE, and so no physical device. */
static const device devices[] = {
    {"CON:", BDOS_KEY, BDOS_PRINT, 0, 0, DEVICE_PLAIN},
    {"AUX:", BDOS_READER, BDOS_PUNCH, 0, 0, DEVICE_PLAIN},
    {"RDR:", BDOS_READER, 0, 0, 0, DEVICE_PLAIN},
    {"PUN:", 0, BDOS_PUNCH, 0, 0, DEVICE_TAPE},
    {"LST:", 0, BDOS_LIST, 0, 0, DEVICE_PLAIN},
    {"PRN:", 0, BDOS_LIST, 0, 0, DEVICE_LISTING},
    {"NUL:", 0, 0, 0, 0, DEVICE_LEADER},
    {"EOF:", 0, 0, 0, 0, DEVICE_END},
};
#else
static const device devices[] = {
    {"CON:", BDOS_KEY, BDOS_PRINT, 0, 0, DEVICE_PLAIN},
    {"TTY:", BDOS_KEY, BDOS_PRINT, CONSOLE_FIELD, 0, DEVICE_PLAIN},
    {"CRT:", BDOS_KEY, BDOS_PRINT, CONSOLE_FIELD, 1, DEVICE_PLAIN},
    {"UC1:", BDOS_KEY, BDOS_PRINT, CONSOLE_FIELD, 3, DEVICE_PLAIN},
    {"RDR:", BDOS_READER, 0, 0, 0, DEVICE_PLAIN},
    {"PTR:", BDOS_READER, 0, READER_FIELD, 1 << 2, DEVICE_PLAIN},
    {"UR1:", BDOS_READER, 0, READER_FIELD, 2 << 2, DEVICE_PLAIN},
    {"UR2:", BDOS_READER, 0, READER_FIELD, 3 << 2, DEVICE_PLAIN},
    {"PUN:", 0, BDOS_PUNCH, 0, 0, DEVICE_TAPE},
    {"PTP:", 0, BDOS_PUNCH, PUNCH_FIELD, 1 << 4, DEVICE_PLAIN},
    {"UP1:", 0, BDOS_PUNCH, PUNCH_FIELD, 2 << 4, DEVICE_PLAIN},
    {"UP2:", 0, BDOS_PUNCH, PUNCH_FIELD, 3 << 4, DEVICE_PLAIN},
    {"LST:", 0, BDOS_LIST, 0, 0, DEVICE_PLAIN},
    {"PRN:", 0, BDOS_LIST, 0, 0, DEVICE_LISTING},
    {"LPT:", 0, BDOS_LIST, LIST_FIELD, 2 << 6, DEVICE_PLAIN},
    {"UL1:", 0, BDOS_LIST, LIST_FIELD, 3 << 6, DEVICE_PLAIN},
    {"NUL:", 0, 0, 0, 0, DEVICE_LEADER},
    {"EOF:", 0, 0, 0, 0, DEVICE_END},
};
#endif

const device *device_scan(void) {
    for (const device *known = devices; known != devices + sizeof devices / sizeof *devices;
         known++)
        if (scan_take(known->name))
            return known;
    return NULL;
}

uint8_t device_call(const device *used, uint8_t function, uint8_t byte) {
    uint8_t usual = iobyte;
    iobyte = (usual & ~used->mask) | used->value;
    byte = bdos(function, byte);
    iobyte = usual;
    return byte;
}
