/* Notes the jumps whose code flow.c places later. */
#include "base/memory.h"
#include "cpu/z80/x86/generator.h"

void x86_add_detour(x86_generator *g, x86_detour_kind kind, x86_condition condition) {
    assert(g->detour_count < (int)COUNT_OF(g->detours));
    g->detours[g->detour_count++] =
        (x86_detour){kind, x86_jump_ahead(g->code, condition), g->step, g->unpaid};
}
