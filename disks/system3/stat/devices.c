/* CP/M 3 has no IOBYTE: the BIOS has a table of devices, and each logical one is a set of those. */
#include <string.h>

#include "console.h"
#include "scan.h"
#include "scb.h"
#include "stat/stat.h"

enum {
    LOGICAL_DEVICES = 5,
    MOST_DEVICES = 12,
    FIRST_DEVICE_BIT = 0x8000U,
    BIOS_DEVICE_TABLE = 20,
    READS = 1, /* in a device's mode */
    WRITES = 2,
};

typedef struct {
    char name[6]; /* filled with blanks; the table ends with a zero */
    uint8_t mode, speed;
} device;

/* The first five are in the order of the system control block. */
static const struct {
    char name[8];
    uint8_t first, last;
} logical[] = {
    {"CONIN:", 0, 0}, {"CONOUT:", 1, 1}, {"AUXIN:", 2, 2}, {"AUXOUT:", 3, 3}, {"LST:", 4, 4},
    {"CON:", 0, 1},   {"AUX:", 2, 3},    {"RDR:", 2, 2},   {"PUN:", 3, 3},
};
static const uint8_t needed_mode[LOGICAL_DEVICES] = {READS, WRITES, READS, WRITES, WRITES};

static const device *devices;
static uint8_t device_count;
static uint16_t assigned[LOGICAL_DEVICES];

static void read_devices(void) {
    devices = (const device *)(memory + bios_function(BIOS_DEVICE_TABLE, 0));
    while (device_count < MOST_DEVICES && devices[device_count].name[0])
        device_count++;
    memcpy(assigned, scb() + SCB_DEVICES, sizeof assigned);
}

/* Holds until the next call. */
static const char *name_of(uint8_t number) {
    static char name[sizeof devices->name + 2];
    char *end = name;
    for (const char *c = devices[number].name; c != (const char *)&devices[number].mode; c++)
        if (*c != ' ')
            *end++ = *c;
    end[0] = ':';
    end[1] = 0;
    return name;
}

void show_assignments(void) {
    read_devices();
    for (uint8_t field = 0; field < LOGICAL_DEVICES; field++) {
        say("%s is", logical[field].name);
        for (uint8_t number = 0; number < device_count; number++)
            if (assigned[field] & FIRST_DEVICE_BIT >> number)
                say(" %s", name_of(number));
        say(assigned[field] ? "\n" : " nothing\n");
    }
}

void show_choices(void) {
    read_devices();
    say(USAGE "Device Assign:\n");
    for (uint8_t field = 0; field < LOGICAL_DEVICES; field++) {
        say("%s =", logical[field].name);
        for (uint8_t number = 0; number < device_count; number++)
            if (devices[number].mode & needed_mode[field])
                say(" %s", name_of(number));
        say("\n");
    }
}

static bool scan_logical(uint8_t *place) {
    for (*place = 0; *place < sizeof logical / sizeof *logical; ++*place)
        if (scan_take(logical[*place].name))
            return true;
    return false;
}

static void scan_assignment(uint8_t place) {
    uint8_t number = scan_take("=") ? 0 : device_count;
    while (number < device_count && !scan_take(name_of(number)))
        number++;
    for (uint8_t field = logical[place].first; field <= logical[place].last; field++) {
        if (number == device_count || !(devices[number].mode & needed_mode[field]))
            fail("%s needs = and one of its devices; see STAT VAL:", logical[place].name);
        assigned[field] = FIRST_DEVICE_BIT >> number;
    }
}

bool scan_assignments(void) {
    uint8_t place;
    if (!scan_logical(&place))
        return false;
    read_devices();
    do {
        scan_assignment(place);
        scan_take(",");
    } while (scan_logical(&place));
    scan_end();
    memcpy(scb() + SCB_DEVICES, assigned, sizeof assigned);
    return true;
}
