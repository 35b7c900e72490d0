/* The ASP card: an SIO for the keyboard and the IFSS line, a CTC that clocks it, and a PIO for the
 * IFSP printer. It also stands for what is plugged into them. */
#pragma once

#include "boards/sio_line.h"
#include "chips/ctc.h"
#include "chips/pio.h"

typedef struct interface_card {
    machine *machine;
    sio sio;
    ctc ctc;
    pio pio;
    sio_line cables[SIO_CHANNELS];
    uint64_t now;
    uint64_t printer_busy_until;
} interface_card;

void interface_card_wire(interface_card *card, machine *m, daisy *chain);
void interface_card_reset(interface_card *card);
/* Returns the time of its next event. The other functions act at the time given here. */
uint64_t interface_card_advance(interface_card *card, uint64_t now);

/* `port` is the low four bits of the address. False if the CPU must stall. */
bool interface_card_read(interface_card *card, unsigned port, uint8_t *value);
void interface_card_write(interface_card *card, unsigned port, uint8_t value);
