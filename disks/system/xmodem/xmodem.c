/* XMODEM: sends or receives a file on the punch and the reader, and works a modem there. */
#include "call.h"
#include "console.h"
#include "link.h"
#include "scan.h"

const char program_name[] = "XMODEM";

static void transfer(void) {
    static file named;
    bool long_blocks = scan_take("SK "), checksum = !long_blocks && scan_take("RC ");
    bool sending = long_blocks || (!checksum && scan_take("S "));
    if (!sending && !checksum && !scan_take("R "))
        fail("expected S, SK, R or RC, and a file; or D, A, H or T; see HELP XMODEM");
    scan_one_file(&named);
    scan_end();
    uint16_t records = sending ? send_file(&named, long_blocks) : receive_file(&named, !checksum);
    say("%u records %s\n", records, sending ? "sent" : "received");
}

/* Whether the command line is this letter alone. */
static bool is_only(const char *letter) {
    const char *start = scan_at;
    if (scan_take(letter) && !scan_peek())
        return true;
    scan_at = start;
    return false;
}

int main(void) {
    if (is_only("A"))
        call_answer();
    else if (is_only("H"))
        call_hang_up();
    else if (is_only("T"))
        call_talk();
    else if (scan_take("D ") && scan_peek())
        call_dial(scan_at);
    else
        transfer();
    return 0;
}
