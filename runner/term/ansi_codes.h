/* The part of the decoder that knows what the sequences after Esc [ mean. */
#pragma once

#include "term/decoder_state.h"

/* Carries out the decoder's sequence, which `final` has ended. */
void ansi_codes_perform(decoder *d, uint8_t final);
