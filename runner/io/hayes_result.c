#include "io/hayes_result.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

struct hayes_speed {
    const char *name;
    unsigned result;
};

static const hayes_speed speeds[] = {{"300", HAYES_CONNECT}, {"1200", 5},  {"2400", 10},
                                     {"4800", 11},           {"9600", 12}, {"19200", 14}};

const hayes_speed *hayes_result_speed(const char *text, problem *why) {
    for (const hayes_speed *speed = speeds; speed < speeds + COUNT_OF(speeds); speed++) {
        if (strcmp(text, speed->name) == 0)
            return speed;
    }
    problem_set(why, "'%s' is not 300, 1200, 2400, 4800, 9600 or 19200", text);
    return NULL;
}

void hayes_result_add_line(buffer *out, const hayes_profile *p, const char *text) {
    const uint8_t end[] = {p->s[HAYES_RETURN], p->s[HAYES_LINE_FEED]};
    if (p->verbose)
        buffer_add(out, end, sizeof end);
    buffer_add_text(out, text);
    buffer_add(out, end, sizeof end);
}

/* X decides which results a program has to know. */
static bool is_known(const hayes_profile *p, hayes_result result) {
    if (result == HAYES_NO_DIALTONE)
        return p->extent == 2 || p->extent >= 4;
    return result != HAYES_BUSY || p->extent >= 3;
}

void hayes_result_add(buffer *out, const hayes_profile *p, hayes_result result,
                      const hayes_speed *speed) {
    static const char *const words[] = {
        [HAYES_OK] = "OK",       [HAYES_CONNECT] = "CONNECT",
        [HAYES_RING] = "RING",   [HAYES_NO_CARRIER] = "NO CARRIER",
        [HAYES_ERROR] = "ERROR", [HAYES_NO_DIALTONE] = "NO DIALTONE",
        [HAYES_BUSY] = "BUSY",
    };
    if (p->quiet)
        return;
    if (!is_known(p, result))
        result = HAYES_NO_CARRIER;
    bool names_speed = result == HAYES_CONNECT && p->extent > 0 && speed->result != HAYES_CONNECT;
    if (p->verbose) {
        char text[32];
        snprintf(text, sizeof text, "%s%s%s", words[result], names_speed ? " " : "",
                 names_speed ? speed->name : "");
        hayes_result_add_line(out, p, text);
    } else {
        buffer_format(out, "%u", names_speed ? speed->result : result);
        buffer_add_byte(out, p->s[HAYES_RETURN]);
    }
}
