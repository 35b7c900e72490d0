/* The menu behind Ctrl-\: one line of choices, some of which ask a question. */
#pragma once

#include "term/ascii.h"
#include "term/view.h"

enum {
    MENU_KEY = CONTROL('\\')
};

/* What is left for the console to do after a key. */
typedef enum menu_outcome {
    MENU_STAYS_OPEN,
    MENU_CLOSED,
    MENU_SUSPEND,
    MENU_SEND_KEY,
} menu_outcome;

/* NONE -> FIRST                  menu_open
 * FIRST -> QUESTION, TERMINAL    the key for that
 * any -> NONE                    an answer, or a key that means nothing there */
typedef enum menu_page {
    MENU_PAGE_NONE,
    MENU_PAGE_FIRST,
    MENU_PAGE_QUESTION,
    MENU_PAGE_TERMINAL,
} menu_page;

typedef struct menu {
    machine *machine;
    view *view;
    const local_controls *controls;
    menu_page page;
    const struct question *question; /* on MENU_PAGE_QUESTION */
    buffer answer;
    buffer text; /* its line while it is open; afterwards what came of it, which may be nothing */
} menu;

void menu_open(menu *m);
bool menu_is_open(const menu *m);
menu_outcome menu_press(menu *m, keypress key);
void menu_free(menu *m);
