/* What koffer needs to know and do for its threads, beyond POSIX. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <time.h>

/* How many cores this process may run on; at least 1. */
unsigned threads_core_count(void);
/* Joins a thread. False if it is still running when CLOCK_REALTIME reaches `until`. */
bool threads_join_until(pthread_t thread, const struct timespec *until);
