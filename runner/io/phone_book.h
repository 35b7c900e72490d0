/* Whom a modem may call: numbers that stand for hosts, and rules for hosts that are dialled by
 * name or address. It looks nothing up. A zeroed book allows no call. */
#pragma once

#include <stddef.h>

#include "io/address.h"

typedef enum phone_protocol {
    PHONE_UNSTATED,
    PHONE_RAW,
    PHONE_TELNET,
} phone_protocol;

typedef struct phone_peer {
    address address;
    phone_protocol protocol;
    bool is_named; /* by the owner, so any address that it has is good */
} phone_peer;

typedef struct phone_book {
    struct phone_entry *entries;
    size_t entry_count;
    struct phone_rule *rules;
    size_t rule_count;
} phone_book;

/* `peer` is [tcp:|telnet:]HOST[:PORT]. */
bool phone_book_add(phone_book *book, const char *number, const char *peer, problem *why);
/* Lines of NUMBER PEER, and comments after a blank and a #. `name` is for messages. */
bool phone_book_add_lines(phone_book *book, const char *text, const char *name, problem *why);
/* HOST[:PORT], where the host may be a range or *, and the port *. */
bool phone_book_allow(phone_book *book, const char *rule, problem *why);
void phone_book_free(phone_book *book);

/* What a number or a host that was dialled stands for. False if it may not even be looked up. */
bool phone_book_find(const phone_book *book, const char *dialled, phone_peer *out, problem *why);
/* Whether this address of that peer may be called. */
bool phone_book_permits(const phone_book *book, const phone_peer *peer,
                        const struct sockaddr_storage *where);
/* `usual` holds for one that has neither a protocol of its own nor telnet's port. */
bool phone_peer_speaks_telnet(const phone_peer *peer, bool usual);
/* False if its host is a name. */
bool phone_peer_address(const phone_peer *peer, struct sockaddr_storage *where);
