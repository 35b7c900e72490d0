/* Tells the user when a disk that the generic machine boots was made for other hardware. Its code
 * then waits for a chip that is not there, or runs wild, and never gets to say a word. */
#pragma once

#include "machine/services.h"

/* A zeroed check is over. */
typedef struct boot_check {
    machine *machine;  /* while it goes on */
    uint64_t deadline; /* T-states */
    int strange_port;  /* the first that the machine lacks, or -1 */
} boot_check;

void boot_check_start(boot_check *check, machine *m);
/* The guest has used one of the machine's devices as it is meant to be used. */
void boot_check_passed(boot_check *check);
/* It has read a sector, and so gets more time. */
void boot_check_loads(boot_check *check);
void boot_check_strange_port(boot_check *check, uint8_t port);

/* Call before each stretch of CPU time, and when the CPU has halted for good. Both may end the run.
 */
void boot_check_advance(const boot_check *check);
void boot_check_halted(const boot_check *check);
