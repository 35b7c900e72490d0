/* koffer's own messages, on stderr. */
#pragma once

#include "base/reporter.h"
#include "machine/machine.h"

/* Prints "koffer: " and the message, as one line of printable text. Returns `result`. */
int report(status result, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Standard output has stopped in the middle of a line. Ends that line if messages go to the same
 * pipe or file. */
void report_start_line(void);

/* Prints in the same way. */
extern const reporter report_notices;

/* Flushes standard output, and turns `result` into a host problem if that fails. */
int report_finish(int result);
