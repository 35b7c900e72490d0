/* The WebSocket library. Debian has it only as a shared one, whose loading would lengthen every
 * short run, so it is loaded when a page is to be served. */
#pragma once

#include <wslay/wslay.h>

#include "base/problem.h"

/* clang-format off */
#define WEB_WSLAY_FUNCTIONS(each) \
    each(context_server_init) each(context_free) \
    each(config_set_no_buffering) each(config_set_max_recv_msg_length) \
    each(recv) each(send) each(queue_msg) each(queue_close) each(set_error) \
    each(shutdown_read) each(get_read_enabled) each(get_close_received)
/* clang-format on */

/* Each is the library's function whose name has wslay_event_ before it. */
extern struct web_wslay {
#define WEB_WSLAY_POINTER(name) __typeof__(wslay_event_##name) *(name);
    WEB_WSLAY_FUNCTIONS(WEB_WSLAY_POINTER)
} web_wslay;

/* Fills that in. Call it before there are threads. */
bool web_wslay_load(problem *why);
