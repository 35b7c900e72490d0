#include "term/decoder_state.h"

void decoder_emit(decoder *d, action_kind kind, unsigned value) {
    d->has_addressed |= kind == ACTION_MOVE && value > 0;
    d->handle(d->context,
              (action){(uint8_t)kind, d->pen.style, (uint16_t)value, dialect_wraps(d->type)});
}
