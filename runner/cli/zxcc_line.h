/* ZXCC's arguments, turned into a command tail and the drives that it names. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"
#include "machine/drive_spec.h"

/* The drives that are always there. The others are given out in order. */
enum {
    ZXCC_PROGRAMS,
    ZXCC_LIBRARIES,
    ZXCC_HEADERS,
    ZXCC_FIRST_FREE,
    ZXCC_HERE = DRIVE_COUNT - 1,
};

typedef struct zxcc_line {
    char *folders[DRIVE_COUNT]; /* each ends in a slash; NULL for a drive that is not in use */
    buffer tail;
} zxcc_line;

/* Takes the fixed drives from the environment. */
void zxcc_line_init(zxcc_line *line);
bool zxcc_line_add(zxcc_line *line, const char *argument, problem *why);
void zxcc_line_free(zxcc_line *line);
