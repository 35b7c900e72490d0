/* What a served console does for its WebSocket clients besides moving keys and output: it greets
 * them, shows the machine's display, answers for files, and keeps proxies from dropping them. */
#pragma once

#include <uv.h>

#include "io/console.h"
#include "io/web/link.h"

typedef struct web_console web_console;

/* Zeroed, they are for a machine that is nobody's own. */
typedef struct web_console_options {
    bool offers_files;
    uint64_t resume_ms; /* for so long the machine stands still, and waits for its page */
} web_console_options;

typedef struct web_console_config {
    uv_loop_t *loop;
    machine *machine;
    web_console_options options;
    void (*wake)(void *owner); /* asks for a call of web_console_serve, and a write */
    void *owner;
} web_console_config;

web_console *web_console_new(const web_console_config *config);
/* All that follow take NULL, but for the welcome. */
void web_console_free(web_console *c);

/* `link` and `keys_to` are used until the client leaves. */
void web_console_welcome(web_console *c, web_link *link, console *keys_to, const char *ticket);
void web_console_client_leaves(web_console *c);

/* Call after each console_output. */
void web_console_collect(web_console *c);
/* Call before each console_input. */
void web_console_expect_keys(web_console *c);
/* Call after each read. */
void web_console_serve(web_console *c);
/* Shows the display as the machine has left it. */
void web_console_finish(web_console *c);
