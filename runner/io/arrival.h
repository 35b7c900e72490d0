/* A client that has connected, on its way to a line. */
#pragma once

#include <uv.h>

#include "io/address.h"

enum {
    ARRIVAL_TICKET_SIZE = 32 + 1, /* hexadecimal digits */
};

typedef enum arrival_kind {
    ARRIVAL_TCP, /* raw or telnet, as the endpoint has it */
    ARRIVAL_WEBSOCKET,
    ARRIVAL_PAGE, /* a WebSocket that speaks the page's protocol */
} arrival_kind;

typedef struct arrival {
    int fd;
    char name[ADDRESS_NAME_SIZE];
    arrival_kind kind;
    char ticket[ARRIVAL_TICKET_SIZE]; /* with which a page finds its machine again; or empty */
} arrival;

arrival arrival_of(int fd, const struct sockaddr_storage *peer);
/* Tells it why it is not served, and closes its socket. */
void arrival_refuse(const arrival *who, uv_loop_t *loop, const char *reason);

/* Gives it a ticket that nobody can guess, or none if the host has no randomness. */
void arrival_issue_ticket(arrival *who);
/* Whether both have the same one. */
bool arrival_shares_ticket(const arrival *a, const arrival *b);
