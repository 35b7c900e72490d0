/* Writes a REL file. A program that wants this adds disks/system/rel/output.c to its sources. */
#pragma once

#include "rel/format.h"
#include "writer.h"

/* The caller opens it, and closes it after rel_put_end. */
extern writer rel_file;

void rel_put_byte(uint8_t byte);

/* An absolute word becomes two bytes. */
void rel_put_word(rel_segment segment, uint16_t word);

/* A link item is followed by the fields that format.h gives it. */
void rel_put_item(rel_link_item item);
void rel_put_address(rel_segment segment, uint16_t word);
void rel_put_name(uint8_t length, const char *name);

/* Follows the address of REL_END_MODULE. */
void rel_align(void);

/* Writes REL_END_FILE. */
void rel_put_end(void);
