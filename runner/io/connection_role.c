#include "io/connection_role.h"

void connection_wake(void *context) {
    connection *c = context;
    c->config.wake(c->config.owner);
}

void connection_send(connection *c, buffer *bytes) {
    if (c->clients.state == CLIENTS_NEVER)
        buffer_add(&c->channel->pending, bytes->data, bytes->size);
    else
        clients_send(&c->clients, bytes->data, bytes->size);
    buffer_drop(bytes, bytes->size);
}
