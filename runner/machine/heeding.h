/* Finds out on copies of a guest whether a key would matter to it. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"
#include "machine/status.h"

/* As machine_rehearse. */
typedef machine_rehearsal rehearser(void *context, const buffer *keys, buffer *output);

/* For a guest that is silent: one of the usual answers would make it show something. */
bool heeding_would_answer(rehearser *rehearse, void *context);
/* For one that goes on showing things: one of the usual keys of a game would change what comes.
 * That is assumed of a guest that cannot be copied. */
bool heeding_would_change(rehearser *rehearse, void *context);
