/* The CP/M that the guest runs, as far as it has been found: where its BDOS keeps what the runner
 * needs to know, and which files it would see. */
#pragma once

#include "cpm/drive_files.h"
#include "cpu/z80/z80.h"
#include "machine/drives.h"
#include "machine/services.h"

enum {
    GUEST_BDOS_JUMP = 0x0005,
    GUEST_FIRST_FCB = 0x005C,
    GUEST_FIRST_DMA = 0x0080,
    GUEST_PROGRAM = 0x0100,
};

/* UNKNOWN -> CPM22  at a call of address 5, if our BDOS is there
 * any -> UNKNOWN    a reset, or the board moves the system */
typedef enum guest_system {
    GUEST_UNKNOWN, /* none yet, or one that is not ours */
    GUEST_CPM22,
} guest_system;

/* The addresses of the BDOS's variables. The last two have a bit for each drive. */
typedef struct guest_variables {
    uint16_t dma, user, drive, login, read_only;
} guest_variables;

typedef struct guest {
    machine *machine;
    z80 *cpu;
    drives *drives;
    guest_system system;
    guest_variables at;
    uint16_t program_end; /* the first address that is the system's */
    uint64_t calls;       /* of the BDOS */
} guest;

/* Both are 0 while the system is unknown. */
uint8_t guest_user(const guest *g);
uint8_t guest_drive(const guest *g);
uint16_t guest_dma(const guest *g);

/* A drive's bit in one of the two vectors. */
bool guest_has_bit(const guest *g, uint16_t vector, unsigned number);
void guest_set_bit(const guest *g, uint16_t vector, unsigned number, bool on);

/* Ends the BDOS call that the CPU is about to make. */
void guest_return(const guest *g, uint16_t result);

/* Whether our BDOS starts at this address. */
bool guest_is_signed(const guest *g, uint16_t address);

/* The causes of the BDOS's errors, for the user. */
#define GUEST_BAD_SECTOR "a sector cannot be read or written"
#define GUEST_NO_DRIVE "there is no such drive; mount one with -d"
#define GUEST_FILE_READ_ONLY "the file is read-only"
const char *guest_why_read_only(const guest *g, unsigned number);

/* As cpm_list_files. */
void guest_list_files(const guest *g, int number, drive_files_callback *each, void *context);
