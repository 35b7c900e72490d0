#include <string.h>

#include "console.h"
#include "link.h"
#include "reader.h"

enum {
    MOST_WAITS = 60, /* of a second each */
    END_WAITS = 10,
};

static reader in;
static bool crc;
static uint8_t number;

static void await_receiver(void) {
    uint16_t strays = 0;
    for (uint8_t waits = 0; waits < MOST_WAITS && strays < LONG_BLOCK;) {
        int signal = link_receive_signal(BYTE_WAIT);
        if (signal == SILENCE) {
            waits++;
        } else if (signal != WANT_CRC && signal != NAK) {
            strays++;
        } else {
            /* A receiver that started long ago has asked many times. Its last word counts. */
            for (; signal == WANT_CRC || signal == NAK; signal = link_receive_signal(1))
                crc = signal == WANT_CRC;
            if (signal == SILENCE)
                return;
        }
    }
    fail("no receiver answers");
}

static void send_block(uint16_t size, uint16_t check) {
    link_send(size == LONG_BLOCK ? STX : SOH);
    link_send(number);
    link_send(~number);
    for (const uint8_t *byte = block; byte != block + size; byte++)
        link_send(*byte);
    if (crc)
        link_send(check >> 8);
    link_send(check);
}

static int await_answer(uint8_t waits) {
    int answer = SILENCE;
    for (; waits && answer == SILENCE; waits--)
        answer = link_receive_signal(BYTE_WAIT);
    return answer;
}

/* A NAK that the receiver sent for want of a block may have crossed that block, so the last word
 * counts. */
static bool is_taken_after_all(void) {
    int last = NAK, next;
    for (uint16_t left = LONG_BLOCK; left && (next = link_receive_signal(BYTE_WAIT)) != SILENCE;
         left--)
        last = next;
    return last == ACK;
}

/* Sends a block, or with no size the end, until it is acknowledged. An ACK does not say which block
 * it is for, so there must never be two on their way: only the receiver asks for a block again, and
 * an answer that has come before its block is dropped. */
static void deliver(uint16_t size) {
    /* Before the look at the line: koffer runs a guest that has found it empty at period speed. */
    uint16_t check = block_check(size, crc);
    number++;
    for (uint8_t tries = 0; tries < MOST_TRIES; tries++) {
        link_discard();
        if (size)
            send_block(size, check);
        else
            link_send(EOT);
        int answer = await_answer(size ? MOST_WAITS : END_WAITS);
        if (answer == SILENCE && size)
            break;
        if (answer != ACK && !(size && is_taken_after_all()))
            continue;
        if (tries && size)
            link_drain(BYTE_WAIT);
        return;
    }
    fail("the receiver does not acknowledge");
}

/* Fills `block` with up to `most` bytes. Returns their number. */
static uint16_t load(uint16_t most) {
    uint16_t size = 0;
    for (const uint8_t *record; size != most && (record = reader_record(&in)); size += RECORD_SIZE)
        memcpy(block + size, record, RECORD_SIZE);
    return size;
}

uint16_t send_file(const file *named, bool long_blocks) {
    uint16_t records = 0;
    reader_open(&in, named, file_buffer, sizeof file_buffer);
    say("Sending %f; start the receiver. Ctrl-C stops.\n", named);
    after_failure = link_cancel;
    await_receiver();
    for (uint16_t size; (size = load(long_blocks && crc ? LONG_BLOCK : RECORD_SIZE));) {
        records += size / RECORD_SIZE;
        if (size == LONG_BLOCK) {
            deliver(size);
            continue;
        }
        /* The last records go one by one, so the file does not grow. */
        for (; size; size -= RECORD_SIZE) {
            deliver(RECORD_SIZE);
            memmove(block, block + RECORD_SIZE, size - RECORD_SIZE);
        }
    }
    deliver(0);
    return records;
}
