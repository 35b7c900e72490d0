/* The WebSocket of one client, after its handshake. A plain client's messages are keys, and it
 * gets the console's output. With the page, the first byte of each message says what it is. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

enum {
    WEB_PIECE_SIZE = 32768, /* of a file; no client's message may hold more */
};

/* page/link.js has the same letters. The page sends a request only when the last is answered. */
typedef enum web_message {
    WEB_KEYS = 'K',
    WEB_SHOWN = 'S', /* so many more bytes of output, in decimal, are on the screen */
    WEB_LIST = 'L',  /* these are the requests; see files.h */
    WEB_GET = 'G',
    WEB_GET_PAPER = 'P',
    WEB_NEXT = 'N',
    WEB_PUT = 'U',
    WEB_PIECE = 'D',
    WEB_CLEAR_PAPER = 'C',

    WEB_OUTPUT = 'o', /* from here on they go to the page */
    WEB_HELLO = 'h',
    WEB_PIXELS = 'p',
    WEB_REMARK = 'r', /* the runner's, which a machine's own display has no place for */
    WEB_ANSWER = 'a',
    WEB_FAILURE = 'f', /* in place of an answer: a text for the visitor */
} web_message;

typedef struct web_link web_link;

/* What goes to the client is appended to `wire`. web_wslay_load must have succeeded. */
web_link *web_link_new(buffer *wire, bool is_page);
void web_link_free(web_link *link);
bool web_link_is_page(const web_link *link);

/* Takes what came from the client, in any pieces, and appends the keys in it. */
void web_link_receive(web_link *link, const uint8_t *bytes, size_t size, buffer *keys);
/* Why nothing more will come; NULL while the link is open. */
const char *web_link_ending(const web_link *link);

/* A plain client gets only WEB_OUTPUT. An answer or a failure ends the request. */
void web_link_send(web_link *link, web_message kind, const void *bytes, size_t size);
/* The one that awaits its answer, with its letter; or NULL. */
const buffer *web_link_request(const web_link *link);
/* A browser takes output faster than it can show it. True if the guest has to wait for that. */
bool web_link_is_behind(const web_link *link);
/* Whether more could be sent now without waiting in a queue. */
bool web_link_has_room(const web_link *link);

void web_link_ping(web_link *link);
/* `reason` is ASCII, and may be empty. Does nothing if the link has ended. */
void web_link_close(web_link *link, const char *reason);
