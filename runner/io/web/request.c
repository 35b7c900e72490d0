#include "io/web/request.h"

#include <llhttp.h>
#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "base/size.h"

struct web_parser {
    llhttp_t http;
    llhttp_settings_t callbacks; /* as a constant, they would be relocated at each start */
    size_t size;
    buffer name, value; /* of the header being read */
};

static const char header_names[WEB_HEADER_COUNT][24] = {
    [WEB_HOST] = "Host",
    [WEB_ORIGIN] = "Origin",
    [WEB_UPGRADE] = "Upgrade",
    [WEB_KEY] = "Sec-WebSocket-Key",
    [WEB_VERSION] = "Sec-WebSocket-Version",
    [WEB_PROTOCOL] = "Sec-WebSocket-Protocol",
    [WEB_IF_NONE_MATCH] = "If-None-Match",
};

static web_request *request_of(llhttp_t *http) {
    return http->data;
}

static int take_target(llhttp_t *http, const char *text, size_t size) {
    buffer_add(&request_of(http)->target, text, size);
    return HPE_OK;
}

static int take_name(llhttp_t *http, const char *text, size_t size) {
    buffer_add(&request_of(http)->parser->name, text, size);
    return HPE_OK;
}

static int take_value(llhttp_t *http, const char *text, size_t size) {
    buffer_add(&request_of(http)->parser->value, text, size);
    return HPE_OK;
}

static void keep_value(buffer *kept, const buffer *value) {
    size_t size = value->size;
    while (size > 0 && (value->data[size - 1] == ' ' || value->data[size - 1] == '\t'))
        size--;
    if (kept->size > 0)
        buffer_add_byte(kept, ',');
    buffer_add(kept, value->data, size);
}

static int header_ends(llhttp_t *http) {
    web_request *request = request_of(http);
    struct web_parser *parser = request->parser;
    for (web_header which = 0; which < WEB_HEADER_COUNT; which++) {
        if (strcasecmp(buffer_text(&parser->name), header_names[which]) == 0)
            keep_value(&request->headers[which], &parser->value);
    }
    buffer_free(&parser->name);
    buffer_free(&parser->value);
    return HPE_OK;
}

static int headers_end(llhttp_t *http) {
    web_request *request = request_of(http);
    request->method = llhttp_method_name(http->method);
    request->asks_upgrade = http->upgrade;
    if (http->content_length == 0 && !(http->flags & F_TRANSFER_ENCODING))
        return HPE_OK;
    request->state = WEB_REQUEST_HAS_BODY;
    return -1;
}

static int request_ends(llhttp_t *http) {
    request_of(http)->state = WEB_REQUEST_COMPLETE;
    return HPE_PAUSED;
}

static void start(web_request *request) {
    struct web_parser *parser = request->parser = memory_zeroed(1, sizeof *parser);
    parser->callbacks = (llhttp_settings_t){
        .on_url = take_target,
        .on_header_field = take_name,
        .on_header_value = take_value,
        .on_header_value_complete = header_ends,
        .on_headers_complete = headers_end,
        .on_message_complete = request_ends,
    };
    llhttp_init(&parser->http, HTTP_REQUEST, &parser->callbacks);
    parser->http.data = request;
}

void web_request_add(web_request *request, const uint8_t *bytes, size_t size) {
    if (request->state != WEB_REQUEST_UNFINISHED) {
        request->has_more |= size > 0;
        return;
    }
    if (request->parser == NULL)
        start(request);
    struct web_parser *parser = request->parser;
    const char *text = (const char *)bytes;
    size_t taken = size_smaller(size, WEB_REQUEST_LIMIT - parser->size);
    parser->size += taken;
    llhttp_errno_t result = llhttp_execute(&parser->http, text, taken);
    if (request->state == WEB_REQUEST_COMPLETE)
        request->has_more = llhttp_get_error_pos(&parser->http) != text + size;
    else if (request->state == WEB_REQUEST_UNFINISHED && result != HPE_OK)
        request->state = WEB_REQUEST_MALFORMED;
    else if (request->state == WEB_REQUEST_UNFINISHED && parser->size == WEB_REQUEST_LIMIT)
        request->state = WEB_REQUEST_TOO_LARGE;
}

const char *web_request_header(const web_request *request, web_header which) {
    return buffer_text(&request->headers[which]);
}

void web_request_free(web_request *request) {
    buffer_free(&request->target);
    for (web_header which = 0; which < WEB_HEADER_COUNT; which++)
        buffer_free(&request->headers[which]);
    if (request->parser != NULL) {
        buffer_free(&request->parser->name);
        buffer_free(&request->parser->value);
    }
    free(request->parser);
    *request = (web_request){0};
}
