#include "io/endpoint.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/device.h"

static bool take_target(const char *text, endpoint *out, problem *why) {
    if (*text == 0)
        return problem_set(why, "something must follow the colon in '%s'", out->text);
    out->target = memory_format("%s", text);
    return true;
}

static bool take_peer(const char *text, endpoint *out, problem *why) {
    return address_parse(text, &out->address, why) &&
           ((out->address.host[0] != 0 && out->address.port != 0) ||
            problem_set(why, "'%s' is not tcp:HOST:PORT", out->text));
}

static bool take_own_address(const char *text, endpoint *out, problem *why) {
    return address_parse(text, &out->address, why);
}

static bool take_device(const char *text, endpoint *out, problem *why) {
    if (!take_target(text, out, why))
        return false;
    char *comma = strchr(out->target, ',');
    if (comma == NULL)
        return true;
    *comma = 0;
    if (comma == out->target || strncasecmp(comma + 1, "baud=", 5) != 0)
        return problem_set(why, "'%s' is not tty:DEVICE[,baud=N]", out->text);
    return device_parse_baud(comma + 6, &out->baud, why);
}

static bool take_modem(const char *text, endpoint *out, problem *why) {
    out->modem = modem_options_parse(text, why);
    return out->modem != NULL;
}

/* A prefix without a colon is the whole text. */
static const struct kind {
    const char *prefix;
    endpoint_kind kind;
    bool (*take)(const char *text, endpoint *out, problem *why);
} kinds[] = {
    {"stdio", ENDPOINT_STDIO, NULL},
    {"screen", ENDPOINT_SCREEN, NULL},
    {"null", ENDPOINT_NULL, NULL},
    {"file:", ENDPOINT_FILE, take_target},
    {"tcp:", ENDPOINT_TCP, take_peer},
    {"tcp-listen:", ENDPOINT_TCP_LISTEN, take_own_address},
    {"telnet-listen:", ENDPOINT_TELNET_LISTEN, take_own_address},
    {"pty", ENDPOINT_PTY, NULL},
    {"pty:", ENDPOINT_PTY, take_target},
    {"tty:", ENDPOINT_TTY, take_device},
    {"exec:", ENDPOINT_EXEC, take_target},
    {"modem", ENDPOINT_MODEM, take_modem},
    {"modem:", ENDPOINT_MODEM, take_modem},
};

bool endpoint_parse(const char *text, endpoint *out, problem *why) {
    for (size_t index = 0; index < COUNT_OF(kinds); index++) {
        const struct kind *k = &kinds[index];
        size_t length = strlen(k->prefix);
        if (strncasecmp(text, k->prefix, length + (k->prefix[length - 1] != ':')) != 0)
            continue;
        *out = (endpoint){.kind = k->kind, .text = text};
        if (k->take == NULL || k->take(text + length, out, why))
            return true;
        endpoint_free(out);
        return false;
    }
    return problem_set(why,
                       "'%s' is not one of stdio, screen, null, file:PATH, tcp:HOST:PORT, "
                       "tcp-listen:[HOST:]PORT, telnet-listen:[HOST:]PORT, pty[:LINK], "
                       "tty:DEVICE[,baud=N], exec:COMMAND, modem[:OPTIONS]",
                       text);
}

void endpoint_free(endpoint *e) {
    free(e->target);
    modem_options_free(e->modem);
    *e = (endpoint){0};
}

bool endpoint_speaks_telnet(const endpoint *e) {
    return e->kind == ENDPOINT_TELNET_LISTEN || e->kind == ENDPOINT_SERVED_TELNET;
}

bool endpoint_is_standard(const endpoint *e) {
    return e->kind == ENDPOINT_DEFAULT || e->kind == ENDPOINT_STDIO || e->kind == ENDPOINT_SCREEN;
}

bool endpoint_is_served(const endpoint *e) {
    return e->kind == ENDPOINT_SERVED_RAW || e->kind == ENDPOINT_SERVED_TELNET;
}

bool endpoint_has_clients(const endpoint *e) {
    return endpoint_speaks_telnet(e) || e->kind == ENDPOINT_TCP_LISTEN ||
           e->kind == ENDPOINT_SERVED_RAW;
}

bool endpoint_is_private(const endpoint *e) {
    return e->kind == ENDPOINT_DEFAULT || e->kind == ENDPOINT_NULL ||
           (e->kind == ENDPOINT_MODEM && !e->modem->listens);
}

bool endpoint_reads(const endpoint *e, line_id id) {
    bool one_way = e->kind == ENDPOINT_STDIO || e->kind == ENDPOINT_EXEC;
    if (id == LINE_READER)
        return true;
    /* A printer's line has a way back on a period machine, which can put its console there. */
    return id != LINE_PUNCH && e->kind != ENDPOINT_FILE && !(id == LINE_PRINTER && one_way);
}

bool endpoint_writes(line_id id) {
    return id != LINE_READER;
}
