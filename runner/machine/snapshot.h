/* A CPU's registers and memory at one moment. */
#pragma once

#include "cpu/processor.h"

/* Starts zeroed. */
typedef struct snapshot {
    processor_registers registers;
    uint64_t cycles;
    size_t size; /* of the memory */
    /* For each page, 0 if it is blank, as most of a banked memory is; or else 1 and its bytes. */
    buffer pages;
} snapshot;

void snapshot_take(snapshot *s, const processor *cpu);
/* The count of cycles goes on. */
void snapshot_restore(const snapshot *s, const processor *cpu);
void snapshot_free(snapshot *s);

bool snapshot_same_registers(const snapshot *s, const processor *cpu);
/* It may stop counting once it is past `enough`. */
unsigned snapshot_changed_bytes(const snapshot *s, const processor *cpu, unsigned enough);
