/* Picks the command. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "cli/disk.h"
#include "cli/export.h"
#include "cli/medium.h"
#include "cli/report.h"
#include "cli/run.h"
#include "cli/serve.h"
#include "cli/zxcc.h"

static const struct command {
    const char *name;
    int (*main)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"boot", run_boot_main, "boot to the A> prompt (the default)"},
    {"run", run_main, "run one CP/M command, with no banner and no prompt"},
    {"build", run_build_main, "run commands until one fails; images change only on success"},
    {"serve", serve_main, "serve a machine, or one for each client, over TCP"},
    {"zxcc", zxcc_main, "run a program with the command line of ZXCC"},
    {"disk", disk_main, "make, list, fill, check and convert disk images; read archives"},
    {"export", export_main, "write the CCP and BDOS, or a machine's ROMs, to a file"},
    {"machines", export_machines_main, "list the machines"},
};

static int print_help(void) {
    puts("Usage: koffer [COMMAND] [OPTIONS] ...\n"
         "       koffer IMAGE|ARCHIVE|DIRECTORY [OPTIONS]    boot with it in A:\n\n"
         "A system compatible with CP/M 2.2 and 3.\n"
         "A: is the current directory, and P: holds the tools.\n\n"
         "Commands:");
    for (size_t index = 0; index < COUNT_OF(commands); index++)
        printf("  %-10s%s\n", commands[index].name, commands[index].summary);
    puts("\nExamples:\n"
         "  koffer run ZASM HELLO\n"
         "  koffer build -d B=work.img -c 'PIP B:=*.COM'\n"
         "  koffer serve --listen 2323\n\n"
         "`koffer COMMAND --help` lists a command's options. `koffer --version` prints the "
         "version.");
    return STATUS_SUCCESS;
}

/* Whoever names a program, or gives it arguments, wants to run it. */
static int boot_or_refuse(int argc, char **argv) {
    const char *word = argv[1], *type = strrchr(word, '.');
    const char *next = argc > 2 && argv[2][0] != '-' ? argv[2] : NULL;
    problem why;
    if (next == NULL && (type == NULL || strcasecmp(type, ".com") != 0) && medium_is_named(word))
        return run_boot_main(argc, argv);
    if (medium_check_program(word, next, &why))
        problem_set(&why, "try `koffer run %s` or `koffer --help`", word);
    return report(STATUS_HOST_PROBLEM, "there is no command '%s'; %s", word, why.message);
}

static int dispatch(int argc, char **argv) {
    if (argc > 0 && zxcc_has_command(file_last_name(argv[0])))
        return zxcc_main(argc, argv);
    const char *word = argc > 1 ? argv[1] : "-";
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0)
        return print_help();
    if (strcmp(word, "--version") == 0) {
        puts("koffer " KOFFER_VERSION);
        return STATUS_SUCCESS;
    }
    if (word[0] == '-')
        return run_boot_main(argc, argv);
    for (size_t index = 0; index < COUNT_OF(commands); index++) {
        if (strcmp(word, commands[index].name) == 0)
            return commands[index].main(argc - 1, argv + 1);
    }
    if (zxcc_has_command(word))
        return zxcc_main(argc - 1, argv + 1);
    return boot_or_refuse(argc, argv);
}

int main(int argc, char **argv) {
    /* Or else an image could get one of these numbers, and the console's output with it. */
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) != fd)
            return STATUS_HOST_PROBLEM;
    }
    /* A closed pipe and a file-size limit become errors, which are reported where they arise. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return report_finish(dispatch(argc, argv));
}
