/* Sets up the extension that is attached to this program. module.asm has the other side. */
#pragma once

#include "file.h"

enum {
    MODULE_BUFFER_SIZE = 4 * RECORD_SIZE,
    MODULE_BIOS_WISH = 0xB1,
};

/* How long a redirection holds. */
enum {
    FOR_NEXT_COMMAND = 0,
    FROM_NOW_ON = 3,
};

/* What a running extension can be asked for. */
enum {
    STOP_INPUT = 0xC0,
    FEED_LINES,
    STOP_CONSOLE,
    STOP_PRINTER,
};

typedef struct {
    uint8_t links[14];
    uint8_t ended, shuns_banks;
    char name[8];
    uint8_t reserved[2];
    uint8_t wishes; /* MODULE_BIOS_WISH: it also gets a program's calls of the BIOS */
    uint8_t scb_page, phase;
    bool echoing;
    file used;
    uint8_t buffer[MODULE_BUFFER_SIZE];
} module;

/* Fails unless the newest extension has this name, and is not yet started. */
module *module_find(const char *name);

/* From here on it works. It keeps to the file's present drive and user area. */
void module_start(module *own, const file *used);

/* Returns false if no extension has answered. */
bool module_request(uint8_t request);
