/* What follows `modem:` in an endpoint. */
#pragma once

#include "io/hayes_result.h"
#include "io/phone_book.h"

typedef struct modem_options {
    phone_book book;
    char *book_file; /* NULL for none */
    bool listens;
    address listen;
    bool telnet; /* with callers, and with peers that have no protocol of their own */
    const hayes_speed *speed;
    hayes_profile profile;
} modem_options;

/* NULL on failure. It opens no file. */
modem_options *modem_options_parse(const char *text, problem *why);
/* Adds the file's numbers to the book. */
bool modem_options_read_book(modem_options *options, problem *why);
void modem_options_free(modem_options *options);
