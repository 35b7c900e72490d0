#include "base/clock_rate.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

bool clock_rate_parse(const char *text, uint32_t real_hz, clock_rate *rate, problem *why) {
    char *end;
    double mhz = strtod(text, &end);
    rate->is_auto = strcasecmp(text, "auto") == 0;
    if (rate->is_auto || strcasecmp(text, "max") == 0)
        rate->hz = 0;
    else if (strcasecmp(text, "real") == 0)
        rate->hz = real_hz;
    else if (!*end && mhz >= 0.01 && mhz <= 4000)
        rate->hz = (uint32_t)lround(mhz * 1e6);
    else
        return problem_set(
            why, "'%s' is no clock rate; give MHz from 0.01 to 4000, real, max or auto", text);
    return true;
}
