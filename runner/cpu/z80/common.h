/* Common memory. Every view has a copy of it, of which the selected view's is always right. Each
 * page is in one of two states:
 *
 *   shut  It is the same in all views, and has Z80_MARK_SHUT in all, so that a store is noticed.
 *   open  The engines store to it freely, and each switch carries it to the next view.
 *
 * A store opens its page, and every so many switches all are shut again. So a switch costs what the
 * guest has lately been storing to, typically a stack and a few variables, whatever the size of the
 * banks and of common memory. */
#pragma once

#include "cpu/z80/core.h"

/* Shuts the pages above `bank_size` and unmarks the others, while the first view is the only one.
 */
void z80_common_start(z80_core *core);

/* Call it before the selected view changes in this range, which does not wrap. */
void z80_common_open(z80_core *core, size_t start, size_t size);

/* Gives a new view its copy. */
void z80_common_join(const z80_core *core, z80_view *view);

/* Brings another view's copy up to date, to be selected next. */
void z80_common_carry(z80_core *core, z80_view *next);
