/* A D-SK 780 on the bench: typed at through its keyboard, read from its screen, and with a fault
 * that can be put between the CPU and its ports. */
#pragma once

#include "boards/z80_board.h"

typedef struct dsk780_rig dsk780_rig;

struct dsk780_rig {
    machine_config config;
    machine *machine;
    z80 *cpu;
    z80_bus sound_bus;
    /* Either may be NULL. They return the value that gets through. */
    uint8_t (*spoil_in)(dsk780_rig *rig, uint8_t port, uint8_t value);
    uint8_t (*spoil_out)(dsk780_rig *rig, uint8_t port, uint8_t value);
    unsigned count; /* for their use */
    buffer screen;
};

/* Switches on, and runs to the first prompt. `config` may be preset; A: holds the system floppy. */
void dsk780_rig_start(dsk780_rig *rig, const char *model);
void dsk780_rig_free(dsk780_rig *rig);

/* Runs until the machine wants a key, which it must within a minute or two of its own time. */
void dsk780_rig_type(dsk780_rig *rig, const char *keys);
/* Runs until the screen shows `text`, likewise. */
void dsk780_rig_expect(dsk780_rig *rig, const char *keys, const char *text);
/* The screen's lines, without the spaces at their ends. */
const char *dsk780_rig_screen(dsk780_rig *rig);
/* Leaves CP/M for a program of these bytes at 100h. */
void dsk780_rig_run(dsk780_rig *rig, const char *code, size_t size);
