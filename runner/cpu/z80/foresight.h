/* What the next instruction is about to do, as far as processor_step asks. */
#pragma once

#include "cpu/z80/z80.h"

processor_step z80_foresee(const z80 *cpu);
