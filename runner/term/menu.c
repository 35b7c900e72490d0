#include "term/menu.h"

#include <ctype.h>
#include <stdio.h>
#include <unistd.h>

#include "base/clock_rate.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "cpm/cpm.h"
#include "term/screenshot.h"

enum {
    MAX_ANSWER = 900
};

static bool change_disk(menu *m, const char *answer, problem *why) {
    if (!*answer)
        return true;
    if (!machine_change_disk(m->machine, answer, why))
        return false;
    buffer_format(&m->text, "changed to %s", answer);
    if (!cpm_at_prompt(m->machine))
        buffer_add_text(&m->text, "; read-only until the disks are reset");
    return true;
}

static bool change_clock(menu *m, const char *answer, problem *why) {
    uint32_t hz;
    if (!*answer)
        return true;
    if (!clock_rate_parse(answer, machine_real_clock(m->machine), &hz, why))
        return false;
    m->controls->set_clock(m->controls->context, hz);
    return true;
}

static bool take_screenshot(menu *m, const char *answer, problem *why) {
    char fresh[32];
    for (unsigned number = 1; !*answer; number++) {
        snprintf(fresh, sizeof fresh, "koffer%u.png", number);
        if (access(fresh, F_OK) != 0)
            answer = fresh;
    }
    if (!screenshot_save(answer, m->machine, m->terminal, why))
        return false;
    buffer_format(&m->text, "saved %s", answer);
    return true;
}

static const struct question {
    char key;
    const char *text;
    bool (*act)(menu *m, const char *answer, problem *why);
} questions[] = {
    {'d', "Disk (X=PATH[,OPTION]... or X=none): ", change_disk},
    {'c', "Clock (MHz, real or max): ", change_clock},
    {'s', "Screenshot (.txt or .png; Enter picks a name): ", take_screenshot},
};

void menu_open(menu *m) {
    m->open = true;
    m->question = NULL;
    buffer_truncate(&m->answer, 0);
    buffer_truncate(&m->text, 0);
    buffer_add_text(&m->text, "q quit  r reset  d disk  c clock  s screenshot  z suspend  "
                              "^\\ send  Esc back ");
}

static menu_outcome choose(menu *m, keypress key) {
    int letter = key < ASCII_DEL ? tolower((int)key) : 0;
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        if (questions[i].key == letter) {
            m->question = &questions[i];
            return MENU_STAYS_OPEN;
        }
    }
    switch (letter) {
    case 'q': m->controls->quit(m->controls->context); return MENU_CLOSED;
    case 'r': machine_reset(m->machine); return MENU_CLOSED;
    case 'z': return MENU_SUSPEND;
    case MENU_KEY: return MENU_SEND_KEY;
    default: return MENU_CLOSED;
    }
}

static void rub_out(buffer *text) {
    size_t size = text->size;
    while (size > 0 && utf8_continues(text->data[--size]))
        continue;
    buffer_truncate(text, size);
}

static menu_outcome edit_answer(menu *m, keypress key) {
    problem why;
    switch (key) {
    case '\r':
    case '\n':
        if (!m->question->act(m, buffer_text(&m->answer), &why))
            buffer_add_text(&m->text, why.message);
        return MENU_CLOSED;
    case ASCII_ESC:
    case CONTROL('C'):
    case MENU_KEY: return MENU_CLOSED;
    case PRESS_BACKSPACE:
    case '\b': rub_out(&m->answer); break;
    case CONTROL('U'): buffer_truncate(&m->answer, 0); break;
    default:
        if (key_is_text(key) && m->answer.size < MAX_ANSWER)
            utf8_add(&m->answer, key);
    }
    return MENU_STAYS_OPEN;
}

menu_outcome menu_press(menu *m, keypress key) {
    buffer_truncate(&m->text, 0);
    menu_outcome outcome = m->question ? edit_answer(m, key) : choose(m, key);
    m->open = outcome == MENU_STAYS_OPEN;
    if (m->open)
        buffer_format(&m->text, "%s%s", m->question->text, buffer_text(&m->answer));
    return outcome;
}

void menu_free(menu *m) {
    buffer_free(&m->answer);
    buffer_free(&m->text);
}
