/* Reads a source file line by line. */
#pragma once

#include "reader.h"

enum {
    LINE_LIMIT = 255
};

typedef struct line_file {
    reader in;
    uint16_t number; /* of the line that was read last */
    uint8_t record[RECORD_SIZE];
} line_file;

extern char line[LINE_LIMIT + 1];
extern bool strips_bit_7;

void line_file_open(line_file *source, const file *named);

/* Fills `line`, without its line end and form feeds. Returns false at the end of the file. */
bool line_file_read(line_file *source);
