#include "io/arrival.h"

#include <stdio.h>

#include "base/buffer.h"
#include "host/net.h"
#include "io/socket.h"
#include "io/web/link.h"

arrival arrival_of(int fd, const struct sockaddr_storage *peer) {
    arrival who = {.fd = fd};
    address_name(peer, who.name);
    return who;
}

void arrival_refuse(const arrival *who, uv_loop_t *loop, const char *reason) {
    if (who->kind == ARRIVAL_TCP) {
        socket_refuse(loop, who->fd, reason);
        return;
    }
    buffer wire = {0};
    web_link *link = web_link_new(&wire, false);
    web_link_close(link, reason);
    web_link_free(link);
    net_send(who->fd, wire.data, wire.size);
    buffer_free(&wire);
    socket_close(loop, who->fd);
}

void arrival_issue_ticket(arrival *who) {
    uint8_t secret[ARRIVAL_TICKET_SIZE / 2];
    who->ticket[0] = 0;
    if (uv_random(NULL, NULL, secret, sizeof secret, 0, NULL) != 0)
        return;
    for (size_t at = 0; at < sizeof secret; at++)
        snprintf(who->ticket + 2 * at, 3, "%02x", secret[at]);
}

/* It takes the same time wherever they differ. */
bool arrival_shares_ticket(const arrival *a, const arrival *b) {
    int difference = 0;
    for (size_t at = 0; at < ARRIVAL_TICKET_SIZE; at++)
        difference |= a->ticket[at] ^ b->ticket[at];
    return difference == 0 && a->ticket[0] != 0;
}
