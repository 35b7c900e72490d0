#include "cpu/z80/view.h"

#include "base/bytes.h"
#include "cpu/z80/jit/registry.h"

#include <string.h>

bool z80_view_unmarked(const z80_view *view, size_t start, size_t size) {
    const uint8_t *marks = view->marks + start;
    return size == 0 || (marks[0] == 0 && bytes_are_alike(marks, size));
}

static void put(z80_view *view, uint16_t address, uint8_t value) {
    view->memory[address] = value;
    if (address == 0) {
        view->memory[Z80_MEMORY_SIZE] = value;
    }
}

void z80_view_store(z80_view *view, uint16_t address, uint8_t value, uint64_t now) {
    if (view->marks[address] & Z80_MARK_CODE) {
        jit_registry_note_store(view->registry, address, view->memory[address] != value, now);
    }
    put(view, address, value);
}

void z80_view_write(z80_view *view, size_t start, const uint8_t *bytes, size_t size,
                    uint8_t forbidden) {
    assert(start + size <= Z80_MEMORY_SIZE);
    if (z80_view_unmarked(view, start, size)) {
        memmove(view->memory + start, bytes, size);
        return;
    }
    if (memcmp(view->memory + start, bytes, size) == 0) {
        return;
    }
    for (size_t i = 0; i < size; i++) {
        uint16_t address = (uint16_t)(start + i);
        if (view->memory[address] != bytes[i] && !(view->marks[address] & forbidden)) {
            if (view->marks[address] & Z80_MARK_CODE) {
                jit_registry_drop(view->registry, address);
            }
            put(view, address, bytes[i]);
        }
    }
}

/* The loops over a whole page have no branch and a fixed count, so that they become vector code. */
static uint8_t marks_of_changes(const uint8_t *old, const uint8_t *bytes, const uint8_t *marks) {
    uint8_t found = 0;
    for (size_t i = 0; i < Z80_PAGE; i++) {
        found |= (uint8_t)(-(old[i] != bytes[i]) & marks[i]);
    }
    return found;
}

void z80_view_copy_page(z80_view *view, const z80_view *source, unsigned page, uint64_t now) {
    size_t start = (size_t)page * Z80_PAGE;
    const uint8_t *bytes = source->memory + start;
    uint8_t *old = view->memory + start;
    if (!(marks_of_changes(old, bytes, view->marks + start) & (Z80_MARK_CODE | Z80_MARK_SEAM))) {
        memcpy(old, bytes, Z80_PAGE);
        return;
    }
    for (size_t i = 0; i < Z80_PAGE; i++) {
        if (old[i] != bytes[i]) {
            z80_view_store(view, (uint16_t)(start + i), bytes[i], now);
        }
    }
}

static void merge_marks(uint8_t *restrict marks, const uint8_t *restrict wanted, size_t size,
                        uint8_t which) {
    for (size_t i = 0; i < size; i++) {
        marks[i] ^= (marks[i] ^ wanted[i]) & which;
    }
}

static bool marks_differ(const uint8_t *marks, const uint8_t *wanted, size_t size, uint8_t which) {
    uint8_t differences = 0;
    for (size_t i = 0; i < size; i++) {
        differences |= marks[i] ^ wanted[i];
    }
    return differences & which;
}

/* Takes at most a page, and returns how much that was. */
static size_t take_marks(uint8_t *marks, const uint8_t *wanted, size_t size, uint8_t which) {
    if (size >= Z80_PAGE) {
        if (marks_differ(marks, wanted, Z80_PAGE, which)) {
            merge_marks(marks, wanted, Z80_PAGE, which);
        }
        return Z80_PAGE;
    }
    if (marks_differ(marks, wanted, size, which)) {
        merge_marks(marks, wanted, size, which);
    }
    return size;
}

void z80_view_mark(z80_view *view, size_t start, size_t size, uint8_t mark, bool on) {
    assert(start + size <= Z80_MEMORY_SIZE);
    uint8_t wanted[Z80_PAGE];
    memset(wanted, on ? mark : 0, sizeof wanted);
    for (size_t at = start, end = start + size; at < end;) {
        at += take_marks(view->marks + at, wanted, end - at, mark);
    }
}

void z80_view_copy_marks(z80_view *view, const z80_view *source, size_t start, size_t size,
                         uint8_t marks) {
    assert(view != source && start + size <= Z80_MEMORY_SIZE);
    for (size_t at = start, end = start + size; at < end;) {
        at += take_marks(view->marks + at, source->marks + at, end - at, marks);
    }
}

void z80_view_watch(z80_view *view, uint16_t address, bool watched) {
    if ((bool)(view->marks[address] & Z80_MARK_WATCH) == watched) {
        return;
    }
    if (watched && view->registry != NULL) {
        /* Blocks jump straight to their own instructions, and return to the one after a call. */
        jit_registry_drop(view->registry, address);
        jit_registry_drop(view->registry, (uint16_t)(address - 1));
    }
    view->marks[address] ^= Z80_MARK_WATCH;
}
