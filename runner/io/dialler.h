/* Makes one connection without holding up the loop: looks the host up, and tries each address that
 * the phone book permits. */
#pragma once

#include <uv.h>

#include "io/phone_book.h"

typedef struct dialler dialler;

/* TRYING -> any other */
typedef enum dialler_state {
    DIALLER_TRYING,
    DIALLER_CONNECTED,
    DIALLER_FORBIDDEN, /* the book permits none of the host's addresses */
    DIALLER_REFUSED,
    DIALLER_FAILED,
} dialler_state;

/* `wake` tells of a new state. The book must outlive the dialler. */
dialler *dialler_new(uv_loop_t *loop, const phone_book *book, const phone_peer *peer,
                     void (*wake)(void *owner), void *owner);
/* Gives up, if it is still trying. Takes NULL. */
void dialler_free(dialler *d);

/* `why` gets the cause of a failure. */
dialler_state dialler_check(const dialler *d, problem *why);
/* Hands over the socket of one that has connected. */
int dialler_take_socket(dialler *d);
