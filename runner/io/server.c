#include "io/server.h"

#include <sys/resource.h>

#include "io/listener.h"
#include "io/signals.h"
#include "io/throttle.h"
#include "io/web/lobby.h"
#include "io/workers.h"

#define NOT_ALLOWED "this address is not allowed here"

enum {
    DESCRIPTORS_FOR_SOCKET = 2,
    DESCRIPTORS_FOR_THREAD = 8,
    DESCRIPTORS_IN_RESERVE = 32,
};

typedef struct server {
    server_config *config;
    scheduler scheduler;
    listener *port, *web_port; /* each NULL if it is not wanted, and once it is stopping */
    web_lobby *lobby;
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

static void refuse(server *s, const arrival *who, const char *reason) {
    arrival_refuse(who, &s->scheduler.loop, reason);
    reporter_say(&s->config->log, "%s refused: %s", who->name, reason);
}

static void give_console(void *owner, const arrival *who) {
    server *s = owner;
    if (s->workers == NULL)
        session_attach(s->session, who);
    else if (!workers_take(s->workers, who))
        refuse(s, who, "too many clients; try again later");
}

static void take_client(void *owner, int fd, const struct sockaddr_storage *peer) {
    server *s = owner;
    arrival who = arrival_of(fd, peer);
    if (is_allowed(s->config, peer))
        give_console(s, &who);
    else
        refuse(s, &who, NOT_ALLOWED);
}

static void take_browser(void *owner, int fd, const struct sockaddr_storage *peer) {
    server *s = owner;
    arrival who = arrival_of(fd, peer);
    if (is_allowed(s->config, peer)) {
        web_lobby_take(s->lobby, &who);
        return;
    }
    web_lobby_refuse(s->lobby, &who, NOT_ALLOWED);
    reporter_say(&s->config->log, "%s refused: " NOT_ALLOWED, who.name);
}

static bool open_port(server *s, problem *why) {
    const server_config *config = s->config;
    int fd = config->socket >= 0 ? config->socket : address_listen(&config->listen, why);
    if (fd >= 0)
        s->port = listener_new(&s->scheduler.loop, fd, take_client, s, why);
    return s->port != NULL;
}

static bool open_web_port(server *s, problem *why) {
    const server_config *config = s->config;
    web_lobby_config wanted = {&s->scheduler.loop, &config->web, config->log, give_console, s};
    s->lobby = web_lobby_new(&wanted, why);
    int fd = s->lobby != NULL ? address_listen(&config->web.listen, why) : -1;
    if (fd >= 0)
        s->web_port = listener_new(&s->scheduler.loop, fd, take_browser, s, why);
    return s->web_port != NULL;
}

static bool open_ports(server *s) {
    if (s->config->has_listen && !open_port(s, s->why))
        return false;
    return !s->config->has_web || open_web_port(s, s->why);
}

static bool is_public(const listener *port) {
    return port != NULL && !listener_is_local(port);
}

static void announce_page(const server *s) {
    const reporter *log = &s->config->log;
    char name[ADDRESS_NAME_SIZE];
    listener_name(s->web_port, name);
    reporter_say(log, "listening on %s", name);
    reporter_say(log, "the page is at http://%s/", name);
    if (is_public(s->web_port))
        reporter_say(log, "warning: other hosts can reach this port, and the page has no "
                          "encryption and no login");
}

/* The first step of stopping, so that no client meets a machine that has gone. */
static void close_ports(server *s) {
    listener_free(s->port);
    listener_free(s->web_port);
    web_lobby_free(s->lobby);
    s->port = s->web_port = NULL;
    s->lobby = NULL;
}

static void session_ended(void *owner, status result, const problem *why) {
    server *s = owner;
    s->result = result;
    *s->why = *why;
    close_ports(s);
    uv_stop(&s->scheduler.loop);
}

static void take_signal(uv_async_t *bell) {
    server *s = bell->data;
    close_ports(s);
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
    own += config->has_web ? WEB_LOBBY_SIZE : 0;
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
    config->machine.protected_drives |= is_public(s->port) || is_public(s->web_port);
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
    if (s->port != NULL)
        listener_announce(s->port, &s->config->log);
    if (s->web_port != NULL)
        announce_page(s);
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
    if (open_ports(&s) && start_machines(&s))
        serve(&s);
    close_ports(&s);
    workers_stop(s.workers);
    if (s.session != NULL)
        session_free(s.session);
    machine_free(s.machine);
    throttle_finish(&s.notices);
    scheduler_close(&s.scheduler);
    return s.result;
}
