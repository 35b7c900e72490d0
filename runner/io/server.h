/* Serves consoles over TCP and to browsers: one machine's, or a machine of its own to each client.
 */
#pragma once

#include "io/session.h"
#include "io/web/origins.h"

#define SERVER_STOPPING "the server is stopping"

enum {
    SERVER_NOTICE_BURST = 10 /* for each machine */
};

typedef struct server_config {
    bool has_listen, has_web;
    address listen;
    int socket; /* one that already listens, to use instead; or -1 */
    web_origins web;
    bool per_client;
    unsigned max_clients;
    const address_range *allowed; /* none: anyone who can reach the port */
    size_t allowed_count;
    machine_config machine;
    session_config session; /* its console is a served one */
    reporter log;           /* called from any thread */
} server_config;

/* Returns after a signal that asks koffer to end, or on a failure, which `why` then names. */
status server_run(server_config *config, problem *why);
