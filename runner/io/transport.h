/* What each kind of endpoint needs of the host, behind one channel: opening it, knowing when it
 * has failed, and closing it without losing output. */
#pragma once

#include "io/channel.h"
#include "io/child.h"
#include "io/device.h"
#include "io/endpoint.h"
#include "io/listener.h"
#include "io/modem.h"

typedef struct transport_config {
    uv_loop_t *loop;
    const endpoint *endpoint;
    bool reads, writes;
    reporter notices;
    void (*wake)(void *owner);
    listener_callback *accepted;
    void *owner;
} transport_config;

typedef struct transport {
    transport_config config;
    channel channel;
    listener *listener;
    child child;
    device_pty pty;
    modem *modem; /* its calls come and go on the channel */
    bool made_file;
    bool holds_fifo; /* it is its own reader, until another comes */

    uv_timer_t *timer; /* these are for waiting, at the end of input or of the run */
    int unsent;
    uint64_t unsent_since_ms;
    bool gave_up;
} transport;

bool transport_open(transport *t, const transport_config *config, problem *why);
/* Everything has opened: empties an output file, and says where clients can connect. */
void transport_start(transport *t);
void transport_close(transport *t);

bool transport_shows_on_terminal(const transport *t);
/* After the channel's input has ended: false while that may yet prove to be a failure. */
bool transport_input_is_final(transport *t);
bool transport_check(const transport *t, problem *why);
/* Everything has been written. Returns true once the other side has it, or never will. */
bool transport_finish(transport *t);
