#include "console.h"
#include "scan.h"
#include "stat.h"

enum {
    FIELDS = 4, /* of IOBYTE, from its low end */
    FIELD_BITS = 2,
    CHOICES = 4,
    DEVICE_NAME_SIZE = 5,
};

static const char logical[FIELDS][DEVICE_NAME_SIZE] = {"CON:", "RDR:", "PUN:", "LST:"};
static const char physical[FIELDS][CHOICES][DEVICE_NAME_SIZE] = {
    {"TTY:", "CRT:", "BAT:", "UC1:"},
    {"TTY:", "PTR:", "UR1:", "UR2:"},
    {"TTY:", "PTP:", "UP1:", "UP2:"},
    {"TTY:", "CRT:", "LPT:", "UL1:"},
};

void show_assignments(void) {
    uint8_t rest = iobyte;
    for (uint8_t field = 0; field < FIELDS; field++, rest >>= FIELD_BITS)
        say("%s is %s\n", logical[field], physical[field][rest % CHOICES]);
}

void show_choices(void) {
    say(USAGE "Iobyte Assign:\n");
    for (uint8_t field = 0; field < FIELDS; field++) {
        say("%s =", logical[field]);
        for (uint8_t choice = 0; choice < CHOICES; choice++)
            say(" %s", physical[field][choice]);
        say("\n");
    }
}

/* Takes one of four names, and returns its place; or 4. */
static uint8_t scan_device(const char *names) {
    uint8_t place = 0;
    for (; place < CHOICES && !scan_take(names); names += DEVICE_NAME_SIZE)
        place++;
    return place;
}

bool scan_assignments(void) {
    uint8_t assigned = iobyte, field = scan_device(logical[0]);
    if (field == FIELDS)
        return false;
    do {
        uint8_t choice = scan_take("=") ? scan_device(physical[field][0]) : CHOICES;
        if (choice == CHOICES)
            fail("%s needs = and one of its devices; see STAT VAL:", logical[field]);
        uint8_t shift = field * FIELD_BITS;
        assigned = (assigned & ~((CHOICES - 1) << shift)) | choice << shift;
        scan_take(",");
    } while ((field = scan_device(logical[0])) != FIELDS);
    scan_end();
    iobyte = assigned;
    return true;
}
