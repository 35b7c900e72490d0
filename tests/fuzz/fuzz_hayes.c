/* What a guest sends to the modem. After FFh comes a byte that stands for anything else: time that
 * passes, DTR, or an event on the telephone line. */
#include <string.h>

#include "io/hayes.h"
#include "tests/fuzz/fuzz.h"

enum {
    EVENT = 0xFF,
    LONGEST_ANSWER = 4096,
};

static bool has_call(const hayes *h) {
    return h->state == HAYES_ONLINE || h->state == HAYES_ESCAPED;
}

static void let_happen(hayes *h, uint8_t event) {
    bool is_calling = h->state == HAYES_DIALLING || h->state == HAYES_ANSWERING;
    uint64_t span_ms = (uint64_t)(event >> 3) * (event >> 3) * 40;
    hayes_time now = h->now;
    switch (event & 7) {
    case 0: now.wall_ms += span_ms; break;
    case 1: now.guest_ms += span_ms; break;
    case 2: hayes_set_dtr(h, event & 8); break;
    case 3:
        if (h->state == HAYES_ON_HOOK)
            hayes_ring(h);
        break;
    case 4:
        if (is_calling)
            hayes_connect(h);
        break;
    case 5:
        if (is_calling || has_call(h))
            hayes_disconnect(h, event & 8 ? HAYES_BUSY : HAYES_NO_DIALTONE);
        break;
    case 6: hayes_stop_ringing(h); break;
    default: hayes_take(h, EVENT); break;
    }
    hayes_advance(h, now);
    fuzz_require(hayes_patience_ms(h) > 0); /* or the loop would spin */
}

/* Online a byte passes as it is, and at no other time. A call ends only with notice. */
static void take(hayes *h, uint8_t byte) {
    bool was_online = h->state == HAYES_ONLINE, had_call = has_call(h);
    buffer_drop(&h->to_peer, h->to_peer.size);
    h->has_hung_up = false;
    hayes_take(h, byte);
    fuzz_require(h->to_peer.size == was_online && (!was_online || h->to_peer.data[0] == byte));
    fuzz_require(had_call ? has_call(h) != h->has_hung_up : !has_call(h));
    fuzz_require(!has_call(h) || hayes_dcd(h));
    fuzz_require(memchr(h->number, 0, sizeof h->number) != NULL);
}

static void check_modem(const uint8_t *data, size_t size) {
    buffer said = {0};
    hayes h;
    hayes_init(&h, &hayes_profile_factory, hayes_result_speed("9600", &(problem){0}), &said);
    for (size_t at = 0; at < size; at++) {
        if (data[at] == EVENT && at + 1 < size)
            let_happen(&h, data[++at]);
        else
            take(&h, data[at]);
        fuzz_require(said.size < HAYES_UNREAD_LIMIT + LONGEST_ANSWER);
    }
    hayes_free(&h);
    buffer_free(&said);
}

/* Each command takes some of the line, and none reads past its end. */
static void check_syntax(const char *line) {
    const char *end = line + strlen(line);
    hayes_command command;
    for (const char *at = line, *last = line; hayes_command_next(&at, &command) == HAYES_COMMAND;
         last = at)
        fuzz_require(at > last && at <= end && command.number <= UINT8_MAX);
    hayes_dial dial;
    hayes_command_dial(line, &dial);
    fuzz_require(dial.target != HAYES_NUMBER || dial.text[strspn(dial.text, "0123456789*#")] == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer line = {0};
    buffer_add(&line, data, size);
    check_syntax(buffer_text(&line));
    buffer_free(&line);
    check_modem(data, size);
    return 0;
}
