/* What assembly/space.c needs, for a program that has no source lines to name. */
#include "assembly/report.h"
#include "console.h"

_Noreturn void report_fatal(const char *message) {
    fail("%s", message);
}
