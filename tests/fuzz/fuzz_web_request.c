/* What a browser sends before it is a client. The first byte chooses the size of the pieces. */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "io/web/site.h"
#include "tests/fuzz/fuzz.h"

#define PUBLIC_ORIGIN "https://example.org"

static void check_origin(const web_request *request) {
    const char *origin = web_request_header(request, WEB_ORIGIN);
    const char *host = web_request_header(request, WEB_HOST);
    fuzz_require(origin[0] == 0 || strcasecmp(origin, PUBLIC_ORIGIN) == 0 ||
                 (strncasecmp(origin, "http://", 7) == 0 && strcasecmp(origin + 7, host) == 0));
}

/* Its status is 0 if the request is unfinished. */
static web_reply answer(const web_origins *origins, const uint8_t *bytes, size_t size,
                        size_t piece) {
    web_request request = {0};
    web_reply reply = {0};
    for (size_t at = 0; at < size; at += piece)
        web_request_add(&request, bytes + at, MIN(piece, size - at));
    if (request.state != WEB_REQUEST_UNFINISHED)
        web_site_answer(origins, &request, &(struct sockaddr_storage){.ss_family = AF_INET},
                        &reply);
    if (reply.status == WEB_SWITCHING)
        check_origin(&request);
    web_request_free(&request);
    return reply;
}

/* Pieces make no difference, and a request cannot go on for ever. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    web_origins origins = {0};
    fuzz_require(web_origins_add(&origins, PUBLIC_ORIGIN, &(problem){0}));
    web_reply whole = answer(&origins, data + 1, size - 1, size);
    web_reply cut = answer(&origins, data + 1, size - 1, data[0] + 1U);
    fuzz_require(strcmp(buffer_text(&whole.head), buffer_text(&cut.head)) == 0);
    fuzz_require(whole.body_size == cut.body_size && strcmp(whole.ticket, cut.ticket) == 0);
    fuzz_require(whole.status != 0 || size <= WEB_REQUEST_LIMIT);
    web_reply_free(&whole);
    web_reply_free(&cut);
    web_origins_free(&origins);
    return 0;
}
