/* The line to the other side, which is the reader and the punch, and what both directions share. */
#pragma once

#include "file.h"

enum {
    SOH = 0x01, /* starts a block of one record */
    STX = 0x02, /* starts a long block */
    EOT = 0x04,
    ACK = 0x06,
    NAK = 0x15,
    CAN = 0x18,
    WANT_CRC = 'C',
    SILENCE = -1,
    LONG_BLOCK = 1024,
    MOST_TRIES = 10,
    BLOCK_WAIT = 100, /* times are in tenths of a second */
    BYTE_WAIT = 10,
};

extern uint8_t block[LONG_BLOCK];
extern uint8_t file_buffer[2 * LONG_BLOCK];

void link_send(uint8_t byte);

bool link_has_byte(void);

/* A byte, or SILENCE. Fails at a Ctrl-C on the console. */
int link_receive(uint8_t tenths);

/* The same between blocks, where it also fails if the other side cancels. */
int link_receive_signal(uint8_t tenths);

/* Drops what comes until the line has been quiet that long, or has babbled for too long. */
void link_drain(uint8_t tenths);

/* Drops what has come already, but fails if that cancels. */
void link_discard(void);

void link_cancel(void);

/* The CRC or the checksum of the first `size` bytes of `block`. */
uint16_t block_check(uint16_t size, bool crc);

/* Both return the number of records. */
uint16_t send_file(const file *named, bool long_blocks);
uint16_t receive_file(const file *named, bool crc);
