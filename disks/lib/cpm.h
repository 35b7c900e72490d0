/* What CP/M gives a program: page zero, free memory, the BDOS and the BIOS.
 * A program defines `int main(void)`, whose result is ignored, and `program_name`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    RECORD_SIZE = 128,
    END_OF_TEXT = 0x1A,
    CONTROL_C = 3,
    LAST_USER = 15,
};

enum {
    BDOS_KEY = 1,
    BDOS_PRINT = 2,
    BDOS_READER = 3,
    BDOS_PUNCH = 4,
    BDOS_LIST = 5,
    BDOS_DIRECT = 6,
    BDOS_READ_LINE = 10,
    BDOS_KEY_READY = 11,
    BDOS_SELECT = 14,
    BDOS_OPEN = 15,
    BDOS_CLOSE = 16,
    BDOS_SEARCH = 17,
    BDOS_SEARCH_NEXT = 18,
    BDOS_DELETE = 19,
    BDOS_READ = 20,
    BDOS_WRITE = 21,
    BDOS_MAKE = 22,
    BDOS_RENAME = 23,
    BDOS_LOGGED_IN = 24,
    BDOS_DRIVE = 25,
    BDOS_SET_DMA = 26,
    BDOS_ALLOCATION = 27,
    BDOS_PROTECT = 28,
    BDOS_PROTECTED = 29,
    BDOS_SET_ATTRIBUTES = 30,
    BDOS_PARAMETERS = 31,
    BDOS_USER = 32,
    BDOS_READ_RANDOM = 33,
    BDOS_WRITE_RANDOM = 34,
    BDOS_SIZE = 35,
    BDOS_FREE_SPACE = 46, /* from here on CP/M 3's; the runner adds the last two to CP/M 2.2 */
    BDOS_SCB = 49,
    BDOS_BIOS = 50,
    BDOS_EXTENSION = 60,
    BDOS_GET_DATE = 105,
    BDOS_RETURN_CODE = 108,
    BDOS_ASK = 0xFF,    /* as the argument of BDOS_USER and BDOS_DIRECT */
    BDOS_FAILED = 0xFF, /* the result of a directory call */
};

/* Offsets into the BIOS's table. */
enum {
    BIOS_CONSOLE_READY = 6,
    BIOS_PUNCH = 18,
    BIOS_READER = 21,
    BIOS_READER_READY = 54, /* of CP/M 3 */
};

extern const char program_name[]; /* starts each message of `fail` */

/* A program that defines this as true has 2K less, and ends without a warm boot. */
extern const bool keeps_ccp;

extern uint8_t memory[]; /* all 64K */
extern volatile uint8_t iobyte;
extern char command_tail[]; /* ends with a zero; it stays, as the library has its own DMA buffers */

/* What lies between the program's variables and its 512 bytes of stack. */
extern uint8_t free_start[];
extern uint8_t *free_end;

uint8_t bdos(uint8_t function, uint16_t argument);
uint8_t bdos_at(uint8_t function, const void *argument);
uint16_t bdos_word(uint8_t function, uint16_t argument);
void *bdos_address(uint8_t function);
uint8_t bios(uint8_t entry, uint8_t argument);

/* Ends the program, as returning from main does. */
_Noreturn void finish(void);
