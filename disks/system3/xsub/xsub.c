/* XSUB: lets the running job answer a program's prompts with its plain lines, as in CP/M 2.2. */
#include "console.h"
#include "resident/module.h"

const char program_name[] = "XSUB";

int main(void) {
    if (!module_request(FEED_LINES))
        fail("no job of SUBMIT has lines left");
    return 0;
}
