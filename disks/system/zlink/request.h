/* What the command line asks for. */
#pragma once

#include "file.h"

typedef enum output_kind {
    OUTPUT_COM,
    OUTPUT_HEX,
    OUTPUT_IMAGE,
    OUTPUT_PRL, /* from here on with a map of the bytes to relocate */
    OUTPUT_SPR,
    OUTPUT_RSX,
} output_kind;

typedef struct {
    bool is_set;
    uint16_t address;
} origin;

typedef struct {
    origin code, data;
} origins;

typedef struct input {
    struct input *next;
    origins from; /* for this file and those after it */
    bool is_library, is_missing;
    uint8_t drive, name[NAME_SIZE];
} input;

extern input *inputs;
extern file output_name;
extern output_kind output_is;
extern bool wants_map, wants_symbols, wants_trimming, wants_banks;
extern bool wants_groups; /* of segments, as LINK has them */
extern const char *start_name;
extern uint16_t more_memory;

void request_read(void);
bool output_moves(void);

/* Adds to the end of `inputs`. */
input *input_add(const file *source);

/* The result holds until the next call. */
const file *input_file(const input *in);

/* Looks for a file that a module names, on the drive of an input and then on the current one. */
bool find_beside(const input *beside, file *named, const char *name, bool (*find)(file *));

void origins_update(origins *old, const origins *newer);
