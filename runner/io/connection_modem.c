/* The role of a connection whose serial line has a modem, which stands between line and channel. */
#include "io/connection_role.h"

static void plug(connection *c) {
    modem_plug(c->transport.modem, c->config.machine);
}

/* The modem goes with the transport. */
static void leave_plugged(connection *c) {
    (void)c;
}

static void serve(connection *c) {
    modem_serve(c->transport.modem);
}

static bool wants_input(const connection *c) {
    return modem_wants_input(c->transport.modem);
}

static void take_input(connection *c, const buffer *data) {
    modem_take_input(c->transport.modem, data);
}

const connection_role connection_modem_role = {
    .open = plug,
    .close = leave_plugged,
    .collect = serve,
    .wants_input = wants_input,
    .take_input = take_input,
    .input_ends = serve,
};
