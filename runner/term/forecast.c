#include "term/forecast.h"

static void apply(void *screen, action a) {
    model_apply(screen, a);
}

bool forecast_make(const forecaster *from, const char *keys, forecast *out) {
    buffer input = {0}, output = {0};
    const buffer *typed_ahead = &machine_line(from->machine, LINE_CONSOLE)->input;
    buffer_add(&input, typed_ahead->data, typed_ahead->size);
    buffer_add_text(&input, keys);
    out->ending = machine_rehearse(from->machine, &input, &output);
    if (out->ending != REHEARSAL_FAILED) {
        model screen = {0};
        model_copy(&screen, from->model);
        decoder reader = *from->decoder;
        reader.handle = apply;
        reader.context = &screen;
        decoder_write(&reader, output.data, output.size);
        out->picture = *model_picture(&screen);
        model_free(&screen);
    }
    buffer_free(&input);
    buffer_free(&output);
    return out->ending != REHEARSAL_FAILED;
}
