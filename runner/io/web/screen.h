/* Keeps a client showing a machine's own display: its characters as output, if it is the console,
 * and its pixels, if it has any. */
#pragma once

#include "io/console.h"
#include "io/web/link.h"

typedef struct web_screen web_screen;

/* NULL if there is nothing that the client could be shown. */
web_screen *web_screen_new(machine *m, web_link *link, console *keys_to);
/* Takes NULL. */
void web_screen_free(web_screen *screen);

/* Whether the machine has run, or a key has come, since the last drawing. */
bool web_screen_is_stale(const web_screen *screen);
/* Sends what has changed, and returns whether anything had. A WEB_PIXELS message has three numbers
 * of two bytes, the high one first: the width, the height, and the first of the rows that follow.
 */
bool web_screen_draw(web_screen *screen);

/* Call after each console_output, and before each console_input. */
void web_screen_follow_guest(web_screen *screen);
void web_screen_expect_keys(web_screen *screen);
