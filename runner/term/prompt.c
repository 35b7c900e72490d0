#include "term/prompt.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cpm/cpm.h"
#include "term/ascii.h"

static void remember(prompt *p, const char *command) {
    if (!command[strspn(command, " ")] || strcasecmp(command, p->history[0]) == 0)
        return;
    memmove(p->history[1], p->history[0], (PROMPT_HISTORY - 1) * sizeof(command_text));
    snprintf(p->history[0], sizeof(command_text), "%s", command);
    if (p->history_size < PROMPT_HISTORY)
        p->history_size++;
}

void prompt_update(prompt *p) {
    unsigned count;
    const char *command = cpm_last_command(p->machine, &count);
    if (count != p->commands_seen)
        remember(p, command);
    p->commands_seen = count;

    bool was_active = p->active;
    p->active = cpm_at_prompt(p->machine);
    if (p->active && !was_active) {
        const buffer *waiting = &machine_line(p->machine, LINE_CONSOLE)->input;
        edited_line_start(&p->line, cpm_runs_version_3(p->machine));
        p->recalled = 0;
        completion_free(&p->completion);
        prompt_follow(p, waiting->data, waiting->size);
    }
}

void prompt_follow(prompt *p, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; p->active && i < size; i++) {
        uint8_t byte = bytes[i] & 0x7f;
        if (byte == '\r' || byte == '\n')
            p->recalled = 0;
        edited_line_press(&p->line, byte);
    }
}

static void repeat(char key, size_t count, buffer *to_guest) {
    memset(buffer_extend(to_guest, count), key, count);
}

/* The BDOS ends a line that fills its buffer, and no command may start unasked. */
static void retype_from(const prompt *p, size_t start, const char *text, buffer *to_guest) {
    if (start + strlen(text) >= JOB_MAX_COMMAND)
        return;
    if (start == 0)
        buffer_add_byte(to_guest, CONTROL('X'));
    else
        repeat('\b', strlen(p->line.before) - start, to_guest);
    buffer_add_text(to_guest, text);
}

static void recall(prompt *p, size_t age, buffer *to_guest) {
    if (p->recalled == 0)
        edited_line_text(&p->line, p->unsent);
    p->recalled = age;
    if (p->line.has_cursor)
        buffer_add_byte(to_guest, CONTROL('K'));
    retype_from(p, 0, age ? p->history[age - 1] : p->unsent, to_guest);
}

static bool has_lower_case(const char *text) {
    while (*text && !islower((uint8_t)*text))
        text++;
    return *text;
}

/* The first Tab goes as far as the names agree. If that is no further, Tab steps through them. */
static void complete(prompt *p, buffer *to_guest) {
    completion *c = &p->completion;
    bool fresh = c->count == 0;
    if (fresh) {
        completion_find(c, p->machine, p->line.before);
        p->next_name = 0;
        p->lower_case = has_lower_case(p->line.before);
    }
    if (c->count == 0)
        return;
    completion_name name;
    memcpy(name, c->names[p->next_name], sizeof name);
    size_t common = completion_common_length(c);
    if (fresh && common > strlen(p->line.before) - c->start)
        name[common] = 0;
    else
        p->next_name = (p->next_name + 1) % c->count;
    for (char *letter = name; p->lower_case && *letter; letter++)
        *letter = (char)tolower((uint8_t)*letter);
    retype_from(p, c->start, name, to_guest);
}

static void use_cursor(const edited_line *typed, keypress key, buffer *to_guest) {
    switch (key) {
    case PRESS_LEFT: buffer_add_byte(to_guest, CONTROL('A')); break;
    case PRESS_RIGHT: buffer_add_byte(to_guest, CONTROL('F')); break;
    case PRESS_DELETE: buffer_add_byte(to_guest, CONTROL('G')); break;
    case PRESS_HOME: repeat(CONTROL('A'), strlen(typed->before), to_guest); break;
    case PRESS_END: repeat(CONTROL('F'), strlen(typed->after), to_guest); break;
    default: break;
    }
}

bool prompt_press(prompt *p, keypress key, buffer *to_guest) {
    if (!p->active)
        return false;
    if (key != '\t')
        completion_free(&p->completion);
    if (key == '\t')
        complete(p, to_guest);
    else if (key == PRESS_UP && p->recalled < p->history_size)
        recall(p, p->recalled + 1, to_guest);
    else if (key == PRESS_DOWN && p->recalled > 0)
        recall(p, p->recalled - 1, to_guest);
    else if (key == PRESS_BACKSPACE)
        buffer_add_byte(to_guest, '\b'); /* for 7Fh the BDOS would show the character again */
    else if (p->line.has_cursor)
        use_cursor(&p->line, key, to_guest);
    /* The codes of the other keys would stop the output, restart or end up in the command. */
    return key == '\t' || key >= PRESS_UP;
}

void prompt_free(prompt *p) {
    completion_free(&p->completion);
}
