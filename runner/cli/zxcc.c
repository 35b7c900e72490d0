#include "cli/zxcc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "cli/device_options.h"
#include "cli/report.h"
#include "cli/zxcc_program.h"
#include "cli/zxcc_tools.h"
#include "cpm/cpm.h"
#include "io/foreground.h"
#include "io/signals.h"

enum {
    NOTICES_KEPT = 4096, /* bytes */
};

typedef struct request {
    zxcc_line line;
    buffer code;
    cpm_direct program;
    const char *path_types[ZXCC_FIRST_FREE];
    machine_options machine;
    session_config session;
    buffer notices; /* each ends in a zero */
} request;

bool zxcc_has_command(const char *name) {
    return strcmp(name, "zxcc") == 0 || zxcc_tools_find(name) != NULL;
}

static int print_help(void) {
    puts("Usage: koffer zxcc PROGRAM [ARG...], or zxcc PROGRAM [ARG...] through a link\n\n"
         "Runs a CP/M program with the command line of ZXCC, under CP/M 3.\n\n"
         "  FILE      a host file; its directory becomes a drive\n"
         "  -TEXT     TEXT as it is\n"
         "  +FILE     a file, joined to the argument before it\n"
         "  +-TEXT    TEXT, joined likewise\n\n"
         "A:, B: and C: are BINDIR80, LIBDIR80 and INCDIR80, or else bin80, lib80 and include80\n"
         "in CPMDIR80. P: is the current directory. With KOFFER_NO_FAIL_TABLE=1, only a return\n"
         "code fails the run. zxc, zxas, zxlink, zxlibr and zxobjtohex are commands too.");
    return STATUS_SUCCESS;
}

/* The first of two names that is found. The second may be NULL. */
static bool load_program(request *r, const char *const names[2], problem *why) {
    const char *programs = r->line.folders[ZXCC_PROGRAMS];
    char *path = zxcc_program_find(names[0], programs);
    if (path == NULL && names[1] != NULL)
        path = zxcc_program_find(names[1], programs);
    if (path == NULL)
        return problem_set(why, "cannot find the program %s, here or in %s", names[0], programs);
    bool good = zxcc_program_read(path, &r->code, &r->program, why);
    free(path);
    return good;
}

static bool take_command_line(request *r, int argc, char **argv, problem *why) {
    const zxcc_tool *tool = zxcc_tools_find(file_last_name(argv[0]));
    if (tool != NULL) {
        if (!zxcc_tools_add_arguments(tool, argv + 1, argc - 1, &r->line, why))
            return false;
        return load_program(r, tool->programs, why);
    }
    if (argc < 2 || argv[1][0] == 0)
        return problem_set(why, "zxcc needs a program, as in `zxcc mac.com hello`");
    for (int index = 2; index < argc; index++) {
        if (!zxcc_line_add(&r->line, argv[index], why))
            return false;
    }
    return load_program(r, (const char *const[]){argv[1], NULL}, why);
}

static void mount_folders(request *r) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (r->line.folders[number] != NULL)
            r->machine.config.drives[number] = (drive_spec){
                .path = memory_format("%s", r->line.folders[number]),
                .text = DRIVE_TEXT_SOURCES,
                .letter_case = DRIVE_CASE_ONLY_LOWER,
                .pad = DRIVE_DEFAULT_PAD,
                .may_be_missing = true,
            };
    }
}

/* A tool's own files are found without a drive. */
static void set_path(request *r) {
    static const char *const types[ZXCC_FIRST_FREE] = {
        [ZXCC_PROGRAMS] = "*.COM *.HLP *.MSG *.OVR *.OVL OPTIONS",
        [ZXCC_LIBRARIES] = "*.OBJ *.LIB *.REL *.IRL BCLOAD",
        [ZXCC_HEADERS] = "*.H",
    };
    cpm_config *cpm = &r->machine.cpm;
    cpm->path = memory_zeroed(ZXCC_FIRST_FREE, sizeof *cpm->path);
    cpm->path_types = r->path_types;
    for (unsigned number = 0; number < ZXCC_FIRST_FREE; number++) {
        if (access(r->line.folders[number], F_OK) != 0)
            continue;
        r->path_types[cpm->path_count] = types[number];
        cpm->path[cpm->path_count++] = memory_format("%s", r->line.folders[number]);
    }
}

/* Makefiles take any output for a failure, so remarks wait until there is one. */
static void keep_notice(void *context, const char *message) {
    buffer *notices = context;
    if (notices->size < NOTICES_KEPT)
        buffer_add(notices, message, strlen(message) + 1);
}

static machine *make_machine(request *r, problem *why) {
    const char *lenience = getenv("KOFFER_NO_FAIL_TABLE");
    bool is_lenient = lenience != NULL && *lenience != 0 && strcmp(lenience, "0") != 0;
    r->program.tail = buffer_text(&r->line.tail);
    r->program.drive = ZXCC_HERE;
    r->program.survives_errors = is_lenient;
    r->machine.cpm = (cpm_config){.version = CPM_VERSION_3,
                                  .direct = &r->program,
                                  .job = {.kind = JOB_RUN, .ignore_tool_messages = is_lenient}};
    mount_folders(r);
    set_path(r);
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        r->machine.terminal.type = TERMINAL_RAW;
    r->session.is_build = true;
    if (!device_options_finish(&r->session, &r->machine, false, why))
        return NULL;
    r->machine.config.notices = (reporter){.say = keep_notice, .context = &r->notices};
    cpm_configure(&r->machine.config, &r->machine.cpm);
    return machine_new(&r->machine.config, why);
}

static int run_machine(const request *r, machine *m) {
    signals_catch();
    foreground_result run = foreground_run(m, &r->session);
    if (run.status != STATUS_HOST_PROBLEM && r->machine.terminal.type == TERMINAL_RAW) {
        putchar('\n');
        fflush(stdout);
    }
    if (run.status == STATUS_SUCCESS)
        return STATUS_SUCCESS;
    for (size_t at = 0; at < r->notices.size; at += strlen((char *)r->notices.data + at) + 1)
        report(run.status, "%s", (char *)r->notices.data + at);
    if (run.why.message[0] != 0)
        report(run.status, "%s", run.why.message);
    uint16_t code = cpm_return_code(m);
    return run.status == STATUS_FAILED && code > JOB_FIRST_FAILURE_CODE ? code & 0xFF
                                                                        : (int)run.status;
}

int zxcc_main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--help") == 0)
        return print_help();
    request r = {0};
    zxcc_line_init(&r.line);
    machine_options_init(&r.machine);
    problem why;
    machine *m = take_command_line(&r, argc, argv, &why) ? make_machine(&r, &why) : NULL;
    int result = m != NULL ? run_machine(&r, m) : report(STATUS_FAILED, "%s", why.message);
    machine_free(m);
    machine_options_free(&r.machine);
    buffer_free(&r.notices);
    buffer_free(&r.code);
    zxcc_line_free(&r.line);
    if (signals_caught() != 0)
        signals_end_by(signals_caught());
    return result;
}
