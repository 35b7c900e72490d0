#include "term/hints.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpm/cpm.h"
#include "term/completion.h"

static const struct hint {
    const char *words;   /* each between blanks */
    const char *program; /* which the text sends the user to; NULL if it is built in */
    const char *text;
} hints[] = {
    {" LS LL ", NULL, "DIR lists the files, as in DIR *.TXT or DIR B:"},
    {" CAT MORE LESS ", NULL, "TYPE NAME shows a text file"},
    {" RM DEL DELETE ERASE ", NULL, "ERA NAME erases a file"},
    {" MV MOVE RENAME ", NULL, "REN NEW=OLD renames a file"},
    {" CD CD.. CHDIR PWD MKDIR RMDIR ", NULL,
     "CP/M has no directories; B: changes the drive, and USER 1 the user area"},
    {" CP COPY ", "PIP", "PIP NEW=OLD copies a file, and PIP B:=NAME to another drive"},
    {" MAN ? ", "HELP", "HELP lists the commands, and HELP NAME explains one"},
    {" DF DU ", "STAT", "STAT shows the free space, and STAT *.* the size of each file"},
    {" VI VIM NANO EMACS EDIT ", "ED", "the editor here is ED; HELP ED explains it"},
    {" HEXDUMP XXD OD ", "DUMP", "DUMP NAME shows a file in hex"},
    {" DDT DDTZ SID ZSID Z8E DEBUG GDB ", "ZDB", "the debugger here is ZDB; HELP ZDB explains it"},
    {" MAC RMAC M80 Z80ASM ZMAC ", "ZASM", "the macro assembler here is ZASM; see HELP ZASM"},
    {" LINK L80 ", "ZLINK", "the linker here is ZLINK; HELP ZLINK explains it"},
    {" LIB LIB80 ", "ZLIB", "the librarian here is ZLIB; HELP ZLIB explains it"},
};

static bool has_program(machine *m, const char *name) {
    completion found = {0};
    completion_find(&found, m, name);
    bool has = found.count > 0 && strcmp(found.names[0], name + found.start) == 0;
    completion_free(&found);
    return has;
}

char *hints_way_out(machine *m, bool is_local) {
    bool has_exit = has_program(m, "EXIT");
    if (is_local)
        return memory_format(has_exit ? "EXIT leaves, as does Ctrl-\\ q" : "Ctrl-\\ q leaves");
    return memory_format(has_exit ? "EXIT hangs up" : "close the connection to leave");
}

static char *how_to_mount(machine *m, bool is_local) {
    if (is_local)
        return memory_format("Ctrl-\\ d mounts an image or a directory");
    buffer text = {0};
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        if (machine_drive_label(m, drive) != NULL)
            buffer_format(&text, " %c:", 'A' + drive);
    }
    char *list = memory_format("the drives here are%s", buffer_text(&text));
    buffer_free(&text);
    return list;
}

static char *explain_empty_drive(machine *m, const char *letter, bool is_local) {
    char *cure = how_to_mount(m, is_local);
    char *text =
        memory_format("%s: is empty; %s%s", letter, cure, cpm_at_prompt(m) ? "" : ". Press a key.");
    free(cure);
    return text;
}

static bool is_among(const char *word, const char *words) {
    char wanted[JOB_MAX_COMMAND + 3];
    snprintf(wanted, sizeof wanted, " %s ", word);
    return strstr(words, wanted) != NULL;
}

static char *look_up(machine *m, const char *word) {
    for (const struct hint *h = hints; h < hints + COUNT_OF(hints); h++) {
        if (is_among(word, h->words) && (h->program == NULL || has_program(m, h->program)))
            return memory_format("%s", h->text);
    }
    return NULL;
}

/* Only the CCP of CP/M 3 takes a program's type. */
static char *explain_type(machine *m, char *word) {
    char *type = strrchr(word, '.');
    if (cpm_runs_version_3(m) || type == NULL || strcmp(type, ".COM") != 0)
        return NULL;
    *type = 0;
    return has_program(m, word) ? memory_format("leave out the .COM: %s runs it", word) : NULL;
}

static char *explain_command(machine *m, const char *command, bool is_local) {
    char word[JOB_MAX_COMMAND + 1] = "";
    command += strspn(command, " ");
    for (size_t at = 0; command[at] != 0 && command[at] != ' '; at++)
        word[at] = (char)toupper((uint8_t)command[at]);
    if (is_among(word, " EXIT QUIT Q BYE LOGOUT LOGOFF "))
        return hints_way_out(m, is_local);
    if (is_among(word, " MOUNT "))
        return how_to_mount(m, is_local);
    char *text = look_up(m, word);
    return text != NULL ? text : explain_type(m, word);
}

char *hints_explain(machine *m, const mishap *what, bool is_local) {
    switch (what->kind) {
    case MISHAP_REFUSED: return explain_command(m, what->text, is_local);
    case MISHAP_EMPTY_DRIVE: return explain_empty_drive(m, what->text, is_local);
    case MISHAP_HALT: return memory_format("%s; CP/M is restarted", what->text);
    default: return NULL;
    }
}
