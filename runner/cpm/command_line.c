#include "cpm/command_line.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define WORD_ENDS " =;,/"

static bool is_comment(const char *text) {
    return *text == 0 || *text == ';' || (*text == ':' && (text[1] == ' ' || text[1] == 0));
}

/* What follows a lone drive is answered with a question mark, unless it starts with one of these.
 */
bool command_line_is_ignored(const char *command) {
    command += strspn(command, " ");
    if (isalpha((unsigned char)command[0]) && command[1] == ':')
        command += 2 + strspn(command + 2, " ");
    return !is_comment(command) && strchr("<=>:.", *command) != NULL;
}

typedef struct sought {
    const char *stem;
    size_t length;
    bool is_found;
} sought;

static void compare_stem(void *context, const char *name) {
    sought *s = context;
    s->is_found |= strcspn(name, ".") == s->length && strncasecmp(name, s->stem, s->length) == 0;
}

static bool names_a_file(const guest *g, const char *word) {
    bool has_drive = isalpha((unsigned char)word[0]) && word[1] == ':';
    const char *stem = has_drive ? word + 2 : word;
    sought s = {stem, strcspn(stem, WORD_ENDS "."), false};
    int number = has_drive ? toupper((unsigned char)word[0]) - 'A' : CPM_CURRENT_DRIVE;
    guest_list_files(g, number, compare_stem, &s);
    return s.is_found;
}

bool command_line_shield(const guest *g, char *command) {
    bool has_shielded = false;
    char *first = command + strspn(command, " ");
    for (char *word = first; *word != 0; word += strspn(word, WORD_ENDS)) {
        char *end = word + strcspn(word, WORD_ENDS);
        bool shields = memchr(word, '_', (size_t)(end - word)) != NULL &&
                       (word == first || names_a_file(g, word));
        for (; word < end; word++) {
            if (shields && *word == '_')
                *word = (char)COMMAND_LINE_SHIELDED;
        }
        has_shielded |= shields;
    }
    return has_shielded;
}

void command_line_unshield(z80 *cpu, uint16_t address, unsigned size) {
    for (; size > 0; size--, address++) {
        if (cpu->memory[address] == COMMAND_LINE_SHIELDED)
            z80_write(cpu, address, '_');
    }
}
