#include "io/hayes_profile.h"

#include <stddef.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

const hayes_profile hayes_profile_factory = {
    .echo = 1,
    .verbose = 1,
    .extent = 4,
    .true_carrier = 1,
    .dtr = HAYES_DTR_HANGS_UP,
    .s = {[HAYES_ESCAPE] = '+',
          [HAYES_RETURN] = '\r',
          [HAYES_LINE_FEED] = '\n',
          [HAYES_BACKSPACE] = '\b',
          [HAYES_SET_UP_TIME] = 2,
          [HAYES_CARRIER_WAIT] = 30,
          [8] = 2, /* a comma's pause */
          [HAYES_SETTLING] = 6,
          [HAYES_LOSS_DELAY] = 14,
          [11] = 70, /* a tone's length */
          [HAYES_GUARD_TIME] = 50,
          [HAYES_DTR_DELAY] = 5},
};

static const struct setting {
    char prefix, name;
    uint8_t most;
    size_t offset;
} settings[] = {
    {0, 'E', 1, offsetof(hayes_profile, echo)},
    {0, 'Q', 1, offsetof(hayes_profile, quiet)},
    {0, 'V', 1, offsetof(hayes_profile, verbose)},
    {0, 'X', 7, offsetof(hayes_profile, extent)}, /* some makers went beyond Hayes's 4 */
    {'&', 'C', 1, offsetof(hayes_profile, true_carrier)},
    {'&', 'D', 3, offsetof(hayes_profile, dtr)},
    {0, 'S', UINT8_MAX, offsetof(hayes_profile, chosen)},
};

/* The speaker, the tones, flow control, error correction and the like. */
static bool has_no_effect(const hayes_command *command) {
    if (command->prefix == 0)
        return strchr("BCFLMNPTWY", command->name) != NULL;
    return command->prefix != '&' || strchr("FVWZ", command->name) == NULL;
}

bool hayes_profile_set(hayes_profile *p, const hayes_command *command) {
    for (const struct setting *s = settings; s < settings + COUNT_OF(settings); s++) {
        if (s->prefix != command->prefix || s->name != command->name)
            continue;
        if (command->number <= s->most)
            ((uint8_t *)p)[s->offset] = (uint8_t)command->number;
        return command->number <= s->most;
    }
    if (command->name != '=')
        return has_no_effect(command);
    if (p->chosen == HAYES_RETURN && command->number > INT8_MAX) /* no line could be ended */
        return false;
    p->s[p->chosen] = (uint8_t)command->number;
    return true;
}

bool hayes_profile_set_all(hayes_profile *p, const char *line, problem *why) {
    const char *at = strncasecmp(line, "AT", 2) == 0 ? line + 2 : line;
    for (;;) {
        const char *start = at;
        hayes_command command;
        hayes_parsed found = hayes_command_next(&at, &command);
        if (found == HAYES_END)
            return true;
        if (found == HAYES_NONSENSE || !hayes_profile_set(p, &command))
            return problem_set(why, "'%s' does not start with a setting, such as E0 or S0=1",
                               start);
    }
}

void hayes_profile_show(const hayes_profile *p, buffer *out) {
    buffer_format(out, "E%u Q%u V%u X%u &C%u &D%u", p->echo, p->quiet, p->verbose, p->extent,
                  p->true_carrier, p->dtr);
    for (unsigned number = 0; number < COUNT_OF(p->s); number++) {
        if (number == HAYES_RINGS_TO_ANSWER || p->s[number] != hayes_profile_factory.s[number])
            buffer_format(out, " S%u=%u", number, p->s[number]);
    }
}
