/* A thread for each core, each with a loop on which its clients' machines take turns. */
#pragma once

#include "io/server.h"

typedef struct workers workers;

/* NULL on failure. */
workers *workers_start(const server_config *config, problem *why);
unsigned workers_count(const workers *pool);
/* Takes over the client's descriptor, and gives it the machine that its ticket is for, or else a
 * new one. False if there are too many for that. */
bool workers_take(workers *pool, const arrival *who);
/* Drops every client, and waits for the threads. Takes NULL. */
void workers_stop(workers *pool);
