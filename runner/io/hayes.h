/* A Hayes modem as its computer sees it: commands, results, the escape, DTR and DCD. It is told the
 * time and what happens on the telephone line, and touches nothing outside itself. */
#pragma once

#include "io/hayes_entry.h"
#include "io/hayes_result.h"

/* A guest at full speed is through a counted pause at once, and the time of one that waits stands
 * still. So a span has passed when it has on either clock. */
typedef struct hayes_time {
    uint64_t wall_ms;
    uint64_t guest_ms;
} hayes_time;

/* ON_HOOK -> OFF_HOOK              H1, or the first part of a number
 * ON_HOOK, OFF_HOOK -> DIALLING    D
 * ON_HOOK, OFF_HOOK -> ANSWERING   A, or S0 rings
 * DIALLING, ANSWERING -> ONLINE    hayes_connect
 * ONLINE -> ESCAPED                +++, or DTR under &D1
 * ESCAPED -> ONLINE                O
 * any -> ON_HOOK                   H, Z, DTR, hayes_disconnect; a key or S7 before the carrier */
typedef enum hayes_state {
    HAYES_ON_HOOK,
    HAYES_OFF_HOOK,
    HAYES_DIALLING,
    HAYES_ANSWERING,
    HAYES_ONLINE,
    HAYES_ESCAPED,
} hayes_state;

/* ON -> DROPPED -> OFF, once it has stayed so for S25; and either -> ON. */
typedef enum hayes_dtr {
    HAYES_DTR_ON,
    HAYES_DTR_DROPPED,
    HAYES_DTR_OFF,
} hayes_dtr;

enum {
    HAYES_STORED_NUMBERS = 4,
    HAYES_UNREAD_LIMIT = 16384, /* bytes for the guest, above which the modem's own are lost */
};

typedef struct hayes {
    hayes_state state;
    hayes_time now, entered;
    hayes_profile active, stored;
    const hayes_speed *speed;

    buffer *to_guest;
    buffer to_peer;               /* the owner empties it */
    bool has_hung_up;             /* the owner ends any call, and clears this */
    char number[HAYES_LINE_SIZE]; /* being dialled, or dialled last */
    bool is_number_open;          /* the next D adds to it */
    char numbers[HAYES_STORED_NUMBERS][HAYES_LINE_SIZE];

    hayes_entry entry;

    unsigned escapes; /* characters so far */
    hayes_time last_byte;
    hayes_dtr dtr;
    hayes_time dtr_dropped;
} hayes;

/* The echo and the results are added to `to_guest`. */
void hayes_init(hayes *h, const hayes_profile *stored, const hayes_speed *speed, buffer *to_guest);
void hayes_free(hayes *h);

/* The other functions act at the time given here. */
void hayes_advance(hayes *h, hayes_time now);
/* The wall time after which that is due again, or UINT64_MAX. */
uint64_t hayes_patience_ms(const hayes *h);

/* The computer's side. A reset is that of Z, with no result. */
void hayes_take(hayes *h, uint8_t byte);
void hayes_set_dtr(hayes *h, bool is_on);
void hayes_reset(hayes *h);
bool hayes_dcd(const hayes *h);

/* The telephone's side. Whether it has been in its state long enough: to make the call if it is
 * DIALLING or ANSWERING, and to pass the peer's bytes on if it is ONLINE. */
bool hayes_is_ready(const hayes *h);
void hayes_ring(hayes *h);
void hayes_stop_ringing(hayes *h);
void hayes_connect(hayes *h);
/* The call has failed or ended. */
void hayes_disconnect(hayes *h, hayes_result result);
