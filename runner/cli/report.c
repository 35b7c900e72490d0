#include "cli/report.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/file_identity.h"
#include "base/printable.h"

/* Messages quote file names and guest output, which must neither drive the terminal nor forge a
 * line. A terminal may be in raw mode, so it gets a carriage return too. One write keeps the lines
 * of several threads apart. */
static void say(void *context, const char *message) {
    (void)context;
    buffer text = {0};
    buffer_add_text(&text, "koffer: ");
    printable_add(&text, message);
    buffer_add_text(&text, isatty(STDERR_FILENO) ? "\r\n" : "\n");
    file_write_all(STDERR_FILENO, text.data, text.size);
    buffer_free(&text);
}

const reporter report_notices = {.say = say};

int report(status result, const char *format, ...) {
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    say(NULL, message);
    return (int)result;
}

void report_start_line(void) {
    struct stat out, errors;
    if (fstat(STDOUT_FILENO, &out) == 0 && fstat(STDERR_FILENO, &errors) == 0 &&
        file_identity_equal(&out, &errors) && !isatty(STDERR_FILENO))
        fputc('\n', stderr);
}

int report_finish(int result) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return result;
    return report(STATUS_HOST_PROBLEM, "cannot write to standard output: %s", strerror(errno));
}
