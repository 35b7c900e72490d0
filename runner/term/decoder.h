/* Reads a guest's output in the codes of its terminal, and turns it into actions. */
#pragma once

#include <stddef.h>

#include "term/decoder_state.h"

void decoder_init(decoder *d, const terminal_settings *settings, action_handler *handle,
                  void *context);
/* Forgets the guess, the pen and any unfinished code. */
void decoder_reset(decoder *d);
/* Changes the terminal in the middle of a program. */
void decoder_choose(decoder *d, terminal_type type);
void decoder_write(decoder *d, const uint8_t *bytes, size_t size);
