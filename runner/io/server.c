#include "io/server.h"

#include <sys/resource.h>

#include "io/listener.h"
#include "io/signals.h"
#include "io/socket.h"
#include "io/throttle.h"
#include "io/workers.h"

enum {
    DESCRIPTORS_FOR_SOCKET = 2,
    DESCRIPTORS_FOR_THREAD = 8,
    DESCRIPTORS_IN_RESERVE = 32,
};

typedef struct server {
    server_config *config;
    scheduler scheduler;
    listener *port;   /* NULL once it is stopping */
    throttle notices; /* of the one machine */
    workers *workers; /* with per_client */
    machine *machine; /* without */
    session *session;
    status result;
    problem *why;
} server;

static bool is_allowed(const server_config *config, const struct sockaddr_storage *peer) {
    for (size_t index = 0; index < config->allowed_count; index++) {
        if (address_range_holds(&config->allowed[index], peer))
            return true;
    }
    return config->allowed_count == 0;
}

static void refuse(server *s, int fd, const char *name, const char *reason) {
    socket_refuse(&s->scheduler.loop, fd, reason);
    reporter_say(&s->config->log, "%s refused: %s", name, reason);
}

static void take_client(void *owner, int fd, const struct sockaddr_storage *peer) {
    server *s = owner;
    char name[ADDRESS_NAME_SIZE];
    address_name(peer, name);
    if (!is_allowed(s->config, peer)) {
        refuse(s, fd, name, "this address is not allowed here");
    } else if (s->workers != NULL) {
        if (!workers_take(s->workers, fd, name))
            refuse(s, fd, name, "too many clients; try again later");
    } else {
        session_attach(s->session, fd, name);
    }
}

/* The first step of stopping, so that no client meets a machine that has gone. */
static void close_port(server *s) {
    listener_free(s->port);
    s->port = NULL;
}

static void session_ended(void *owner, status result, const problem *why) {
    server *s = owner;
    s->result = result;
    *s->why = *why;
    close_port(s);
    uv_stop(&s->scheduler.loop);
}

static void take_signal(uv_async_t *bell) {
    server *s = bell->data;
    close_port(s);
    if (s->session != NULL) {
        session_stop(s->session, STATUS_SUCCESS, "");
        session_dismiss(s->session, SERVER_STOPPING);
    } else {
        uv_stop(&s->scheduler.loop);
    }
}

/* Takes all the descriptors that we may have, and serves no more clients than they are enough
 * for: without one to spare, a client cannot even be refused. */
static void fit_clients(server_config *config, unsigned threads) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
    rlim_t own = DESCRIPTORS_IN_RESERVE + DESCRIPTORS_FOR_THREAD * (rlim_t)threads;
    rlim_t each = DESCRIPTORS_FOR_SOCKET;
    if (config->session.endpoints[LINE_SERIAL].kind == ENDPOINT_MODEM)
        each += DESCRIPTORS_FOR_SOCKET;
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        each += config->machine.drives[drive].path != NULL; /* if it is an image */
    if (own + each * config->max_clients <= limit.rlim_max)
        return;
    config->max_clients = limit.rlim_max > own ? (unsigned)((limit.rlim_max - own) / each) : 1;
    reporter_say(&config->log,
                 "warning: %ju file descriptors are enough for only %u clients; raise the limit "
                 "(ulimit -n, LimitNOFILE=) for more",
                 (uintmax_t)limit.rlim_max, config->max_clients);
}

static bool start_machines(server *s) {
    server_config *config = s->config;
    config->machine.protected_drives |= !listener_is_local(s->port);
    config->machine.private_drives = config->per_client;
    config->session.resident = !config->per_client;
    s->notices = (throttle){.to = config->log, .burst = SERVER_NOTICE_BURST};
    config->machine.notices = throttle_reporter(&s->notices);
    /* With per_client too: a wrong drive is found now, and images are opened once. */
    if ((s->machine = machine_new(&config->machine, s->why)) == NULL)
        return false;
    signals_catch();
    if (config->per_client) {
        config->machine.original = s->machine;
        return (s->workers = workers_start(config, s->why)) != NULL;
    }
    session_events events = {.ended = session_ended, .log = config->log, .owner = s};
    s->session = session_new(&s->scheduler, s->machine, &config->session, events, s->why);
    if (config->session.timeout > 0)
        signals_expect_end(config->session.timeout);
    return s->session != NULL;
}

static void serve(server *s) {
    s->result = STATUS_SUCCESS;
    listener_announce(s->port, &s->config->log);
    if (s->config->per_client)
        fit_clients(s->config, workers_count(s->workers));
    signals_watch(&s->scheduler.loop, take_signal, s);
    uv_run(&s->scheduler.loop, UV_RUN_DEFAULT);
    signals_unwatch();
}

status server_run(server_config *config, problem *why) {
    server s = {.config = config, .result = STATUS_HOST_PROBLEM, .why = why};
    if (!scheduler_open(&s.scheduler, why))
        return s.result;
    int fd = config->socket >= 0 ? config->socket : address_listen(&config->listen, why);
    if (fd >= 0)
        s.port = listener_new(&s.scheduler.loop, fd, take_client, &s, why);
    if (s.port != NULL && start_machines(&s))
        serve(&s);
    close_port(&s);
    workers_stop(s.workers);
    if (s.session != NULL)
        session_free(s.session);
    machine_free(s.machine);
    throttle_finish(&s.notices);
    scheduler_close(&s.scheduler);
    return s.result;
}
