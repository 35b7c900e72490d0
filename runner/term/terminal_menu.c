#include "term/terminal_menu.h"

#include "base/memory.h"

static const struct {
    char key;
    const char *label, *option;
} items[] = {
    {'t', "type", "terminal"},
    {'b', "Backspace", "backspace"},
    {'a', "arrows", "keys"},
};

void terminal_menu_show(const view *v, buffer *text) {
    const cpm_program *program = cpm_running_program(v->machine);
    terminal_settings settings = choices_get(&v->choices, program);
    for (size_t index = 0; index < COUNT_OF(items); index++)
        buffer_format(text, "%c %s: %s  ", items[index].key, items[index].label,
                      terminal_settings_name(&settings, items[index].option));
    if (program != NULL)
        buffer_format(text, "r remember for %s ", program->name);
}

static void remember(const view *v, const cpm_program *program, buffer *text) {
    problem why;
    if (choices_remember(&v->choices, program, &why))
        buffer_format(text, "remembered for %s", program->name);
    else
        buffer_add_text(text, why.message);
}

bool terminal_menu_press(view *v, keypress key, buffer *text) {
    const cpm_program *program = cpm_running_program(v->machine);
    if (key == 'r' && program != NULL)
        remember(v, program, text);
    for (size_t index = 0; index < COUNT_OF(items); index++) {
        if (key != (keypress)items[index].key)
            continue;
        terminal_settings settings = choices_get(&v->choices, program);
        terminal_settings_step(&settings, items[index].option);
        choices_set(&v->choices, program, settings);
        view_apply_choices(v);
        return true;
    }
    return false;
}
