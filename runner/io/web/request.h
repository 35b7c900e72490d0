/* Reads one HTTP request that has no body, on llhttp, and keeps the headers that the site needs. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

enum {
    WEB_REQUEST_LIMIT = 16384, /* bytes; a site's cookies pass through its proxy too */
};

typedef enum web_header {
    WEB_HOST,
    WEB_ORIGIN,
    WEB_UPGRADE,
    WEB_KEY,
    WEB_VERSION,
    WEB_PROTOCOL,
    WEB_IF_NONE_MATCH,
    WEB_HEADER_COUNT,
} web_header;

/* UNFINISHED -> any other, which is final. */
typedef enum web_request_state {
    WEB_REQUEST_UNFINISHED,
    WEB_REQUEST_COMPLETE,
    WEB_REQUEST_MALFORMED,
    WEB_REQUEST_TOO_LARGE,
    WEB_REQUEST_HAS_BODY,
} web_request_state;

typedef struct web_request {
    web_request_state state;
    const char *method;
    buffer target;
    buffer headers[WEB_HEADER_COUNT]; /* the values of a repeated one have commas between them */
    bool asks_upgrade;
    bool has_more; /* bytes came behind it */
    struct web_parser *parser;
} web_request;

/* `request` starts zeroed, and takes its bytes in any pieces. */
void web_request_add(web_request *request, const uint8_t *bytes, size_t size);
/* Empty if it is missing. */
const char *web_request_header(const web_request *request, web_header which);
void web_request_free(web_request *request);
