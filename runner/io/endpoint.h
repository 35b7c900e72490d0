/* Where a device is connected: the text of an option such as --serial, parsed. */
#pragma once

#include "base/problem.h"
#include "io/address.h"
#include "io/modem_options.h"
#include "machine/line.h"

typedef enum endpoint_kind {
    ENDPOINT_DEFAULT,
    ENDPOINT_STDIO,
    ENDPOINT_SCREEN,
    ENDPOINT_NULL,
    ENDPOINT_FILE,
    ENDPOINT_TCP,
    ENDPOINT_TCP_LISTEN,
    ENDPOINT_TELNET_LISTEN,
    ENDPOINT_PTY,
    ENDPOINT_TTY,
    ENDPOINT_EXEC,
    ENDPOINT_MODEM,
    /* The console of `serve`, whose clients come from session_attach. */
    ENDPOINT_SERVED_RAW,
    ENDPOINT_SERVED_TELNET,
    ENDPOINT_KIND_COUNT,
} endpoint_kind;

/* A zeroed endpoint is the default: standard input and output for the console, else nothing. */
typedef struct endpoint {
    endpoint_kind kind;
    const char *text; /* as given, for messages */
    char *target;     /* owned: the path, link, device or command */
    address address;
    unsigned baud;        /* 0 leaves it as it is */
    modem_options *modem; /* owned */
} endpoint;

/* `text` must outlive the result. */
bool endpoint_parse(const char *text, endpoint *out, problem *why);
void endpoint_free(endpoint *e);

/* Whether it is standard input and output, as the default is for the console. */
bool endpoint_is_standard(const endpoint *e);
bool endpoint_is_served(const endpoint *e);
bool endpoint_has_clients(const endpoint *e);
bool endpoint_speaks_telnet(const endpoint *e);
/* Whether any number of machines can each have one of their own. */
bool endpoint_is_private(const endpoint *e);
/* Whether it brings input to this line, and takes output from it. */
bool endpoint_reads(const endpoint *e, line_id id);
bool endpoint_writes(line_id id);
