#include "term/decoder_state.h"

void decoder_emit(decoder *d, action_kind kind, unsigned value) {
    if (kind == ACTION_MOVE && value > 0)
        d->has_addressed = d->is_sure = true;
    d->has_addressed |= d->is_at_home && kind == ACTION_RIGHT; /* as VDE does on any ADM-3 */
    d->is_at_home = kind == ACTION_MOVE && value == 0;
    d->handle(d->context,
              (action){(uint8_t)kind, d->pen.style, (uint16_t)value, dialect_wraps(d->type)});
}
