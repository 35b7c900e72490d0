#include "io/workers.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/queue.h>

#include "base/memory.h"
#include "host/threads.h"
#include "io/signals.h"
#include "io/socket.h"
#include "io/throttle.h"

typedef struct worker worker;

typedef struct visitor {
    TAILQ_ENTRY(visitor) link;
    worker *worker;
    int fd;
    char name[ADDRESS_NAME_SIZE];
    throttle notices;
    machine *machine;
    session *session;
} visitor;

TAILQ_HEAD(visitor_list, visitor);

struct worker {
    const server_config *config;
    uv_thread_t thread;
    scheduler scheduler;
    uv_async_t bell;
    struct visitor_list served;
    atomic_uint load; /* visitors, served or arriving */

    uv_mutex_t lock; /* for these two */
    struct visitor_list arriving;
    bool stopping;
};

struct workers {
    unsigned count;
    worker worker[];
};

static void drop(visitor *c, const char *reason) {
    worker *w = c->worker;
    TAILQ_REMOVE(&w->served, c, link);
    if (c->session != NULL)
        session_free(c->session);
    machine_free(c->machine);
    throttle_finish(&c->notices);
    atomic_fetch_sub(&w->load, 1);
    reporter_say(&w->config->log, "%s disconnected: %s", c->name, reason);
    free(c);
}

static void session_ended(void *owner, status result, const problem *why) {
    (void)result;
    drop(owner, why->message[0] != 0 ? why->message : "the guest ended");
}

static void client_left(void *owner, const char *reason) {
    session_stop(((visitor *)owner)->session, STATUS_SUCCESS, reason);
}

static void admit(visitor *c) {
    worker *w = c->worker;
    TAILQ_INSERT_TAIL(&w->served, c, link);
    reporter_say(&w->config->log, "%s connected", c->name);
    problem why;
    session_events events = {.ended = session_ended, .client_left = client_left, .owner = c};
    machine_config config = w->config->machine;
    c->notices = (throttle){.to = w->config->log, .burst = SERVER_NOTICE_BURST};
    config.notices = throttle_reporter(&c->notices);
    if ((c->machine = machine_new(&config, &why)) != NULL)
        c->session = session_new(&w->scheduler, c->machine, &w->config->session, events, &why);
    if (c->session == NULL) {
        socket_refuse(&w->scheduler.loop, c->fd, "the server cannot start a machine now");
        drop(c, why.message);
    } else if (!session_attach(c->session, c->fd, c->name)) {
        drop(c, "out of file descriptors");
    }
}

static void answer_bell(uv_async_t *bell) {
    worker *w = bell->data;
    struct visitor_list arrived = TAILQ_HEAD_INITIALIZER(arrived);
    uv_mutex_lock(&w->lock);
    TAILQ_CONCAT(&arrived, &w->arriving, link);
    bool stopping = w->stopping;
    uv_mutex_unlock(&w->lock);

    for (visitor *c = TAILQ_FIRST(&arrived), *next; c != NULL; c = next) {
        next = TAILQ_NEXT(c, link);
        admit(c);
    }
    if (!stopping)
        return;
    for (visitor *c = TAILQ_FIRST(&w->served), *next; c != NULL; c = next) {
        next = TAILQ_NEXT(c, link);
        session_dismiss(c->session, SERVER_STOPPING);
        drop(c, SERVER_STOPPING);
    }
    uv_close((uv_handle_t *)bell, NULL);
}

static void work(void *context) {
    uv_run(&((worker *)context)->scheduler.loop, UV_RUN_DEFAULT);
}

static bool start_worker(worker *w, const server_config *config, problem *why) {
    w->config = config;
    TAILQ_INIT(&w->served);
    TAILQ_INIT(&w->arriving);
    if (!scheduler_open(&w->scheduler, why))
        return false;
    w->bell.data = w;
    int error = uv_mutex_init(&w->lock);
    if (error == 0)
        error = uv_async_init(&w->scheduler.loop, &w->bell, answer_bell);
    if (error == 0)
        error = signals_start_thread(&w->thread, work, w);
    return error == 0 || problem_set(why, "cannot start a thread: %s", uv_strerror(error));
}

workers *workers_start(const server_config *config, problem *why) {
    unsigned count = threads_core_count();
    workers *pool = memory_zeroed(1, sizeof *pool + count * sizeof(worker));
    for (; pool->count < count; pool->count++) {
        if (!start_worker(&pool->worker[pool->count], config, why)) {
            workers_stop(pool);
            return NULL;
        }
    }
    return pool;
}

unsigned workers_count(const workers *pool) {
    return pool->count;
}

bool workers_take(workers *pool, int fd, const char *name) {
    worker *least = &pool->worker[0];
    unsigned total = 0;
    for (unsigned index = 0; index < pool->count; index++) {
        unsigned load = atomic_load(&pool->worker[index].load);
        total += load;
        if (load < atomic_load(&least->load))
            least = &pool->worker[index];
    }
    if (total >= least->config->max_clients)
        return false;
    visitor *c = memory_zeroed(1, sizeof *c);
    *c = (visitor){.worker = least, .fd = fd};
    snprintf(c->name, sizeof c->name, "%s", name);
    atomic_fetch_add(&least->load, 1);
    uv_mutex_lock(&least->lock);
    TAILQ_INSERT_TAIL(&least->arriving, c, link);
    uv_async_send(&least->bell);
    uv_mutex_unlock(&least->lock);
    return true;
}

void workers_stop(workers *pool) {
    if (pool == NULL)
        return;
    for (worker *w = pool->worker; w < pool->worker + pool->count; w++) {
        uv_mutex_lock(&w->lock);
        w->stopping = true;
        uv_async_send(&w->bell);
        uv_mutex_unlock(&w->lock);
    }
    for (worker *w = pool->worker; w < pool->worker + pool->count; w++)
        signals_join_thread(&w->thread);
    /* Only when all have ended: ThreadSanitizer does not see libuv close a loop's descriptor, and
     * takes another thread's reuse of the number for a race. */
    for (worker *w = pool->worker; w < pool->worker + pool->count; w++) {
        uv_mutex_destroy(&w->lock);
        scheduler_close(&w->scheduler);
    }
    free(pool);
}
