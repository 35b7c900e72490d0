/* Of scan.h; apart, as few programs need it. */
#include <string.h>

#include "scan.h"

bool scan_hex(uint16_t *number) {
    static const char digits[] = "0123456789ABCDEF";
    const char *first = scan_at, *digit;
    uint16_t value = 0;
    for (; value < 0x1000 && *scan_at && (digit = strchr(digits, *scan_at)); scan_at++)
        value = value << 4 | (digit - digits);
    *number = value;
    return scan_at != first;
}
