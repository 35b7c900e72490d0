/* Writes a memory image, such as a COM file, from bytes in any order. Gaps hold zeros. */
#pragma once

#include "writer.h"

/* The caller closes it after image_finish. */
extern writer image_file;
extern uint16_t image_records;

/* `buffer` has room for a record. */
void image_open(const file *named, uint8_t *buffer);

/* Returns the place of the byte at `offset`, which holds until the next call. */
uint8_t *image_byte(uint16_t offset);

void image_finish(void);
