/* A listening socket, which hands each new client to its owner. */
#pragma once

#include <uv.h>

#include "base/reporter.h"
#include "io/address.h"

typedef struct listener listener;

/* The callee owns `fd`. */
typedef void listener_callback(void *owner, int fd, const struct sockaddr_storage *peer);

/* Takes over `fd`, which already listens. NULL on failure. */
listener *listener_new(uv_loop_t *loop, int fd, listener_callback *accepted, void *owner,
                       problem *why);
void listener_free(listener *l);

bool listener_is_local(const listener *l);
/* HOST:PORT, in numbers. */
void listener_name(const listener *l, char name[ADDRESS_NAME_SIZE]);
/* Says where it listens, and warns if that is not loopback. */
void listener_announce(const listener *l, const reporter *to);
