/* A Hayes modem's settings, and the commands that only change them. */
#pragma once

#include <stdint.h>

#include "base/buffer.h"
#include "base/problem.h"
#include "io/hayes_command.h"

/* The S registers that mean something here. The others only hold a value. */
enum {
    HAYES_RINGS_TO_ANSWER = 0,
    HAYES_RINGS = 1,
    HAYES_ESCAPE = 2,
    HAYES_RETURN = 3,
    HAYES_LINE_FEED = 4,
    HAYES_BACKSPACE = 5,
    HAYES_SET_UP_TIME = 6,  /* seconds */
    HAYES_CARRIER_WAIT = 7, /* seconds */
    HAYES_SETTLING = 9,     /* tenths */
    HAYES_LOSS_DELAY = 10,  /* tenths */
    HAYES_GUARD_TIME = 12,  /* fiftieths */
    HAYES_DTR_DELAY = 25,   /* hundredths */
};

/* &D0 to &D3 */
enum {
    HAYES_DTR_IS_IGNORED,
    HAYES_DTR_ESCAPES,
    HAYES_DTR_HANGS_UP,
    HAYES_DTR_RESETS,
};

typedef struct hayes_profile {
    uint8_t echo, quiet, verbose, extent; /* E, Q, V and X */
    uint8_t true_carrier, dtr;            /* &C and &D */
    uint8_t s[UINT8_MAX + 1];
    uint8_t chosen; /* the register last named */
} hayes_profile;

extern const hayes_profile hayes_profile_factory;

/* False if the command is no setting, or its number is out of range. */
bool hayes_profile_set(hayes_profile *p, const hayes_command *command);
/* The same for a whole line, with or without its AT. */
bool hayes_profile_set_all(hayes_profile *p, const char *line, problem *why);
/* Adds the commands that would set it, in one line. */
void hayes_profile_show(const hayes_profile *p, buffer *out);
