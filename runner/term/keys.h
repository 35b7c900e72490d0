/* Reads the bytes that an ANSI terminal sends as the keys that were pressed. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A Unicode character, or one of these. */
typedef uint32_t keypress;
enum {
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_RIGHT,
    PRESS_LEFT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_INSERT,
    PRESS_DELETE,
    PRESS_CONTROL_RIGHT,
    PRESS_CONTROL_LEFT,
    PRESS_CONTROL_HOME,
    PRESS_CONTROL_END,
    PRESS_F1,
    PRESS_F2,
    PRESS_F3,
    PRESS_F4,
    PRESS_BACKSPACE,
    PRESS_LIMIT,
};

static inline bool key_is_arrow(keypress key) {
    return key == PRESS_UP || key == PRESS_DOWN || key == PRESS_RIGHT || key == PRESS_LEFT;
}

/* True for a printable character. */
bool key_is_text(keypress key);

typedef void key_handler(void *context, keypress key);

/* A zeroed reader is ready. */
typedef struct key_reader {
    uint8_t held[16]; /* an unfinished sequence */
    size_t held_size;
    bool pasting; /* between the marks of a bracketed paste, where every line end is a CR */
    bool after_return;
} key_reader;

void key_reader_write(key_reader *r, const uint8_t *bytes, size_t size, key_handler *handle,
                      void *context);
/* True if key_reader_flush is due, should nothing more come soon. */
bool key_reader_waiting(const key_reader *r);
/* Takes what is held as single keys. */
void key_reader_flush(key_reader *r, key_handler *handle, void *context);
