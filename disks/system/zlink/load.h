/* The second pass: puts the code of each module into the store, with all addresses filled in. */
#pragma once

void load(void);
