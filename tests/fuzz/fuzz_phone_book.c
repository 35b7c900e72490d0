/* Three parts, with a zero between them: what is dialled, the modem's options, and the text of a
 * phone book. Nothing is opened or looked up. */
#include <string.h>

#include "io/modem_options.h"
#include "tests/fuzz/fuzz.h"

static const char *next_part(const char *part, const buffer *whole) {
    const char *end = part + strlen(part);
    return end < buffer_text(whole) + whole->size ? end + 1 : end;
}

static void dial(const phone_book *book, const char *number) {
    phone_peer peer;
    struct sockaddr_storage where;
    problem why = {""};
    if (!phone_book_find(book, number, &peer, &why)) {
        fuzz_require(why.message[0] != 0);
        return;
    }
    fuzz_require(book->entry_count + book->rule_count > 0);
    fuzz_require(peer.address.host[0] != 0 && peer.address.port != 0);
    fuzz_require(!phone_peer_address(&peer, &where) || phone_book_permits(book, &peer, &where));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer whole = {0};
    buffer_add(&whole, data, size);
    const char *number = buffer_text(&whole), *text = next_part(number, &whole);
    problem why = {""};
    dial(&(phone_book){0}, number);
    modem_options *options = modem_options_parse(text, &why);
    if (options != NULL && phone_book_add_lines(&options->book, next_part(text, &whole), "", &why))
        dial(&options->book, number);
    else
        fuzz_require(why.message[0] != 0);
    modem_options_free(options);
    buffer_free(&whole);
    return 0;
}
