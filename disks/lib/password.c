/* Of options.h; apart, as few programs need it. */
#include <string.h>

#include "options.h"

static file given; /* a password has the form of a name */

void scan_password(void) {
    if (scan_take(";"))
        scan_file(&given);
    else
        memset(given.name, ' ', sizeof given.name);
}

void use_password(void) {
    bdos_at(BDOS_SET_DMA, given.name);
}
