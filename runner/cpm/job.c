#include "cpm/job.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "cpm/command_line.h"
#include "machine/state.h"

enum {
    FIRST_FAILURE_CODE = 0xFF00,
    FIRST_PROGRAM_BYTE = 0x100,
};

void job_start(machine *m) {
    job *j = &m->job;
    job_free(j);
    if (j->in_program)
        drives_set_habits(m, &(hostfs_habits){0});
    *j = (job){
        .mute = m->config.job.kind == JOB_BOOT ? JOB_AUDIBLE : JOB_MUTED,
        .programs_ended = j->programs_ended + j->in_program,
        .typed_count = j->typed_count,
    };
}

void job_free(job *j) {
    recent_names_free(&j->converted);
    free(j->failure);
}

void job_fail(machine *m, const char *format, ...) {
    if (m->job.failure != NULL)
        return;
    problem why;
    va_list arguments;
    va_start(arguments, format);
    problem_format(&why, format, arguments);
    va_end(arguments);
    m->job.failure = memory_format("%s", why.message);
}

void job_check(machine *m) {
    if (m->job.failure != NULL)
        machine_end(m, STATUS_FAILED, "%s", m->job.failure);
}

void job_exit(machine *m) {
    job_check(m);
    machine_end(m, STATUS_SUCCESS, "%s", "");
}

static void check_line(machine *m) {
    const job_config *config = &m->config.job;
    job *j = &m->job;
    if (j->line_length == 0 || !j->in_command)
        return;
    for (size_t index = 0; index < config->fail_on_count; index++) {
        if (regexec(&config->fail_on[index], j->line, 0, NULL, 0) == 0)
            job_fail(m, "`%s` failed: --fail-on matches \"%s\"", j->command, j->line);
    }
    if (j->in_program)
        tool_check_line(m, j->line);
}

static void end_line(machine *m) {
    check_line(m);
    m->job.line[m->job.line_length = 0] = 0;
}

static void show_prompt(machine *m) {
    job *j = &m->job;
    line *console = &m->lines.line[LINE_CONSOLE];
    if (console->connected)
        buffer_add_text(&console->output, j->prompt);
    memset(j->prompt, 0, sizeof j->prompt);
    j->holds_prompt = false;
}

static bool hold_prompt(machine *m, char letter) {
    job *j = &m->job;
    size_t length = strlen(j->prompt);
    if (length == sizeof j->prompt - 1) {
        show_prompt(m);
        return false;
    }
    j->prompt[length] = letter;
    return true;
}

bool job_console_output(machine *m, uint8_t byte) {
    job *j = &m->job;
    char letter = (char)(byte & 0x7F);
    if (j->holds_prompt && hold_prompt(m, letter))
        return false;
    if (letter == '\r' || letter == '\n' || j->line_length == sizeof j->line - 1)
        end_line(m);
    if (isprint(letter) || letter == '\t') {
        j->line[j->line_length++] = letter;
        j->line[j->line_length] = 0;
    }
    if (j->mute == JOB_AUDIBLE) {
        j->in_mid_line = letter == '\r' ? j->in_mid_line : letter != '\n';
        return true;
    }
    if (j->mute == JOB_MUTED_TO_LINE_END && letter == '\n')
        j->mute = JOB_AUDIBLE;
    return false;
}

/* The next command that the CCP has any use for, or NULL. */
static const char *take_command(machine *m) {
    const job_config *config = &m->config.job;
    job *j = &m->job;
    while (j->next_command < config->command_count) {
        const char *command = config->commands[j->next_command++];
        const char *word = command + strspn(command, " \t");
        if (config->kind == JOB_BUILD && strcasecmp(word, "XSUB") == 0)
            j->feeds_programs = true;
        else if (*word != 0 && *word != ';')
            return word;
    }
    return NULL;
}

static void end_command(machine *m) {
    job_program_ends(m);
    end_line(m);
    m->job.in_command = m->job.defers = false;
    job_check(m);
}

void job_defer_to_resident(machine *m) {
    end_command(m);
    m->job.defers = true;
    m->job.holds_prompt = m->job.mute == JOB_AUDIBLE;
    lines_new_program(m);
}

const char *job_next_command(machine *m) {
    job *j = &m->job;
    end_command(m);
    if (m->ended)
        return NULL;
    if (m->config.job.kind == JOB_BOOT) {
        j->at_prompt = true;
        m->must_return = true;
        return NULL;
    }
    const char *command = take_command(m);
    j->ran_out = command == NULL;
    if (j->ran_out)
        job_exit(m);
    else if (j->mute == JOB_MUTED)
        j->mute = JOB_MUTED_TO_LINE_END;
    return command;
}

void job_command_starts(machine *m, const char *command) {
    job *j = &m->job;
    if (j->at_prompt) {
        snprintf(j->typed_command, sizeof j->typed_command, "%s", command);
        j->typed_count++;
    }
    snprintf(j->command, sizeof j->command, "%s", command);
    j->line[j->line_length = 0] = 0;
    show_prompt(m);
    j->at_prompt = j->defers = false;
    j->in_command = true;
    lines_new_program(m);
    if (m->config.job.kind != JOB_BOOT && m->system.attached && command_line_is_ignored(command)) {
        job_fail(m, "`%s` failed: it starts with no program's name%s", command,
                 *command == '<' ? "; only CP/M 3 feeds such a line to a program" : "");
        job_check(m);
    }
}

void job_command_failed(machine *m, job_ccp_failure kind) {
    static const char *const causes[] = {
        [JOB_UNKNOWN] = "no such program or file, or a wrong argument",
        [JOB_BAD_LOAD] = "the program is too large for the memory below the CCP",
        [JOB_NO_SPACE] = "the disk or its directory is full",
        [JOB_NOT_RENAMED] = "the old name does not exist, or the new one does",
    };
    if (m->config.job.kind == JOB_BOOT || kind >= COUNT_OF(causes))
        return;
    job_fail(m, "`%s` failed: %s", m->job.command, causes[kind]);
    m->job.in_command = false;
}

/* Such a program would slide into the CCP, which would start it again, for ever. An empty file
 * that follows another program is no mistake: it is the way to run that one once more. */
static bool is_nothing_loaded(const machine *m) {
    for (unsigned address = FIRST_PROGRAM_BYTE; address < m->system.ccp; address++)
        if (m->cpu->memory[address] != 0)
            return false;
    return true;
}

void job_program_starts(machine *m, const uint8_t name[CPM_NAME_SIZE]) {
    job *j = &m->job;
    j->mute = JOB_AUDIBLE;
    cpm_name_show(name, j->program);
    j->program[strcspn(j->program, ".")] = 0;
    j->in_program = true;
    tool_starts(m, name);
    j->return_code = 0;
    if (m->config.job.kind != JOB_BOOT && is_nothing_loaded(m))
        machine_end(m, STATUS_FAILED, "`%s` failed: the program's file is empty, or all zeros",
                    j->command);
}

void job_program_ends(machine *m) {
    job *j = &m->job;
    if (!j->in_program)
        return;
    end_line(m);
    if (m->config.job.kind != JOB_BOOT && j->return_code >= FIRST_FAILURE_CODE)
        job_fail(m, "`%s` failed with return code %04Xh", j->command, j->return_code);
    tool_ends(m);
    j->in_program = j->in_command = false;
    j->programs_ended++;
    m->must_return = true;
    lines_new_program(m);
    job_check(m);
}

void job_program_reads_line(machine *m) {
    job *j = &m->job;
    if (j->feeds_programs && j->in_program && j->next_command < m->config.job.command_count)
        lines_type(m, m->config.job.commands[j->next_command++]);
}

/* A system that is not ours exports no addresses: its prompt is known by its looks, as in "B3>". */
static bool shows_foreign_prompt(const machine *m) {
    const char *text = m->job.line;
    if (m->system.attached || text[0] < 'A' || text[0] > 'P')
        return false;
    return strcmp(text + 1 + strspn(text + 1, "0123456789"), ">") == 0;
}

void job_waits_for_key(machine *m) {
    job *j = &m->job;
    if (j->defers) {
        const char *command = job_next_command(m);
        if (command != NULL)
            lines_type(m, command);
        return;
    }
    if (!m->system.attached)
        j->at_prompt = shows_foreign_prompt(m);
    if (!shows_foreign_prompt(m) || m->config.job.kind == JOB_BOOT)
        return;
    j->at_prompt = false;
    char drive_letter = j->line[0];
    const char *command = job_next_command(m);
    if (command == NULL)
        return;
    if (m->config.job.kind == JOB_BUILD && j->mute != JOB_AUDIBLE) {
        j->mute = JOB_AUDIBLE;
        buffer_format(&m->lines.line[LINE_CONSOLE].output, "%c>", drive_letter);
    }
    job_command_starts(m, command);
    lines_type(m, command);
}

/* A failure that was seen is the better explanation of why a program cannot go on. */
static void end_stuck(machine *m, const char *cause) {
    job *j = &m->job;
    check_line(m);
    job_check(m);
    buffer text = {0};
    buffer_format(&text, "%s %s", j->in_program ? j->program : "the guest", cause);
    if (j->line_length > 0)
        buffer_format(&text, "; it last printed \"%s\"", j->line);
    machine_end(m, STATUS_STUCK, "%s", buffer_text(&text));
    buffer_free(&text);
}

void job_out_of_input(machine *m, const char *line_name) {
    if (m->job.at_prompt) {
        job_exit(m);
        return;
    }
    char cause[80];
    snprintf(cause, sizeof cause, "wants more input from the %s, which has ended", line_name);
    end_stuck(m, cause);
}

void job_halted(machine *m) {
    char cause[80];
    snprintf(cause, sizeof cause, "has halted at %04Xh, and no interrupt can come",
             (uint16_t)(m->cpu->pc - 1));
    end_stuck(m, cause);
}
