/* The inside of a connection, for the roles that it can play: the console, a device, the modem, or
 * the log. */
#pragma once

#include "io/clients.h"
#include "io/connection.h"
#include "io/console.h"
#include "io/transport.h"

enum {
    CONNECTION_INPUT_LIMIT = 4096, /* bytes in the line, above which the sender has to wait */
};

/* OPENED -> FLOWING     every line of the session has opened
 * FLOWING -> FINISHING  the machine has ended: input is dropped, and the last output goes out
 * FINISHING -> FLOWING  a served machine starts over */
typedef enum connection_state {
    CONNECTION_OPENED,
    CONNECTION_FLOWING,
    CONNECTION_FINISHING,
} connection_state;

/* A function that a role has no use for is NULL. */
typedef struct connection_role {
    void (*open)(connection *c);
    void (*close)(connection *c);
    void (*collect)(connection *c);
    bool (*wants_input)(const connection *c);
    void (*take_input)(connection *c, const buffer *data);
    void (*input_ends)(connection *c);
    /* The first step of finishing; and whether that must wait for a client. */
    void (*last_words)(connection *c);
    bool (*awaits_taker)(connection *c);

    uint64_t patience_ms; /* of a newcomer; see clients.h */
    void (*client_came)(connection *c, bool is_first);
    void (*client_leaves)(connection *c);
    /* Hangs up on a client that is done. `starved` says that the guest is waiting. */
    void (*follow_client)(connection *c, bool starved);
} connection_role;

extern const connection_role connection_console_role, connection_device_role, connection_log_role,
    connection_modem_role;

struct connection {
    connection_config config;
    const connection_role *role;
    connection_state state;
    line *line;
    transport transport;
    channel *channel;
    clients clients;
    console *console; /* NULL for a device */
    web_console *web; /* NULL until a WebSocket client has come */
    union {
        struct {
            uv_timer_t *escape_timer, *parting_timer;
        } of_console;
        struct {
            buffer in_doubt; /* output that the client may not have got */
            bool announced_wait;
        } of_device;
    };
};

/* For the roles. The first empties `bytes`. */
void connection_send(connection *c, buffer *bytes);
void connection_wake(void *context);
