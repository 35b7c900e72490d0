/* The CP/M that the guest runs, as far as it has been found: where its BDOS keeps what the runner
 * needs to know, and which files it would see. */
#pragma once

#include "cpm/drive_files.h"
#include "cpm/job_config.h"
#include "cpu/z80/z80.h"
#include "machine/drives.h"
#include "machine/services.h"

enum {
    GUEST_BDOS_JUMP = 0x0005,
    GUEST_FIRST_FCB = 0x005C,
    GUEST_FIRST_DMA = 0x0080,
    GUEST_PROGRAM = 0x0100,
};

/* UNKNOWN -> CPM22, CPM3  at a call of address 5, if that BDOS of ours is there
 * any -> UNKNOWN          a reset, or the board moves the system */
typedef enum guest_system {
    GUEST_UNKNOWN, /* none yet, or one that is not ours */
    GUEST_CPM22,
    GUEST_CPM3,
} guest_system;

/* The addresses of the BDOS's variables. */
typedef struct guest_variables {
    uint16_t dma, user, drive;
    uint16_t held_key;         /* CP/M 3 has it in bank 0 */
    uint16_t record_count;     /* only CP/M 3 has it */
    uint16_t login, read_only; /* a bit for each drive */
} guest_variables;

typedef struct guest {
    machine *machine;
    z80 *cpu;
    drives *drives;
    guest_system system;
    guest_variables at;
    uint64_t calls; /* of the BDOS */
} guest;

/* These three are 0 while the system is unknown. */
uint8_t guest_user(const guest *g);
uint8_t guest_drive(const guest *g);
uint8_t guest_held_key(const guest *g);
uint16_t guest_dma(const guest *g);
/* How many records a read or a write moves. */
unsigned guest_record_count(const guest *g);

/* A drive's bit in one of the two vectors. */
bool guest_has_bit(const guest *g, uint16_t vector, unsigned number);
void guest_set_bit(const guest *g, uint16_t vector, unsigned number, bool on);

/* For function 29: the BDOS does not know which drives were mounted read-only. */
uint16_t guest_read_only_drives(const guest *g);

/* Ends the BDOS call that the CPU is about to make. */
void guest_return(const guest *g, uint16_t result);

/* The CCP's line, which starts with its length. */
void guest_put_line(const guest *g, uint16_t address, const char *text);
void guest_get_line(const guest *g, uint16_t address, char text[JOB_MAX_COMMAND + 1]);
/* Writes four bytes: the drives, from 1, on which the CCP is to look for a program that it has not
 * found, and then 0. It tries each in the current user area, and then in user 0. */
void guest_put_search_path(const guest *g, uint16_t address);

/* Whether our BDOS starts at this address. */
bool guest_is_signed(const guest *g, uint16_t address);

/* The causes of the BDOS's errors, for the user. */
#define GUEST_ERROR_ON "BDOS error on %c: %.200s"
#define GUEST_BAD_SECTOR "a sector cannot be read or written"
#define GUEST_NO_DRIVE "there is no such drive; mount one with -d"
#define GUEST_FILE_READ_ONLY "the file is read-only"
const char *guest_why_read_only(const guest *g, unsigned number);

/* As cpm_list_files. */
void guest_list_files(const guest *g, int number, drive_files_callback *each, void *context);
