/* The telnet protocol for one client, on libtelnet: character at a time, with our echo, and binary
 * in either direction if the client agrees. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

typedef struct telnet_link telnet_link;

/* What goes to the client is appended to `wire`, starting with our offers. */
telnet_link *telnet_link_new(buffer *wire, bool offer_binary);
/* The other side of that: we are the client, and let the server echo. */
telnet_link *telnet_link_new_caller(buffer *wire);
void telnet_link_free(telnet_link *link);

/* Takes what came from the client, in any pieces, and appends the data in it to `data`. */
void telnet_link_receive(telnet_link *link, const uint8_t *bytes, size_t size, buffer *data);
void telnet_link_send(telnet_link *link, const uint8_t *bytes, size_t size);
/* Sends a command that does nothing, but that a client who has gone will refuse. */
void telnet_link_probe(telnet_link *link);
