/* Assembles the source line by line. */
#pragma once

/* One pass over all that the current source has. */
void statements_assemble(void);
