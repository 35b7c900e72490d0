#include "io/hayes.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"

enum {
    WITHOUT_PARITY = 0x7F,
    ESCAPE_LENGTH = 3,
    ABORT_GRACE_MS = 125, /* for what a program sends behind its carriage return */
};

void hayes_init(hayes *h, const hayes_profile *stored, const hayes_speed *speed, buffer *to_guest) {
    *h = (hayes){.active = *stored, .stored = *stored, .speed = speed, .to_guest = to_guest};
}

void hayes_free(hayes *h) {
    buffer_free(&h->to_peer);
}

/* What it says */

static bool has_room(const hayes *h) {
    return h->to_guest->size < HAYES_UNREAD_LIMIT;
}

static void put_line(hayes *h, const char *text) {
    if (has_room(h))
        hayes_result_add_line(h->to_guest, &h->active, text);
}

static void put_result(hayes *h, hayes_result result) {
    if (has_room(h))
        hayes_result_add(h->to_guest, &h->active, result, h->speed);
}

/* States and times */

static void enter(hayes *h, hayes_state next) {
    h->state = next;
    h->entered = h->last_byte = h->now;
    h->entry.state = HAYES_BEFORE_A;
    h->escapes = 0;
    h->is_number_open = false;
}

static bool has_call(const hayes *h) {
    return h->state == HAYES_ONLINE || h->state == HAYES_ESCAPED;
}

static bool awaits_carrier(const hayes *h) {
    return h->state == HAYES_DIALLING || h->state == HAYES_ANSWERING;
}

static void hang_up(hayes *h) {
    if (h->state == HAYES_ON_HOOK)
        return;
    h->has_hung_up = true;
    enter(h, HAYES_ON_HOOK);
}

static uint64_t rest_of(uint64_t span, uint64_t passed) {
    return span - MIN(span, passed);
}

static uint64_t time_left(const hayes *h, hayes_time start, uint64_t span_ms) {
    return rest_of(span_ms, MAX(h->now.wall_ms - start.wall_ms, h->now.guest_ms - start.guest_ms));
}

static uint64_t register_ms(const hayes *h, unsigned number, uint64_t unit_ms) {
    return h->active.s[number] * unit_ms;
}

static uint64_t guard_left(const hayes *h) {
    return time_left(h, h->last_byte, register_ms(h, HAYES_GUARD_TIME, 20));
}

static uint64_t dtr_left(const hayes *h) {
    return time_left(h, h->dtr_dropped, register_ms(h, HAYES_DTR_DELAY, 10));
}

static uint64_t preparation_left(const hayes *h) {
    if (h->state == HAYES_ONLINE)
        return time_left(h, h->entered, register_ms(h, HAYES_SETTLING, 100));
    return awaits_carrier(h) ? time_left(h, h->entered, register_ms(h, HAYES_SET_UP_TIME, 1000))
                             : 0;
}

/* The network is no faster for a fast guest. */
static uint64_t carrier_wait_left(const hayes *h) {
    uint64_t wait_ms = MAX(register_ms(h, HAYES_CARRIER_WAIT, 1000), 1000);
    return rest_of(register_ms(h, HAYES_SET_UP_TIME, 1000) + wait_ms,
                   h->now.wall_ms - h->entered.wall_ms);
}

static void escape(hayes *h) {
    enter(h, HAYES_ESCAPED);
    put_result(h, HAYES_OK);
}

static void lose_dtr(hayes *h) {
    uint8_t effect = h->active.dtr;
    h->dtr = HAYES_DTR_OFF;
    if (effect == HAYES_DTR_ESCAPES && h->state == HAYES_ONLINE)
        escape(h);
    if (effect >= HAYES_DTR_HANGS_UP && (has_call(h) || awaits_carrier(h)))
        put_result(h, HAYES_NO_CARRIER);
    if (effect >= HAYES_DTR_HANGS_UP)
        hang_up(h);
    if (effect == HAYES_DTR_RESETS)
        hayes_reset(h);
}

void hayes_advance(hayes *h, hayes_time now) {
    h->now = now;
    if (h->escapes == ESCAPE_LENGTH && guard_left(h) == 0)
        escape(h);
    if (h->dtr == HAYES_DTR_DROPPED && dtr_left(h) == 0)
        lose_dtr(h);
    if (awaits_carrier(h) && carrier_wait_left(h) == 0)
        hayes_disconnect(h, HAYES_NO_CARRIER);
}

uint64_t hayes_patience_ms(const hayes *h) {
    uint64_t soonest = hayes_is_ready(h) ? UINT64_MAX : preparation_left(h);
    if (h->escapes == ESCAPE_LENGTH)
        soonest = MIN(soonest, guard_left(h));
    if (h->dtr == HAYES_DTR_DROPPED)
        soonest = MIN(soonest, dtr_left(h));
    return awaits_carrier(h) ? MIN(soonest, carrier_wait_left(h)) : soonest;
}

/* Commands */

typedef enum outcome {
    GO_ON,
    LINE_IS_DONE, /* whatever else it holds */
    RESULT_FOLLOWS,
    REFUSED,
} outcome;

static outcome answer(hayes *h, const hayes_command *command) {
    (void)command;
    if (has_call(h))
        return REFUSED;
    enter(h, HAYES_ANSWERING);
    return RESULT_FOLLOWS;
}

static outcome dial(hayes *h, const hayes_command *command) {
    hayes_dial wanted;
    hayes_command_dial(command->text, &wanted);
    if (wanted.target == HAYES_STORED && wanted.place < HAYES_STORED_NUMBERS)
        hayes_command_dial(h->numbers[wanted.place], &wanted);
    if (has_call(h) || wanted.target == HAYES_STORED)
        return REFUSED;
    if (wanted.target != HAYES_LAST) {
        size_t kept = h->is_number_open && wanted.target == HAYES_NUMBER ? strlen(h->number) : 0;
        if (kept + strlen(wanted.text) >= sizeof h->number)
            return REFUSED;
        memcpy(h->number + kept, wanted.text, strlen(wanted.text) + 1);
    }
    enter(h, wanted.goes_on ? HAYES_OFF_HOOK : HAYES_DIALLING);
    h->is_number_open = wanted.goes_on;
    return wanted.goes_on ? LINE_IS_DONE : RESULT_FOLLOWS;
}

static outcome hook(hayes *h, const hayes_command *command) {
    if (command->number == 0)
        hang_up(h);
    else if (h->state == HAYES_ON_HOOK)
        enter(h, HAYES_OFF_HOOK);
    return GO_ON;
}

static outcome identify(hayes *h, const hayes_command *command) {
    (void)command;
    put_line(h, "koffer");
    return GO_ON;
}

static outcome go_online(hayes *h, const hayes_command *command) {
    (void)command;
    if (has_call(h))
        enter(h, HAYES_ONLINE);
    put_result(h, has_call(h) ? HAYES_CONNECT : HAYES_NO_CARRIER);
    return RESULT_FOLLOWS;
}

static outcome restart(hayes *h, const hayes_command *command) {
    (void)command;
    hayes_reset(h);
    return LINE_IS_DONE;
}

static outcome show_register(hayes *h, const hayes_command *command) {
    (void)command;
    char text[4];
    snprintf(text, sizeof text, "%03u", h->active.s[h->active.chosen]);
    put_line(h, text);
    return GO_ON;
}

static outcome recall_factory(hayes *h, const hayes_command *command) {
    (void)command;
    h->active = hayes_profile_factory;
    return GO_ON;
}

static outcome show_profile(hayes *h, const hayes_command *command) {
    (void)command;
    buffer text = {0};
    hayes_profile_show(&h->active, &text);
    put_line(h, buffer_text(&text));
    buffer_free(&text);
    return GO_ON;
}

static outcome store_profile(hayes *h, const hayes_command *command) {
    (void)command;
    h->stored = h->active;
    h->stored.s[HAYES_RINGS] = 0;
    return GO_ON;
}

static outcome store_number(hayes *h, const hayes_command *command) {
    snprintf(h->numbers[command->number], HAYES_LINE_SIZE, "%s", command->text);
    return GO_ON;
}

static const struct action {
    char prefix, name;
    unsigned most;
    outcome (*act)(hayes *h, const hayes_command *command);
} actions[] = {
    {0, 'A', 0, answer},
    {0, 'D', 0, dial},
    {0, 'H', 2, hook},
    {0, 'I', 9, identify},
    {0, 'O', 1, go_online},
    {0, 'Z', 1, restart},
    {0, '?', 0, show_register},
    {'&', 'F', 2, recall_factory},
    {'&', 'V', 0, show_profile},
    {'&', 'W', 1, store_profile},
    {'&', 'Z', HAYES_STORED_NUMBERS - 1, store_number},
};

static outcome obey_next(hayes *h, const char **at) {
    hayes_command command;
    hayes_parsed found = hayes_command_next(at, &command);
    if (found != HAYES_COMMAND)
        return found == HAYES_END ? LINE_IS_DONE : REFUSED;
    for (const struct action *a = actions; a < actions + COUNT_OF(actions); a++) {
        if (a->prefix == command.prefix && a->name == command.name)
            return command.number <= a->most ? a->act(h, &command) : REFUSED;
    }
    return hayes_profile_set(&h->active, &command) ? GO_ON : REFUSED;
}

/* The commands before a wrong one have their effect. */
static void obey_line(hayes *h) {
    const char *at = h->entry.line;
    outcome last = GO_ON;
    while (last == GO_ON)
        last = obey_next(h, &at);
    if (last != RESULT_FOLLOWS)
        put_result(h, last == REFUSED ? HAYES_ERROR : HAYES_OK);
}

/* Bytes from the computer */

static void take_command_byte(hayes *h, uint8_t byte) {
    if (h->active.echo && has_room(h))
        buffer_add_byte(h->to_guest, byte);
    hayes_entered found = hayes_entry_take(&h->entry, &h->active, byte & WITHOUT_PARITY);
    if (found == HAYES_LINE)
        obey_line(h);
    else if (found == HAYES_LINE_TOO_LONG)
        put_result(h, HAYES_ERROR);
}

/* The escape is a pause, three characters with none between them, and a pause. They are data too,
 * since only the second pause tells. */
static void take_data(hayes *h, uint8_t byte) {
    bool has_guard = h->active.s[HAYES_GUARD_TIME] != 0, after_pause = guard_left(h) == 0;
    bool is_escape = (byte & WITHOUT_PARITY) == h->active.s[HAYES_ESCAPE];
    bool goes_on = h->escapes > 0 && h->escapes < ESCAPE_LENGTH && !(has_guard && after_pause);
    if (is_escape && goes_on)
        h->escapes++;
    else
        h->escapes = is_escape && after_pause;
    h->last_byte = h->now;
    buffer_add_byte(&h->to_peer, byte);
    if (h->escapes == ESCAPE_LENGTH && !has_guard)
        escape(h);
}

void hayes_take(hayes *h, uint8_t byte) {
    if (h->state == HAYES_ONLINE)
        take_data(h, byte);
    else if (!awaits_carrier(h))
        take_command_byte(h, byte);
    else if ((byte & WITHOUT_PARITY) != '\n' && time_left(h, h->entered, ABORT_GRACE_MS) == 0)
        hayes_disconnect(h, HAYES_NO_CARRIER);
}

void hayes_set_dtr(hayes *h, bool is_on) {
    if (is_on) {
        h->dtr = HAYES_DTR_ON;
    } else if (h->dtr == HAYES_DTR_ON) {
        h->dtr = HAYES_DTR_DROPPED;
        h->dtr_dropped = h->now;
    }
}

void hayes_reset(hayes *h) {
    hang_up(h);
    h->entry.state = HAYES_BEFORE_A;
    h->active = h->stored;
}

bool hayes_dcd(const hayes *h) {
    return has_call(h) || !h->active.true_carrier;
}

/* The telephone line */

bool hayes_is_ready(const hayes *h) {
    return preparation_left(h) == 0;
}

void hayes_ring(hayes *h) {
    assert(h->state == HAYES_ON_HOOK);
    uint8_t *s = h->active.s;
    if (s[HAYES_RINGS] < UINT8_MAX)
        s[HAYES_RINGS]++;
    put_result(h, HAYES_RING);
    bool may_answer = h->dtr == HAYES_DTR_ON || h->active.dtr < HAYES_DTR_HANGS_UP;
    if (may_answer && s[HAYES_RINGS_TO_ANSWER] != 0 && s[HAYES_RINGS] >= s[HAYES_RINGS_TO_ANSWER])
        enter(h, HAYES_ANSWERING);
}

void hayes_stop_ringing(hayes *h) {
    h->active.s[HAYES_RINGS] = 0;
}

void hayes_connect(hayes *h) {
    assert(awaits_carrier(h));
    enter(h, HAYES_ONLINE);
    put_result(h, HAYES_CONNECT);
}

void hayes_disconnect(hayes *h, hayes_result result) {
    assert(awaits_carrier(h) || has_call(h));
    hang_up(h);
    put_result(h, result);
}
