#include "cpm/uptime.h"

enum {
    MILLISECOND = HOSTFS_CLOCK_SECOND / 1000
};

static uint64_t guest_ns(const machine *m) {
    uint64_t t_states = machine_t_states(m), hz = machine_real_clock(m);
    return t_states / hz * HOSTFS_CLOCK_SECOND + t_states % hz * HOSTFS_CLOCK_SECOND / hz;
}

static int64_t host_ns(const machine *m) {
    const hostfs_clock *clock = &machine_get_config(m)->clock;
    return hostfs_clock_is_fixed(clock) || clock->now == NULL ? 0 : clock->now();
}

void uptime_start(uptime *u, const guest *g) {
    *u = (uptime){.host_ns = host_ns(g->machine), .guest_ns = guest_ns(g->machine)};
}

void uptime_tell(uptime *u, const guest *g, job_kind kind) {
    machine *m = g->machine;
    const line *console = machine_line(m, LINE_CONSOLE);
    uptime last = *u;
    uptime_start(u, g);
    bool is_real = u->host_ns != 0 && kind != JOB_BUILD && console->connected && !console->scripted;
    if (!is_real)
        u->ns = last.ns + (u->guest_ns - last.guest_ns);
    else /* the host's clock may be set back */
        u->ns = last.ns + (u->host_ns > last.host_ns ? (uint64_t)(u->host_ns - last.host_ns) : 0);
    machine_note_uptime(m);
    uint64_t ms = u->ns / MILLISECOND;
    guest_return(g, (uint16_t)ms);
    g->cpu->de = (uint16_t)(ms >> 16);
}
