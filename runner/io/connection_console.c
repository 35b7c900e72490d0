/* The roles of a connection that shows the console: as the console itself, and as its log. */
#include "io/connection_role.h"
#include "io/handle.h"

enum {
    /* A client that has closed its sending half is kept while the guest works on its input, unless
     * that shows nothing for this long. */
    PARTING_MS = 3000,
    NEWCOMER_PATIENCE_MS = 300,
};

static void open_screen(connection *c) {
    c->console = console_new(c->config.machine, c->config.id, c->config.endpoint,
                             c->config.terminal, transport_shows_on_terminal(&c->transport));
}

static void close_screen(connection *c) {
    console_free(c->console);
}

static void send_from(connection *c, void (*produce)(console *from, buffer *out)) {
    buffer bytes = {0};
    produce(c->console, &bytes);
    connection_send(c, &bytes);
    buffer_free(&bytes);
}

static void show_output(connection *c) {
    buffer shown = {0};
    console_output(c->console, &shown, uv_now(c->config.loop));
    connection_send(c, &shown);
    buffer_free(&shown);
}

static void last_words(connection *c) {
    send_from(c, console_finish);
}

const connection_role connection_log_role = {
    .open = open_screen,
    .close = close_screen,
    .collect = show_output,
    .last_words = last_words,
};

static void open_console(connection *c) {
    open_screen(c);
    c->of_console.escape_timer = handle_new_timer(c->config.loop, c);
    c->of_console.parting_timer = handle_new_timer(c->config.loop, c);
}

static void close_console(connection *c) {
    close_screen(c);
    handle_close(c->of_console.escape_timer);
    handle_close(c->of_console.parting_timer);
}

static void collect(connection *c) {
    buffer *output = &c->line->output;
    if (output->size > 0)
        uv_timer_stop(c->of_console.parting_timer);
    show_output(c);
    buffer_drop(output, output->size);
}

/* A script is read only when the guest asks for it, so that a shell loop keeps its own input. */
static bool wants_input(const connection *c) {
    if (console_is_script(c->console) && c->config.id == LINE_CONSOLE)
        return c->line->input_wanted && c->line->input.size == 0;
    return c->line->input.size < CONNECTION_INPUT_LIMIT;
}

static void input_ends(connection *c) {
    console_input_pause(c->console);
}

static void end_escape(uv_timer_t *timer) {
    input_ends(timer->data);
    connection_wake(timer->data);
}

static void take_input(connection *c, const buffer *data) {
    if (console_input(c->console, data->data, data->size, uv_now(c->config.loop)))
        uv_timer_start(c->of_console.escape_timer, end_escape, TERMINAL_ESCAPE_MS, 0);
    else
        uv_timer_stop(c->of_console.escape_timer);
}

static void client_came(connection *c, bool is_first) {
    if (!is_first || c->config.id != LINE_CONSOLE) /* only for that one does the machine wait */
        send_from(c, console_repaint);
}

static void client_leaves(connection *c) {
    uv_timer_stop(c->of_console.parting_timer);
    console_user_leaves(c->console);
    buffer_free(&c->line->input);
}

static void check_parting(uv_timer_t *timer) {
    connection *c = timer->data;
    if (channel_peer_has_left(c->channel) && c->channel->pending.size == 0 &&
        channel_unsent_output(c->channel) == 0)
        clients_hang_up(&c->clients, "the client left");
    connection_wake(c);
}

static void follow_client(connection *c, bool starved) {
    const channel *link = c->channel;
    uv_timer_t *parting = c->of_console.parting_timer;
    bool is_done =
        link->input_ended && starved && c->line->input.size == 0 && link->pending.size == 0;
    /* The end of its input can hide behind keys that the guest does not take. */
    bool may_have_left = link->input_ended || c->line->input.size >= CONNECTION_INPUT_LIMIT;
    if (is_done || (c->clients.newcomer != NULL && channel_peer_has_gone(link)))
        clients_hang_up(&c->clients, "the client left");
    else if (may_have_left && !uv_is_active((uv_handle_t *)parting))
        uv_timer_start(parting, check_parting, PARTING_MS, 0);
}

const connection_role connection_console_role = {
    .open = open_console,
    .close = close_console,
    .collect = collect,
    .wants_input = wants_input,
    .take_input = take_input,
    .input_ends = input_ends,
    .last_words = last_words,
    .patience_ms = NEWCOMER_PATIENCE_MS,
    .client_came = client_came,
    .client_leaves = client_leaves,
    .follow_client = follow_client,
};
