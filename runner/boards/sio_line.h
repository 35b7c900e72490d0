/* The cable between a channel of an SIO and the machine's lines. The host's end sends a byte only
 * when the receiver is free for it, so nothing is lost however slow the guest is. The SIO must have
 * been advanced to the present. */
#pragma once

#include "boards/z80_board.h"
#include "chips/sio.h"

typedef struct sio_line {
    machine *machine;
    sio *chip;
    unsigned channel;
    /* LINE_SERIAL is like a teletype: a reader or a punch, if there is one, takes its direction. */
    line_id id;
} sio_line;

/* Whether the serial line, the reader or the punch is connected. */
bool sio_line_serial_is_used(machine *m);
/* DCD: a modem's carrier, or else whether a byte is on its way to the receiver or may yet come. */
bool sio_line_has_carrier(const sio_line *cable);

/* For the SIO's `transmit`. */
void sio_line_transmit(const sio_line *cable, uint8_t byte);
/* For the profile's `advance`: feeds a receiver that works by interrupts, and joins DTR and DCD to
 * a modem. Call it after each access to the SIO too. */
void sio_line_advance(const sio_line *cable);

/* These take the place of the SIO's own, so that the machine learns when the guest waits. */
uint8_t sio_line_read_control(const sio_line *cable);
/* False if the CPU must stall. */
bool sio_line_read_data(const sio_line *cable, uint8_t *byte);

/* The guest will do nothing until a byte comes. Starts one, or returns false: the CPU may stall. */
bool sio_line_await(const sio_line *cable);
