/* The state of input.asm, the extension of GET and SUBMIT. */
#pragma once

#include "module.h"

#define INPUT_NAME "GET     "

typedef struct {
    module common; /* its buffer holds the text's start, and its file all of it if there is more */
    bool is_job, is_temporary, feeds_lines;
    uint8_t *place;
    uint32_t bytes_left; /* not 0 */
} input_module;
