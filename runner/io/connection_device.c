/* The role of a connection for the serial line, the printer, the reader or the punch: bytes pass
 * as they are, and none is lost when one client follows another. */
#include "io/connection_role.h"

static void close_device(connection *c) {
    buffer_free(&c->of_device.in_doubt);
}

static void collect(connection *c) {
    buffer *output = &c->line->output;
    if (clients_are_absent(&c->clients))
        return;
    if (c->clients.state == CLIENTS_PRESENT)
        buffer_add(&c->of_device.in_doubt, output->data, output->size);
    connection_send(c, output);
}

static bool wants_input(const connection *c) {
    return c->line->input.size < CONNECTION_INPUT_LIMIT;
}

static void take_input(connection *c, const buffer *data) {
    buffer_add(&c->line->input, data->data, data->size);
}

/* A client that has gone is noticed only when output to it fails. That output is kept, for the next
 * client. The count is of bytes on the wire, so telnet may repeat a few. */
static void settle_doubt(connection *c) {
    buffer *in_doubt = &c->of_device.in_doubt;
    if (in_doubt->size == 0 || c->channel->out.fd < 0)
        return;
    size_t open = c->channel->pending.size + (size_t)channel_unconfirmed_output(c->channel);
    if (open < in_doubt->size)
        buffer_drop(in_doubt, in_doubt->size - open);
}

static void client_leaves(connection *c) {
    buffer *in_doubt = &c->of_device.in_doubt;
    c->line->input_ended = c->config.id == LINE_READER;
    settle_doubt(c);
    if (in_doubt->size == 0)
        return;
    buffer_add(in_doubt, c->line->output.data, c->line->output.size);
    buffer_free(&c->line->output);
    c->line->output = *in_doubt;
    *in_doubt = (buffer){0};
}

/* A client that has sent its last byte may still be listening. It gives way only to one who has
 * something to say, when the guest has dealt with all that it sent. */
static bool gives_way(connection *c, bool starved) {
    return starved && c->line->input.size == 0 && c->of_device.in_doubt.size == 0 &&
           clients_newcomer_speaks(&c->clients);
}

static void follow_client(connection *c, bool starved) {
    settle_doubt(c);
    if (!c->channel->input_ended) {
        if (!wants_input(c)) /* the guest is far behind with what this one has sent */
            clients_refuse_newcomer(&c->clients);
        return;
    }
    if (c->config.id == LINE_READER || gives_way(c, starved) || channel_peer_has_gone(c->channel))
        clients_hang_up(&c->clients, "the client left");
}

/* Paper and tape wait for someone to take them. The other side of a dialogue has had its say. */
static bool awaits_taker(connection *c) {
    size_t size = c->line->output.size;
    if (!clients_are_absent(&c->clients) || size == 0)
        return size > 0 && c->clients.state == CLIENTS_PRESENT;
    bool waits = c->config.id != LINE_SERIAL || c->clients.state == CLIENTS_AWAITED;
    if (!c->of_device.announced_wait)
        reporter_say(&c->config.notices, "%s: %s the last %zu bytes of output",
                     c->config.endpoint->text,
                     waits ? "waiting for a client to take" : "the client left before", size);
    c->of_device.announced_wait = true;
    return waits;
}

const connection_role connection_device_role = {
    .close = close_device,
    .collect = collect,
    .wants_input = wants_input,
    .take_input = take_input,
    .awaits_taker = awaits_taker,
    .client_leaves = client_leaves,
    .follow_client = follow_client,
};
