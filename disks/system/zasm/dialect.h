/* Finds the source's dialect by trial. A trial is a whole assembly that keeps its faults to itself.
 * The first without any is the result; if there is none, the one with the fewest is run again, and
 * reports them. A hasty trial is given up at the first sign of another dialect, and is repeated in
 * full only if the others fail. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum dialect {
    ZILOG,
    DIGITAL_RESEARCH, /* Intel's mnemonics under the rules of MAC and RMAC */
    INTEL,            /* the same under those of M80 */
    MAPS,
} dialect;

extern bool trial_is_hasty, trial_given_up;

/* Whose source this is likely to be, by its type. If neither's, it may be Digital Research's. */
extern bool prefers_m80, prefers_slr;

/* Runs `assemble` for each trial, from the dialect `first` on. Its last run is the result. */
void dialect_try(dialect first, void (*assemble)(void));

void dialect_begin_pass(void);

/* Counts the current line's fault, and reports it unless this is a trial. */
void dialect_fault(void);

/* Shows the text of a .PRINTX. */
void dialect_message(const char *text);
