/* ZXCC's front ends to the tools of HI-TECH C, which take options as a Unix command does. */
#pragma once

#include "cli/zxcc_line.h"

typedef struct zxcc_tool {
    const char *command;
    const char *programs[2]; /* the second, if any, is an older name of the first */
    const char *first_argument;
    const char *file_options[6]; /* those that a file's name follows, the longest first */
    bool starts_with_key;        /* its first word is a letter, and no file */
} zxcc_tool;

/* NULL if there is no such command. */
const zxcc_tool *zxcc_tools_find(const char *command);
bool zxcc_tools_add_arguments(const zxcc_tool *tool, char *const *words, int count, zxcc_line *line,
                              problem *why);
