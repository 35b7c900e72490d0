/* Keeps a client showing a machine's own display: its characters as output, if it is the console,
 * and its pixels, if it has any. */
#pragma once

#include "io/web/link.h"
#include "machine/machine.h"
#include "term/terminal.h"

typedef struct web_screen web_screen;

/* NULL if there is nothing that the client could be shown. */
web_screen *web_screen_new(machine *m, web_link *link);
/* Takes NULL. */
void web_screen_free(web_screen *screen);

/* Whether the machine has run since the last drawing. */
bool web_screen_is_stale(const web_screen *screen);
/* Sends what has changed, and returns whether anything had. A WEB_PIXELS message has three numbers
 * of two bytes, the high one first: the width, the height, and the first of the rows that follow.
 */
bool web_screen_draw(web_screen *screen);

/* The code for Backspace depends on whether the running program has placed the cursor. Call the
 * first after each run of the machine, and the second before keys go to `console`. */
void web_screen_follow_programs(web_screen *screen);
void web_screen_follow_cursor(web_screen *screen, terminal *console);
