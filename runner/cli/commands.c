#include "cli/commands.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/cpm_name.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "cli/host_paths.h"

enum {
    SUBMIT_FILE_LIMIT = 1 << 20,
    PROGRAM_LIMIT = 0x10000 - 0x100
};

/* Tabs become spaces: the CCP takes a control character for a mistake. A program's input
 * stays as it is. */
static bool add_line(commands *list, const char *text, size_t length, problem *why) {
    bool is_input = length > 0 && text[0] == '<';
    while (!is_input && length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        length--;
    if (length > JOB_MAX_COMMAND)
        return problem_set(why, "the command `%.24s...` has %zu characters; CP/M takes %d", text,
                           length, JOB_MAX_COMMAND);
    char *command = memory_format("%.*s", (int)length, text);
    list->lines = memory_resize(list->lines, list->count + 1, sizeof *list->lines);
    list->lines[list->count++] = command;
    for (char *at = command; *at != 0; at++) {
        if (*at == '\t' && !is_input)
            *at = ' ';
        if (*at & 0x80)
            return problem_set(why, "the command `%s` has a character that is not ASCII", command);
    }
    return true;
}

static bool add_command(commands *list, const char *text, problem *why) {
    if (strpbrk(text, "\r\n") != NULL)
        return problem_set(why, "a command cannot hold a line end");
    return add_line(list, text, strlen(text), why);
}

bool commands_add_option(void *target, const char *value, problem *why) {
    return add_command(target, value, why);
}

/* $1 to $9 are the arguments, or nothing; $$ is $; ^X is Ctrl-X. */
static void expand(const char *at, const char *end, char *const *arguments, int count,
                   buffer *out) {
    for (; at < end && out->size <= JOB_MAX_COMMAND * 2; at++) {
        int next = at + 1 < end ? (unsigned char)at[1] : 0;
        if (*at == '$' && next >= '1' && next <= '9') {
            buffer_add_text(out, next - '1' < count ? arguments[next - '1'] : "");
            at++;
        } else if (*at == '^' && isalpha(next)) {
            buffer_add_byte(out, next & 0x1F);
            at++;
        } else {
            buffer_add_byte(out, (uint8_t)*at);
            at += *at == '$' && next == '$';
        }
    }
}

bool commands_add_submit_text(commands *list, const char *text, const char *name,
                              char *const *arguments, int count, problem *why) {
    buffer command = {0};
    bool good = true;
    for (unsigned number = 1; good && *text != 0; number++) {
        const char *end = text + strcspn(text, "\n");
        buffer_truncate(&command, 0);
        if (text[strspn(text, " \t")] != ';') {
            expand(text, end, arguments, count, &command);
            good = add_line(list, buffer_text(&command), command.size, why) ||
                   problem_set(why, "%s, line %u: %s", name, number, why->message);
        }
        text = end + (*end != 0);
    }
    buffer_free(&command);
    return good;
}

/* As with SUBMIT, the type may be left out. */
static char *find_submit_file(const char *path) {
    static const char *const types[] = {".sub", ".SUB"};
    for (size_t index = 0; index < COUNT_OF(types) && access(path, F_OK) != 0; index++) {
        char *name = memory_format("%s%s", path, types[index]);
        if (access(name, F_OK) == 0)
            return name;
        free(name);
    }
    return memory_format("%s", path);
}

bool commands_add_submit_file(commands *list, const char *path, char *const *arguments, int count,
                              problem *why) {
    const char *name = list->source = find_submit_file(path);
    buffer text = {0};
    bool good = text_read_file(name, SUBMIT_FILE_LIMIT, &text, why);
    if (good && strlen(buffer_text(&text)) != text.size)
        good = problem_set(why, "%s is not text: it holds a zero byte", name);
    good = good && commands_add_submit_text(list, buffer_text(&text), name, arguments, count, why);
    buffer_free(&text);
    return good;
}

/* The length without .COM, which the CCP adds itself. */
static int stem_length(const char *name) {
    size_t length = strlen(name);
    return (int)(length > 4 && strcasecmp(name + length - 4, ".com") == 0 ? length - 4 : length);
}

static bool is_host_path(const char *word) {
    uint8_t name[CPM_NAME_SIZE];
    return strchr(word, '/') != NULL ||
           (!cpm_name_from_host(word, name) && access(word, F_OK) == 0);
}

/* It keeps its name if CP/M can spell that, since a program may be known by its name alone. */
static bool load_program(commands *list, const char *path, machine_options *options,
                         buffer *command, problem *why) {
    if (!file_read(path, PROGRAM_LIMIT, &list->program_data, why))
        return false;
    list->source = memory_format("%s", path);
    const char *base = file_last_name(path);
    int length = stem_length(base);
    bool fits = length <= CPM_NAME_STEM;
    for (int at = 0; at < length; at++)
        fits &= isalnum((unsigned char)base[at]) || strchr("-$_", base[at]) != NULL;
    snprintf(list->program_name, sizeof list->program_name, "%.*s.COM", fits ? length : 7,
             fits ? base : "PROGRAM");
    list->program =
        (file_set_entry){list->program_name, list->program_data.data, list->program_data.size};

    unsigned drive = host_paths_free_drive(options);
    if (drive == 0)
        return problem_set(why, "%s needs a free drive to be run from", path);
    options->cpm.program = (file_set){&list->program, 1};
    options->cpm.program_drive = drive;
    options->cpm.program_source = list->source;
    buffer_format(command, "%c:%.*s", 'A' + drive, stem_length(list->program_name),
                  list->program_name);
    return true;
}

/* The CCP of CP/M 3 would start another command at a single !. */
static bool add_argument(const char *word, machine_options *options, buffer *command,
                         problem *why) {
    buffer text = {0};
    bool good = host_paths_translate(word, options, &text, why);
    for (size_t at = 0; at < text.size; at++) {
        buffer_add_byte(command, text.data[at]);
        if (text.data[at] == '!' && options->cpm.version == CPM_VERSION_3)
            buffer_add_byte(command, '!');
    }
    buffer_free(&text);
    return good;
}

bool commands_add_program(commands *list, char *const *words, int count, machine_options *options,
                          problem *why) {
    buffer command = {0};
    bool good = words[0][0] != 0 || problem_set(why, "the program's name is empty");
    if (is_host_path(words[0]) && (strchr(words[0], ' ') == NULL || access(words[0], F_OK) == 0))
        good = load_program(list, words[0], options, &command, why);
    else
        buffer_format(&command, "%.*s", strchr(words[0], ' ') ? -1 : stem_length(words[0]),
                      words[0]);
    for (int index = 1; good && index < count; index++) {
        buffer_add_byte(&command, ' ');
        good = add_argument(words[index], options, &command, why);
    }
    good = good && add_command(list, buffer_text(&command), why);
    buffer_free(&command);
    return good;
}

job_config commands_job(const commands *list, job_kind kind) {
    return (job_config){
        .kind = kind, .commands = (const char *const *)list->lines, .command_count = list->count};
}

void commands_free(commands *list) {
    for (size_t index = 0; index < list->count; index++)
        free(list->lines[index]);
    free(list->lines);
    free(list->source);
    buffer_free(&list->program_data);
}
