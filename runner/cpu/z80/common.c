#include "cpu/z80/common.h"

#include "cpu/z80/view.h"

/* To shut a page and open it again costs as much as carrying it some tens of times. */
enum {
    SWITCHES_TO_SHUT = 1024
};

static_assert(Z80_PAGES - 1 <= UINT8_MAX, "the number of a page fits in a byte");

static size_t common_size(const z80_core *core) {
    return Z80_MEMORY_SIZE - core->bank_size;
}

void z80_common_start(z80_core *core) {
    z80_view_mark(&core->first, 0, core->bank_size, Z80_MARK_SHUT, false);
    z80_view_mark(&core->first, core->bank_size, common_size(core), Z80_MARK_SHUT, true);
    core->common.open_count = core->common.switches = 0;
}

static void open_page(z80_core *core, size_t page) {
    assert(page * Z80_PAGE >= core->bank_size && core->common.open_count < Z80_PAGES);
    core->common.open_pages[core->common.open_count++] = (uint8_t)page;
    for (unsigned bank = 0; bank < core->bank_count; bank++) {
        if (core->views[bank] != NULL) {
            z80_view_mark(core->views[bank], page * Z80_PAGE, Z80_PAGE, Z80_MARK_SHUT, false);
        }
    }
}

void z80_common_open(z80_core *core, size_t start, size_t size) {
    for (size_t at = start; at < start + size; at = (at / Z80_PAGE + 1) * Z80_PAGE) {
        if (core->view->marks[at] & Z80_MARK_SHUT) {
            open_page(core, at / Z80_PAGE);
        }
    }
}

void z80_common_join(const z80_core *core, z80_view *view) {
    uint32_t start = core->bank_size;
    z80_view_write(view, start, core->view->memory + start, common_size(core), 0);
    z80_view_copy_marks(view, core->view, start, common_size(core), Z80_MARK_SHUT);
}

static void copy_open_pages(const z80_core *core, z80_view *view) {
    for (unsigned i = 0; i < core->common.open_count; i++) {
        z80_view_copy_page(view, core->view, core->common.open_pages[i], core->cpu.cycles);
    }
}

static void shut_pages(z80_core *core) {
    z80_common *common = &core->common;
    for (unsigned bank = 0; bank < core->bank_count; bank++) {
        z80_view *view = core->views[bank];
        if (view != NULL && view != core->view) {
            copy_open_pages(core, view);
        }
        for (unsigned i = 0; view != NULL && i < common->open_count; i++) {
            size_t start = (size_t)common->open_pages[i] * Z80_PAGE;
            z80_view_mark(view, start, Z80_PAGE, Z80_MARK_SHUT, true);
        }
    }
    common->open_count = common->switches = 0;
}

void z80_common_carry(z80_core *core, z80_view *next) {
    if (++core->common.switches < SWITCHES_TO_SHUT) {
        copy_open_pages(core, next);
    } else {
        shut_pages(core);
    }
}
