/* CP/M 3's way to write a moment: the day, where 1 January 1978 is day 1, and the time in BCD. */
#pragma once

#include <stdint.h>

enum {
    CPM_DATE_SIZE = 4,        /* the day's low and high byte, the hour, the minute */
    CPM_DATE_DAY_ZERO = 2921, /* counted from 1 January 1970 */
};

/* `seconds` count from 1970, in local time. A day that does not fit becomes the nearest that does.
 */
uint16_t cpm_date_day(int64_t seconds);
void cpm_date_encode(int64_t seconds, uint8_t date[CPM_DATE_SIZE]);
