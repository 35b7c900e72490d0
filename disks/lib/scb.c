#include "scb.h"

enum {
    OWN_ADDRESS = 0x3A,
};

uint8_t *scb(void) {
    static const uint8_t request[] = {OWN_ADDRESS, 0};
    return memory + bdos_word(BDOS_SCB, (uint16_t)(request - memory));
}

uint16_t bios_function(uint8_t function, uint16_t bc) {
    static struct {
        uint8_t function, a;
        uint16_t bc, de, hl;
    } request;
    request.function = function;
    request.bc = bc;
    return bdos_word(BDOS_BIOS, (uint16_t)((uint8_t *)&request - memory));
}
