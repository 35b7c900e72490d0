/* The parts of STAT. Drives count from 0. */
#pragma once

#include "file.h"

/* disks.c */
void say_long(uint32_t value, uint8_t places);
bool is_logged_in(uint8_t drive);
void show_space(uint8_t drive);
void show_remaining(uint8_t drive);
void show_shape(uint8_t drive);
void show_users(void);
void protect_drive(uint8_t drive);

/* files.c: lists the files that match, or sets the attribute that the rest of the command names. */
void handle_files(file *pattern);

/* devices.c, of which CP/M 3 has its own. STAT VAL: starts with this text. */
#define USAGE                                                                                      \
    "Temp R/O Disk: d:=R/O\n"                                                                      \
    "Set Indicator: d:filename.typ $R/O $R/W $SYS $DIR\n"                                          \
    "Disk Status  : DSK: d:DSK:\n"                                                                 \
    "User Status  : USR:\n"
void show_assignments(void);
void show_choices(void);
bool scan_assignments(void); /* false if the command does not start with a logical device */
