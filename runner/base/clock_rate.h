/* A CPU clock as the user writes it, for --clock and in the menu. */
#pragma once

#include <stdint.h>

#include "base/problem.h"

typedef struct clock_rate {
    uint32_t hz;  /* 0 for as fast as it goes, */
    bool is_auto; /* unless a program times itself */
} clock_rate;

/* Takes MHz, `real` for `real_hz`, `max` or `auto`. */
bool clock_rate_parse(const char *text, uint32_t real_hz, clock_rate *rate, problem *why);
