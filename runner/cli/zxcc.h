/* Stands in for ZXCC and for its front ends to HI-TECH C: zxc, zxas, zxlink, zxlibr, zxobjtohex. */
#pragma once

#include <stdbool.h>

bool zxcc_has_command(const char *name);
/* argv[0] is one of those names, perhaps with a path. */
int zxcc_main(int argc, char **argv);
