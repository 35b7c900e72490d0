#include "io/telnet.h"

#include <stddef.h>
#include <stdlib.h>

#include <libtelnet.h>

#include "base/memory.h"

enum {
    CTRL_C = 3,
    BACKSPACE = 8,
    CTRL_X = 0x18,
};

typedef enum scan_state {
    IN_DATA,
    AFTER_IAC,
    AFTER_VERB,
    AFTER_DONT,
    IN_SUBOPTION,
    AFTER_SUBOPTION_IAC
} scan_state;

struct telnet_link {
    telnet_t *protocol;
    bool is_caller;
    buffer *wire, *data;
    scan_state scan;
    bool binary_in, binary_out;
    bool received_cr, sent_cr;
    uint8_t refused[256]; /* for each option, a bit for WONT and one for DONT */
};

static const telnet_telopt_t options[] = {
    {TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO},
    {TELNET_TELOPT_ECHO, TELNET_WILL, TELNET_DONT},
    {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},
    {-1, 0, 0},
};

static const telnet_telopt_t caller_options[] = {
    {TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO},
    {TELNET_TELOPT_ECHO, TELNET_WONT, TELNET_DO},
    {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},
    {-1, 0, 0},
};

/* A client's CR LF is the Return key, and a server's is the end of a line. */
static void take_data(telnet_link *link, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at++) {
        bool is_filler = bytes[at] == 0 || (bytes[at] == '\n' && !link->is_caller);
        if (!link->received_cr || !is_filler)
            buffer_add_byte(link->data, bytes[at]);
        link->received_cr = bytes[at] == '\r' && !link->binary_in;
    }
}

/* The options that a client may switch, and the mark that it waits for after an interrupt. */
static bool is_always_answered(uint8_t option) {
    for (const telnet_telopt_t *known = options; known->telopt >= 0; known++) {
        if (known->telopt == option)
            return true;
    }
    return option == TELNET_TELOPT_TM;
}

/* A client that answers every refusal by asking again would keep us talking for ever. */
static bool is_repeated_refusal(telnet_link *link, const uint8_t *bytes, size_t size) {
    if (size != 3 || bytes[0] != TELNET_IAC ||
        (bytes[1] != TELNET_WONT && bytes[1] != TELNET_DONT) || is_always_answered(bytes[2]))
        return false;
    uint8_t bit = bytes[1] == TELNET_WONT ? 1 : 2;
    bool repeated = link->refused[bytes[2]] & bit;
    link->refused[bytes[2]] |= bit;
    return repeated;
}

/* The commands that stand for keys become those of CP/M's line editor. */
static void obey(telnet_link *link, uint8_t command) {
    static const char sign_of_life[] = "\r\n[koffer: yes]\r\n";
    switch (command) {
    case TELNET_IP: buffer_add_byte(link->data, CTRL_C); break;
    case TELNET_EC: buffer_add_byte(link->data, BACKSPACE); break;
    case TELNET_EL: buffer_add_byte(link->data, CTRL_X); break;
    case TELNET_AYT:
        telnet_link_send(link, (const uint8_t *)sign_of_life, sizeof sign_of_life - 1);
        break;
    default: break;
    }
}

static void take_event(telnet_t *protocol, telnet_event_t *event, void *context) {
    (void)protocol;
    telnet_link *link = context;
    switch (event->type) {
    case TELNET_EV_DATA:
        take_data(link, (const uint8_t *)event->data.buffer, event->data.size);
        break;
    case TELNET_EV_SEND:
        if (!is_repeated_refusal(link, (const uint8_t *)event->data.buffer, event->data.size))
            buffer_add(link->wire, event->data.buffer, event->data.size);
        break;
    case TELNET_EV_IAC:
        if (!link->is_caller)
            obey(link, event->iac.cmd);
        break;
    case TELNET_EV_WILL:
    case TELNET_EV_WONT:
        if (event->neg.telopt == TELNET_TELOPT_BINARY)
            link->binary_in = event->type == TELNET_EV_WILL;
        break;
    case TELNET_EV_DO: link->binary_out |= event->neg.telopt == TELNET_TELOPT_BINARY; break;
    default: break;
    }
}

static telnet_link *make_link(buffer *wire, const telnet_telopt_t *accepted) {
    telnet_link *link = memory_zeroed(1, sizeof *link);
    link->wire = wire;
    link->protocol = telnet_init(accepted, take_event, 0, link);
    if (link->protocol == NULL)
        abort();
    return link;
}

/* A peer that agrees takes all that follows the offer as binary, so we cannot wait for it. */
static void ask_for_binary(telnet_link *link) {
    link->binary_out = true;
    telnet_negotiate(link->protocol, TELNET_WILL, TELNET_TELOPT_BINARY);
    telnet_negotiate(link->protocol, TELNET_DO, TELNET_TELOPT_BINARY);
}

telnet_link *telnet_link_new(buffer *wire, bool offer_binary) {
    telnet_link *link = make_link(wire, options);
    telnet_negotiate(link->protocol, TELNET_WILL, TELNET_TELOPT_ECHO);
    telnet_negotiate(link->protocol, TELNET_WILL, TELNET_TELOPT_SGA);
    if (offer_binary)
        ask_for_binary(link);
    return link;
}

telnet_link *telnet_link_new_caller(buffer *wire) {
    telnet_link *link = make_link(wire, caller_options);
    link->is_caller = true;
    telnet_negotiate(link->protocol, TELNET_DO, TELNET_TELOPT_SGA);
    ask_for_binary(link);
    return link;
}

void telnet_link_free(telnet_link *link) {
    if (link != NULL)
        telnet_free(link->protocol);
    free(link);
}

static scan_state state_after_command(uint8_t command) {
    switch (command) {
    case TELNET_SB: return IN_SUBOPTION;
    case TELNET_DONT: return AFTER_DONT;
    case TELNET_DO:
    case TELNET_WILL:
    case TELNET_WONT: return AFTER_VERB;
    default: return IN_DATA;
    }
}

static void pass_on(telnet_link *link, const uint8_t *bytes, size_t size) {
    telnet_recv(link->protocol, (const char *)bytes, size);
}

static void take_command(telnet_link *link, uint8_t command) {
    link->scan = state_after_command(command);
    if (link->scan != IN_SUBOPTION)
        pass_on(link, (uint8_t[]){TELNET_IAC, command}, 2);
}

/* Makes up for two things in libtelnet. It acts on sub-negotiation for options that were never
 * agreed, and would start to decompress for any client that told it to: so it sees none. And it
 * raises no event when an offer of ours is declined. */
static void scan(telnet_link *link, uint8_t byte) {
    switch (link->scan) {
    case IN_DATA:
        if (byte == TELNET_IAC)
            link->scan = AFTER_IAC;
        else
            pass_on(link, &byte, 1);
        break;
    case AFTER_IAC: take_command(link, byte); break;
    case AFTER_VERB:
    case AFTER_DONT:
        if (link->scan == AFTER_DONT && byte == TELNET_TELOPT_BINARY)
            link->binary_out = false;
        link->scan = IN_DATA;
        pass_on(link, &byte, 1);
        break;
    case IN_SUBOPTION: link->scan = byte == TELNET_IAC ? AFTER_SUBOPTION_IAC : IN_SUBOPTION; break;
    case AFTER_SUBOPTION_IAC:
        if (byte == TELNET_IAC)
            link->scan = IN_SUBOPTION;
        else
            take_command(link, byte);
        break;
    }
}

void telnet_link_receive(telnet_link *link, const uint8_t *bytes, size_t size, buffer *data) {
    link->data = data;
    for (size_t at = 0; at < size; at++)
        scan(link, bytes[at]);
}

/* Outside binary mode a CR must be followed by LF or NUL. The NUL goes out with the next byte, so
 * that the CR need not wait to see what that is. A caller's goes out at once: the server may wait
 * for it before it takes the line. */
void telnet_link_send(telnet_link *link, const uint8_t *bytes, size_t size) {
    size_t start = 0;
    for (size_t at = 0; at < size; at++) {
        if (link->sent_cr && (bytes[at] != '\n' || link->is_caller) && !link->binary_out) {
            telnet_send(link->protocol, (const char *)bytes + start, at - start);
            telnet_send(link->protocol, "", 1);
            start = at;
        }
        link->sent_cr = bytes[at] == '\r';
    }
    if (start < size)
        telnet_send(link->protocol, (const char *)bytes + start, size - start);
    if (link->is_caller && link->sent_cr && !link->binary_out) {
        telnet_send(link->protocol, "", 1);
        link->sent_cr = false;
    }
}

void telnet_link_probe(telnet_link *link) {
    telnet_iac(link->protocol, TELNET_NOP);
}
