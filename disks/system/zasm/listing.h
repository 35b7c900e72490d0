/* The PRN file: each line with its number, address and code, and then the symbols. */
#pragma once

#include "file.h"

/* Without this call, the others do nothing. */
void listing_open(const file *named);
void listing_close(void);

void listing_show(bool on);

/* What to show before the current line. */
void listing_value(uint16_t shown);
void listing_byte(uint8_t byte);

void listing_line(bool expanded);
