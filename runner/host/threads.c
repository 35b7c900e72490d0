#include "host/threads.h"

#include <errno.h>
#include <sched.h>

unsigned threads_core_count(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

bool threads_join_until(pthread_t thread, const struct timespec *until) {
    return pthread_timedjoin_np(thread, NULL, until) != ETIMEDOUT;
}
