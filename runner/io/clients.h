/* The clients of an endpoint that listens, one at a time: who has the line, and who waits for it.
 *
 * AWAITED -> PRESENT   the first client comes
 * PRESENT -> GONE      it has left, or was dismissed
 * GONE -> PRESENT      the next one comes
 * GONE -> AWAITED      the machine starts over
 *
 * A client that has closed only its sending half looks like one that has gone, until something is
 * sent to it. So a newcomer who finds such a client waits, and gets the line if that one turns out
 * to have gone or to be done. It is refused as soon as the other is seen to be there. */
#pragma once

#include "base/reporter.h"
#include "io/arrival.h"
#include "io/channel.h"
#include "io/telnet.h"
#include "io/web/link.h"

typedef enum clients_state {
    CLIENTS_NEVER, /* the endpoint has none */
    CLIENTS_AWAITED,
    CLIENTS_PRESENT,
    CLIENTS_GONE,
} clients_state;

typedef struct clients_config {
    channel *channel; /* whose loop, `wake` and owner are used too */
    bool speaks_telnet, offers_binary;
    uint64_t idle_ms;     /* a client that sends nothing for so long is dismissed; 0 for never */
    uint64_t patience_ms; /* how long a newcomer waits; 0 for as long as it takes */
    reporter log;
    void (*came)(void *owner, bool is_first);
    void (*leaves)(void *owner);                       /* while the channel is still connected */
    void (*has_left)(void *owner, const char *reason); /* afterwards */
} clients_config;

typedef struct clients {
    clients_config config;
    clients_state state;
    arrival present;
    telnet_link *telnet; /* while a telnet client is there */
    web_link *web;       /* while a WebSocket client is */
    uv_timer_t *idle_timer;
    struct newcomer *newcomer; /* NULL if nobody waits */
} clients;

/* A zeroed value is for an endpoint without clients, and every call but this takes one. */
void clients_init(clients *c, const clients_config *config);
void clients_free(clients *c);

/* Whether the endpoint has clients, but none just now. */
bool clients_are_absent(const clients *c);
/* Both take over its descriptor. False if it was refused at once. */
bool clients_offer(clients *c, const arrival *who);
void clients_refuse(clients *c, const arrival *who);
/* Call after each write to the channel. Drops a client that has failed, and settles what becomes
 * of a newcomer. */
void clients_follow(clients *c);
/* Whether a newcomer waits with something to say. */
bool clients_newcomer_speaks(clients *c);
void clients_refuse_newcomer(clients *c);

void clients_hang_up(clients *c, const char *reason);
/* Tells the client why, if there is one, and hangs up. */
void clients_dismiss(clients *c, const char *reason);
void clients_start_over(clients *c, const char *reason);
/* Call before the channel is closed for good. */
void clients_take_leave(clients *c);

/* Adds to what the channel is to write. Without a client, the bytes are dropped. */
void clients_send(clients *c, const uint8_t *bytes, size_t size);
/* Takes what the channel has read, and appends the data in it. */
void clients_receive(clients *c, const uint8_t *bytes, size_t size, buffer *data);
