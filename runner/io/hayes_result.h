/* What a Hayes modem says, in the form that its settings ask for. */
#pragma once

#include "io/hayes_profile.h"

/* By their numbers. */
typedef enum hayes_result {
    HAYES_OK = 0,
    HAYES_CONNECT = 1,
    HAYES_RING = 2,
    HAYES_NO_CARRIER = 3,
    HAYES_ERROR = 4,
    HAYES_NO_DIALTONE = 6,
    HAYES_BUSY = 7,
} hayes_result;

typedef struct hayes_speed hayes_speed;

/* One that a CONNECT can name, or NULL. */
const hayes_speed *hayes_result_speed(const char *text, problem *why);

void hayes_result_add(buffer *out, const hayes_profile *p, hayes_result result,
                      const hayes_speed *speed);
/* A line of information, which comes before the result. */
void hayes_result_add_line(buffer *out, const hayes_profile *p, const char *text);
