/* The names of a program's addresses, from the SYM file of an assembler or a linker: four hex
 * digits, a blank and a name, with tabs and line ends between them. */
#pragma once

#include "cpm/config.h"
#include "cpm/guest.h"

/* A zeroed table is empty. */
typedef struct symbols {
    buffer text;
    const char **names; /* by address; NULL without a file */
} symbols;

/* Where the CCP has opened a program. */
typedef struct symbols_place {
    unsigned drive;
    uint8_t user;
    uint8_t fcb[HOSTFS_FCB_SIZE];
} symbols_place;

/* Fills an empty table from the SYM file beside the program, if there is one that can be read. */
void symbols_load(symbols *table, const guest *g, const cpm_config *config,
                  const symbols_place *program);
void symbols_free(symbols *table);

/* The first name that the file has for an address, or NULL. */
const char *symbols_name(const symbols *table, uint16_t address);
