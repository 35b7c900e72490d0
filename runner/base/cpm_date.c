#include "base/cpm_date.h"

#include "base/bcd.h"
#include "base/word.h"

enum {
    DAY = 24 * 60 * 60
};

uint16_t cpm_date_day(int64_t seconds) {
    int64_t day = seconds / DAY - CPM_DATE_DAY_ZERO;
    return day < 1 ? 1 : day > UINT16_MAX ? UINT16_MAX : (uint16_t)day;
}

void cpm_date_encode(int64_t seconds, uint8_t date[CPM_DATE_SIZE]) {
    int64_t of_day = seconds < 0 ? 0 : seconds % DAY;
    word_put(date, cpm_date_day(seconds));
    date[2] = bcd_of(of_day / 3600);
    date[3] = bcd_of(of_day / 60 % 60);
}
