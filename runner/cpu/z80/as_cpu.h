/* The Z80 behind the interface that a machine runs. */
#pragma once

#include "cpu/processor.h"
#include "cpu/z80/z80.h"

/* A new CPU with no bus yet. */
processor z80_new_processor(z80_model model, processor_engine engine);
/* `cpu` must have come from that. */
z80 *z80_of(const processor *cpu);
