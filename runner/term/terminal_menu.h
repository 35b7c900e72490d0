/* The part of the menu that changes the terminal, for the running program or at the prompt for all.
 */
#pragma once

#include "term/keys.h"
#include "term/view.h"

/* Appends its line. */
void terminal_menu_show(const view *v, buffer *text);
/* Returns whether it stays open. If not, it may append what came of it. */
bool terminal_menu_press(view *v, keypress key, buffer *text);
