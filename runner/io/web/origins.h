/* The names under which a browser may reach the page. Any site that the user visits can make the
 * browser connect to loopback: its Origin gives it away, or its Host, if it has pointed its own
 * name at us. */
#pragma once

#include "io/address.h"

/* A public address of the page, such as a proxy's. */
typedef struct web_origin {
    char text[300]; /* as a browser sends it: the scheme, the host and any unusual port */
    address address;
} web_origin;

typedef struct web_origins {
    address listen; /* as the user named it */
    web_origin *more;
    size_t count;
} web_origins;

/* Takes a URL, and ignores its path. */
bool web_origins_add(web_origins *origins, const char *url, problem *why);
void web_origins_free(web_origins *origins);

/* Both take the values of headers. `own` is the address at which the request arrived. */
bool web_origins_have_host(const web_origins *origins, const char *host,
                           const struct sockaddr_storage *own);
bool web_origins_have(const web_origins *origins, const char *origin, const char *host,
                      const struct sockaddr_storage *own);
