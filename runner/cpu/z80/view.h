/* Changes to the bytes and marks of one view, which keep its translations true. No range here
 * wraps. */
#pragma once

#include "cpu/z80/core.h"

bool z80_view_unmarked(const z80_view *view, size_t start, size_t size);

/* A store by the guest at T-state `now`, whether or not the byte is protected. */
void z80_view_store(z80_view *view, uint16_t address, uint8_t value, uint64_t now);

/* A write by the host, which skips the bytes that have one of the marks in `forbidden`. */
void z80_view_write(z80_view *view, size_t start, const uint8_t *bytes, size_t size,
                    uint8_t forbidden);

/* Repeats in `view` what has been stored to a page of `source`. */
void z80_view_copy_page(z80_view *view, const z80_view *source, unsigned page, uint64_t now);

/* For the marks that no translation depends on. Memory that stays unmarked is not touched. */
void z80_view_mark(z80_view *view, size_t start, size_t size, uint8_t mark, bool on);
void z80_view_copy_marks(z80_view *view, const z80_view *source, size_t start, size_t size,
                         uint8_t marks);

void z80_view_watch(z80_view *view, uint16_t address, bool watched);
