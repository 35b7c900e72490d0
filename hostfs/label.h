/* CP/M 3's directory label and passwords. A directory has a label that turns time stamps on, and no
 * place for a password. Each function that takes a call returns its result. */
#pragma once

#include "hostfs/layout.h"
#include "hostfs/state.h"

/* Gives a new drive its label, if it has one. */
void label_init(hostfs *fs);
/* Writes the label's directory entry. */
void label_describe(hostfs *fs, uint8_t out[LAYOUT_ENTRY_SIZE]);

uint8_t label_set(hostfs *fs, hostfs_call *call);
uint8_t label_read_stamps(hostfs *fs, hostfs_call *call);
uint8_t label_write_password(hostfs *fs, hostfs_call *call);
