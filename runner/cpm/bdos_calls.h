/* The numbers of the BDOS functions that the runner knows by name. */
#pragma once

enum {
    CALL_WRITE_CHARACTER = 2,
    CALL_LIST = 5,
    CALL_READ_LINE = 10,
    CALL_VERSION = 12,
    CALL_RESET_DISKS = 13,
    CALL_SELECT = 14,
    CALL_OPEN = 15,
    CALL_SEARCH_FIRST = 17,
    CALL_SEARCH_NEXT = 18,
    CALL_DELETE = 19,
    CALL_READ = 20,
    CALL_WRITE = 21,
    CALL_MAKE = 22,
    CALL_RENAME = 23,
    CALL_ALLOCATION = 27,
    CALL_PROTECT = 28,
    CALL_READ_ONLY_DRIVES = 29,
    CALL_ATTRIBUTES = 30,
    CALL_PARAMETERS = 31,
    CALL_READ_RANDOM = 33,
    CALL_WRITE_RANDOM = 34,
    CALL_SIZE = 35,
    CALL_WRITE_ZEROED = 40,

    /* CP/M 3's. The runner adds the last two to 2.2. */
    CALL_FREE_SPACE = 46,
    CALL_FLUSH = 48,
    CALL_BIOS = 50,
    CALL_FREE_BLOCKS = 98,
    CALL_TRUNCATE = 99,
    CALL_SET_LABEL = 100,
    CALL_LABEL_DATA = 101,
    CALL_READ_STAMPS = 102,
    CALL_SET_PASSWORD = 103,
    CALL_DATE = 105,
    CALL_RETURN_CODE = 108,

    CALL_UPTIME = 248, /* RunCPM's, which the runner adds to both */

    /* The runner's own. */
    CALL_EXIT = 224,
    CALL_REPORT = 225,
    CALL_PASSWORD = 0x4B58, /* in DE, so that a stray call of an unknown function stays silent */
};
