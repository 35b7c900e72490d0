/* DATE: shows and sets the date and the time. */
#include <string.h>

#include "console.h"
#include "options.h"
#include "scb.h"

enum {
    FIRST_YEAR = 1978, /* its first day, a Sunday, is day 1 */
    LAST_YEAR = 2156,
    BIOS_TIME = 26,
    SET_TIME = 0xFF,
};

/* As in the system control block. The time is in BCD. */
typedef struct {
    uint16_t day;
    uint8_t hour, minute, second;
} moment;

const char program_name[] = "DATE";

static moment now;

static bool is_leap(uint16_t year) {
    return year % 4 == 0 && year != 2100;
}

static uint8_t month_length(uint8_t month, uint16_t year) {
    static const uint8_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] + (month == 2 && is_leap(year));
}

static uint16_t to_bcd(uint8_t value) {
    return value / 10 << 4 | value % 10;
}

static void read_clock(void) {
    now.second = bdos_at(BDOS_GET_DATE, &now);
}

static void show(void) {
    static const char weekdays[][4] = {"Sat", "Sun", "Mon", "Tue", "Wed", "Thu", "Fri"};
    uint16_t day = now.day, year = FIRST_YEAR;
    uint8_t month = 1;
    while (day > month_length(month, year)) {
        day -= month_length(month, year);
        if (++month > 12) {
            month = 1;
            year++;
        }
    }
    say("%s %2x/%2x/%2x %2x:%2x:%2x", weekdays[now.day % 7], to_bcd(month), to_bcd(day),
        to_bcd(year % 100), now.hour, now.minute, now.second);
}

static void show_until_key(void) {
    for (uint8_t shown = UINT8_MAX; !bdos(BDOS_DIRECT, BDOS_ASK); shown = now.second) {
        read_clock();
        if (now.second != shown) {
            put('\r');
            show();
        }
    }
}

/* Reads a number, and the separator after it unless that is empty. */
static uint16_t scan_field(const char *name, uint16_t least, uint16_t most, const char *separator) {
    bool present = is_digit(scan_peek());
    uint16_t value = scan_number();
    if (!present || !scan_take(separator))
        fail("expected MM/DD/YY HH:MM:SS; see HELP DATE");
    if (value < least || value > most)
        fail("no such %s: %u", name, value);
    return value;
}

static uint16_t scan_date(void) {
    uint8_t month = scan_field("month", 1, 12, "/");
    uint16_t day = scan_field("day", 1, 31, "/");
    uint16_t year = scan_field("year", 0, LAST_YEAR, "");
    if (year < 100)
        year += year < FIRST_YEAR % 100 ? 2000 : 1900;
    if (year < FIRST_YEAR)
        fail("no such year: %u", year);
    if (day > month_length(month, year))
        fail("no such day: %u", day);
    while (--month)
        day += month_length(month, year);
    while (year-- != FIRST_YEAR)
        day += 365 + is_leap(year);
    return day;
}

static void scan_time(moment *wanted) {
    wanted->hour = to_bcd(scan_field("hour", 0, 23, ":"));
    wanted->minute = to_bcd(scan_field("minute", 0, 59, ":"));
    wanted->second = to_bcd(scan_field("second", 0, 59, ""));
    scan_end();
}

/* Function 104 would drop the seconds. */
static void set_clock(const moment *wanted) {
    memcpy(scb() + SCB_DATE, wanted, sizeof *wanted);
    bios_function(BIOS_TIME, SET_TIME);
    read_clock();
    bool minute_has_turned = wanted->second == 0x59 && now.second == 0;
    if (memcmp(&now, wanted, offsetof(moment, second)) != 0 && !minute_has_turned)
        fail("this machine's clock cannot be set");
}

static void set_at_key(const moment *wanted) {
    say("Press any key to set time ");
    bdos(BDOS_KEY, 0);
    say("\n");
    set_clock(wanted);
}

/* An empty answer keeps the date, or the time. */
static void ask_and_set(void) {
    static moment wanted;
    scan_or_ask("Enter today's date (MM/DD/YY): ");
    uint16_t day = scan_peek() ? scan_date() : 0;
    scan_end();
    scan_or_ask("Enter the time (HH:MM:SS): ");
    read_clock();
    wanted = now;
    if (day)
        wanted.day = day;
    if (scan_peek()) {
        scan_time(&wanted);
        set_at_key(&wanted);
    } else if (day) {
        set_clock(&wanted);
    }
}

int main(void) {
    static moment wanted;
    if (scan_keyword("CONTINUOUS", 1)) {
        scan_end();
        show_until_key();
        say("\n");
        return 0;
    }
    if (scan_keyword("SET", 1)) {
        scan_end();
        ask_and_set();
    } else if (scan_peek()) {
        wanted.day = scan_date();
        scan_time(&wanted);
        set_at_key(&wanted);
    }
    read_clock();
    show();
    say("\n");
    return 0;
}
