#include "image.h"

#include <string.h>

#include "console.h"

#define NO_RECORD UINT16_MAX

writer image_file;
uint16_t image_records;

static uint8_t *record;
static uint16_t buffered; /* the number of that record */

void image_open(const file *named, uint8_t *buffer) {
    record = buffer;
    writer_open(&image_file, named, buffer, RECORD_SIZE);
    buffered = NO_RECORD;
    image_records = 0;
}

static void transfer(uint8_t function) {
    memcpy(image_file.temporary.random, &buffered, sizeof buffered);
    if (file_transfer(function, &image_file.temporary, record))
        fail("cannot write %f: the disk is full", &image_file.target);
}

void image_finish(void) {
    if (buffered != NO_RECORD)
        transfer(BDOS_WRITE_RANDOM);
}

static void turn_to(uint16_t number) {
    image_finish();
    if (number < image_records) {
        buffered = number;
        transfer(BDOS_READ_RANDOM);
        return;
    }
    memset(record, 0, RECORD_SIZE);
    for (buffered = image_records; buffered < number; buffered++)
        transfer(BDOS_WRITE_RANDOM);
    image_records = number + 1;
}

uint8_t *image_byte(uint16_t offset) {
    if (offset / RECORD_SIZE != buffered)
        turn_to(offset / RECORD_SIZE);
    return record + offset % RECORD_SIZE;
}
