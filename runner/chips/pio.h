/* The Z80 PIO (U855): two parallel ports with handshake lines.
 * Modelled: all four modes, READY and STROBE, and interrupts by strobe or by a pattern of bits.
 * Not modelled: the width of a strobe, which is one event here. So the chip needs no time. */
#pragma once

#include "chips/daisy.h"

enum {
    PIO_A,
    PIO_B,
    PIO_PORTS
};

/* As the mode word numbers them. */
typedef enum pio_mode {
    PIO_OUTPUT = 0,
    PIO_INPUT = 1,
    PIO_BIDIRECTIONAL = 2, /* port A only; input then uses the handshake and the interrupt of B */
    PIO_BITS = 3,
} pio_mode;

typedef enum pio_expects {
    PIO_EXPECTS_CONTROL,
    PIO_EXPECTS_DIRECTIONS,
    PIO_EXPECTS_MASK,
} pio_expects;

typedef struct pio_port {
    pio_mode mode;
    pio_expects expects;
    uint8_t output, input;
    uint8_t driven;     /* the levels that the peripheral applies */
    uint8_t directions; /* 1: input */
    uint8_t mask;       /* 1: takes no part in the pattern */
    uint8_t interrupt_control;
    bool matches;
    bool ready; /* the level of the READY line */
} pio_port;

/* The board adds `links` to its chain. */
typedef struct pio {
    daisy_link links[PIO_PORTS];
    pio_port ports[PIO_PORTS];
} pio;

void pio_reset(pio *chip);

/* The CPU's side. */
void pio_write_control(pio *chip, unsigned port, uint8_t value);
void pio_write_data(pio *chip, unsigned port, uint8_t value);
uint8_t pio_read_data(pio *chip, unsigned port);

/* The peripheral's side. It sees the chip's levels on output lines, and its own on the rest. */
uint8_t pio_lines(const pio *chip, unsigned port);
void pio_drive(pio *chip, unsigned port, uint8_t levels);
/* Output: a byte waits to be taken. Input: the last byte has been read. */
bool pio_ready(const pio *chip, unsigned port);
void pio_strobe(pio *chip, unsigned port);
