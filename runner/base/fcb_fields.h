/* The offsets in a file control block. Its first 32 bytes have the form of a directory entry. */
#pragma once

enum {
    FCB_NAME = 1,
    FCB_EXTENT = 12,
    FCB_S1 = 13,
    FCB_MODULE = 14,
    FCB_COUNT = 15,
    FCB_MAP = 16,
    FCB_RECORD = 32,
    FCB_RANDOM = 33,
};

enum {
    FCB_FAILED = 0xFF /* the result of a directory function that finds nothing */
};
