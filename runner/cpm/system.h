/* Follows our CCP and BDOS by watching the addresses that they export. They hold nothing for this
 * but the name at the start of the BDOS, by which they are found wherever a BIOS has put them. */
#pragma once

#include "cpm/system_disk.h"
#include "cpm/vectors.h"

typedef struct system_link {
    bool attached;
    uint16_t ccp;
    uint8_t loaded[SYSTEM_CCP_SIZE + 64]; /* the CCP and the BDOS's header, as they were found */
    vectors vectors;
    bool is_shielded;      /* the command in the CCP's line; see command_line.h */
    unsigned search_drive; /* of the last function 17 */
    uint64_t calls;
    const char *error_cause; /* while the redirector raises an error */
    char last_error[256];
} system_link;

/* After a reset: forgets the system, and looks out for the next. */
void system_reset(machine *m);
/* The CPU has landed on a watched address. */
void system_watch(machine *m);

/* The BDOS's exported variables, by their offsets. */
uint8_t system_byte(const machine *m, uint16_t offset);
uint16_t system_word(const machine *m, uint16_t offset);
void system_set_byte(machine *m, uint16_t offset, uint8_t value);
void system_set_word(machine *m, uint16_t offset, uint16_t value);

/* Ends the BDOS call that the CPU is about to make, with a result or with a BDOS error. */
typedef enum system_error {
    SYSTEM_BAD_SECTOR,
    SYSTEM_SELECT,
    SYSTEM_READ_ONLY,
    SYSTEM_FILE_READ_ONLY,
} system_error;

void system_return(machine *m, uint16_t result);
void system_raise(machine *m, system_error kind, unsigned number, const char *cause);

/* A drive has another disk in it. */
void system_disk_changed(machine *m, unsigned number);
