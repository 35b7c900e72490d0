/* The screen as it would be if the guest got some keys, after those that it is yet to read. */
#pragma once

#include "machine/machine.h"
#include "term/decoder.h"
#include "term/model.h"

/* The machine and its terminal, as they are now. */
typedef struct forecaster {
    machine *machine;
    const decoder *decoder;
    model *model;
} forecaster;

typedef struct forecast {
    machine_rehearsal ending;
    picture picture; /* unless the rehearsal has failed */
} forecast;

/* Returns whether it could be made. */
bool forecast_make(const forecaster *from, const char *keys, forecast *out);
