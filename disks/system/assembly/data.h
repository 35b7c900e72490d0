/* The operands of DB and DW. */
#pragma once

void data_bytes(void);
void data_words(void);
