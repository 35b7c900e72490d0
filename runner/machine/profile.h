/* How a kind of machine is described, and what its description may use. A profile wires memory,
 * chips and ports; drives, lines, jobs and the redirector are the same for all. */
#pragma once

#include "cpu/z80/z80.h"
#include "disk/image.h"
#include "machine/machine.h"

#define PROFILE_NO_EVENT UINT64_MAX

/* RAM that a BIOS leaves for the DPB and allocation vector of host directories. */
enum {
    PROFILE_HOST_TABLES_SIZE = 528
};

struct machine_profile {
    const char *name;
    const char *summary; /* one line for `koffer machines` */
    size_t board_size;   /* of the profile's own state, which starts zeroed: see machine_board */
    const void *model;   /* tells apart the profiles that share their functions */
    uint32_t clock_hz;
    bool has_eprom_socket;
    bool no_interrupts;   /* so HALT is for good */
    bool has_system_disk; /* A: defaults to a scratch copy of it, and not to the directory */

    /* The format of its system disk. An image that fits it needs no format=. NULL: detect. */
    const char *disk_format;
    /* Programs for its system disk, which come before those of P:. May be NULL. */
    const file_set *programs;
    /* Writes boot code, BIOS, CCP and BDOS to an image's system tracks. */
    bool (*write_system)(const machine_profile *profile, image *disk, problem *why);
    /* Appends its ROMs for `koffer export rom`. NULL if it has none. */
    void (*export_rom)(const machine_profile *profile, buffer *out);

    /* Refuses an image that this drive cannot take. NULL if it takes any. */
    bool (*accepts)(machine *m, unsigned drive, const image *disk, problem *why);
    /* Once, with the drives open: connects the CPU's ports and the chips. */
    bool (*wire)(machine *m, problem *why);
    /* At power-on and at each reset, after the CPU's own reset. */
    bool (*reset)(machine *m, problem *why);
    /* Where the PROFILE_HOST_TABLES_SIZE bytes are, with the CCP at `ccp_base`; 0 if the BIOS is
     * not ours. */
    uint16_t (*host_tables)(machine *m, uint16_t ccp_base);

    /* The rest may be NULL. */

    /* Before each stretch of CPU time: brings the chips up to the CPU's T-state count, lets them
     * see their lines, sets INT, and returns the time of their next event or PROFILE_NO_EVENT. A
     * port handler that brings an event forward makes the CPU yield. */
    uint64_t (*advance)(machine *m);
    /* The CPU has landed on an address that the profile itself watches. */
    void (*watch)(machine *m);
    /* The menu has changed a disk. */
    void (*disk_changed)(machine *m, unsigned drive);
    void (*show)(machine *m, display *out);
    bool (*flush)(machine *m, problem *why);
    void (*release)(machine *m);
};

z80 *machine_cpu(machine *m);
void *machine_board(machine *m);
const machine_config *machine_get_config(const machine *m);
/* The image in a drive. NULL if the drive is empty or the redirector serves it; but behind a
 * directory in A: lies the system disk, for the BIOS to boot from. */
image *machine_image(machine *m, unsigned number);

/* The guest looks at a line's status to see whether a byte waits. The machine learns from these
 * looks that the guest is waiting, so a chip's own sampling uses machine_line_has_byte. */
bool machine_line_poll(machine *m, line_id id);
bool machine_line_has_byte(machine *m, line_id id);
/* Takes a byte. If there is none the guest is waiting for it, and the caller stalls the CPU. */
bool machine_line_read(machine *m, line_id id, uint8_t *byte);
void machine_line_write(machine *m, line_id id, uint8_t byte);

/* The guest has done something that shows, such as a disk transfer or drawing on its screen, so
 * its looks at the keyboard until now were checks for a break and not waiting. */
void machine_note_work(machine *m);
/* What takes the host's time but next to no T-states must end a slice too. machine_run returns
 * once the costs add up to COST_HIGH. */
typedef enum host_cost {
    COST_BYTE = 1,    /* on a line */
    COST_RECORD = 64, /* a copy in memory, or a quick system call */
    COST_HIGH = 1024, /* anything that may take longer */
} host_cost;

void machine_charge(machine *m, host_cost cost);
/* A sector has been moved: that is work, and has its cost. */
void machine_note_transfer(machine *m, bool wrote);
/* A transfer failed on the host. The guest gets its own error; the user gets the cause. */
void machine_disk_failed(machine *m, const problem *why);
/* The CCP and the BDOS are about to be loaded at another address. */
void machine_system_moved(machine *m);
/* Ends the run, unless it has ended already. */
void machine_end(machine *m, status result, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
