/* The screen as the actions so far have left it. libvterm keeps the cursor, the margins and the
 * tab stops, and says where characters go. It is not started for plain text that nobody looks at:
 * that is only kept until it has scrolled away. */
#pragma once

#include <vterm.h>

#include "base/buffer.h"
#include "term/action.h"

/* A zeroed model is a blank screen. It must stay where it is. */
typedef struct model {
    buffer backlog; /* actions that libvterm has yet to see */
    VTerm *vterm;
    picture *picture;
    action current;
    int top_margin, rows_below; /* the rows above and below the scrolling region */
    bool has_modes;             /* something is set that outlasts the text on the screen */

    /* If set, this is called before text pushes the top row off the screen. */
    void (*scrolls_off)(void *context, const picture *p);
    void *context;
} model;

void model_free(model *m);
/* Gives a zeroed model the text, the cursor and the margins of another. */
void model_copy(model *to, model *from);

/* The same as model_apply, but plain text may wait until it matters. */
void model_defer(model *m, action a);
void model_apply(model *m, action a);
/* Undoes margins and modes, and leaves the text and the cursor's place. */
void model_reset_modes(model *m);

/* Valid until the model next changes. */
const picture *model_picture(model *m);
