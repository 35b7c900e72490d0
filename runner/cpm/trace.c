#include "cpm/trace.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/cpm_name.h"
#include "base/memory.h"
#include "cpm/bdos_calls.h"
#include "hostfs/hostfs.h"
#include "machine/drive_spec.h"

static const char *const bdos_names[] = {
    "boot",
    "console-in",
    "console-out",
    "reader-in",
    "punch-out",
    "list-out",
    "direct-console",
    "get-iobyte",
    "set-iobyte",
    "print",
    "read-line",
    "console-status",
    "version",
    "reset-disks",
    "select",
    "open",
    "close",
    "search-first",
    "search-next",
    "delete",
    "read",
    "write",
    "make",
    "rename",
    "login-vector",
    "current-drive",
    "set-dma",
    "allocation",
    "protect",
    "read-only-vector",
    "set-attributes",
    "disk-parameters",
    "user",
    "read-random",
    "write-random",
    "file-size",
    "set-random",
    "reset-drive",
    [40] = "write-zeroed",
    [44] = "multi-sector",
    "error-mode",
    "free-space",
    "chain",
    "flush",
    "control-block",
    "bios",
    [59] = "load-overlay",
    "call-extension",
    [98] = "free-blocks",
    "truncate",
    "set-label",
    "label-data",
    "read-stamps",
    "set-password",
    "set-date",
    "date",
    "default-password",
    "serial-number",
    "return-code",
    "console-mode",
    "delimiter",
    "print-block",
    "list-block",
    [152] = "parse-name",
    [CALL_UPTIME] = "uptime",
};

static const char *const bios_names[] = {
    "BOOT",   "WBOOT",  "CONST",  "CONIN",  "CONOUT", "LIST",  "PUNCH",  "READER",  "HOME",
    "SELDSK", "SETTRK", "SETSEC", "SETDMA", "READ",   "WRITE", "LISTST", "SECTRAN",
};

static void watch_bios(trace *t, bool on) {
    for (unsigned entry = 0; t->bios != 0 && entry < COUNT_OF(bios_names); entry++)
        z80_watch(t->guest->cpu, (uint16_t)(t->bios + 3 * entry), on);
}

void trace_bios_found(trace *t, uint16_t table) {
    if (!t->config->traces_bios || table == t->bios)
        return;
    watch_bios(t, false);
    t->bios = table;
    watch_bios(t, true);
}

static void await_result(trace *t, uint16_t address) {
    if (t->return_to != 0)
        z80_watch(t->guest->cpu, t->return_to, false);
    if (address != 0)
        z80_watch(t->guest->cpu, address, true);
    t->return_to = address;
}

static void note_open(trace *t) {
    const guest *g = t->guest;
    z80_read_block(g->cpu, g->cpu->de, t->opened.fcb, sizeof t->opened.fcb);
    uint8_t code = t->opened.fcb[0];
    t->opened.drive = code >= 1 && code <= DRIVE_COUNT ? code - 1U : guest_drive(g);
    t->opened.user = guest_user(g);
}

void trace_bdos_call(trace *t) {
    if (t->guest->cpu->c == CALL_OPEN)
        note_open(t);
    if (!t->config->traces_bdos)
        return;
    const z80 *cpu = t->guest->cpu;
    const char *name = cpu->c < COUNT_OF(bdos_names) ? bdos_names[cpu->c] : NULL;
    buffer text = {0};
    buffer_format(&text, "bdos %u %s DE=%04X", cpu->c, name != NULL ? name : "unknown", cpu->de);
    if (hostfs_serves3(cpu->c) && cpu->c != CALL_SEARCH_NEXT) {
        uint8_t fcb[1 + CPM_NAME_SIZE];
        char shown[CPM_NAME_SHOWN_SIZE];
        z80_read_block(cpu, cpu->de, fcb, sizeof fcb);
        buffer_add_byte(&text, ' ');
        if (fcb[0] >= 1 && fcb[0] <= DRIVE_COUNT)
            buffer_format(&text, "%c:", 'A' + fcb[0] - 1);
        buffer_add_text(&text, cpm_name_show(fcb + 1, shown));
        await_result(t, z80_read_word(cpu, cpu->sp));
    }
    reporter_say(t->to, "%s", buffer_text(&text));
    buffer_free(&text);
}

void trace_landed(trace *t) {
    const z80 *cpu = t->guest->cpu;
    unsigned offset = (uint16_t)(cpu->pc - t->bios);
    if (t->return_to != 0 && cpu->pc == t->return_to) {
        reporter_say(t->to, "bdos   returns %02X", cpu->a);
        await_result(t, 0);
    } else if (t->bios != 0 && offset % 3 == 0 && offset / 3 < COUNT_OF(bios_names)) {
        reporter_say(t->to, "bios %s BC=%04X DE=%04X", bios_names[offset / 3], cpu->bc, cpu->de);
    }
}

void trace_free(trace *t) {
    symbols_free(&t->names);
}

/* A listing has four digits or more only for a word. */
static const char *name_of_operand(const trace *t) {
    const z80 *cpu = t->guest->cpu;
    z80_listing listed = z80_disassemble(cpu, cpu->pc);
    const char *digits = strpbrk(listed.text, "0123456789");
    if (digits == NULL || strspn(digits, "0123456789ABCDEF") < 4)
        return NULL;
    return symbols_name(&t->names, (uint16_t)strtoul(digits, NULL, 16));
}

static void begin_program(trace *t) {
    const z80 *cpu = t->guest->cpu;
    symbols_free(&t->names);
    symbols_load(&t->names, t->guest, t->config, &t->opened);
    t->program = TRACE_RUNNING;
    t->bank = z80_selected_bank(cpu);
    t->top = z80_read_word(cpu, GUEST_BDOS_JUMP + 1);
    t->exits[0] = z80_read_word(cpu, 1);
    t->exits[1] = z80_read_word(cpu, cpu->sp);
}

void trace_add_names(trace *t, bool in_program, buffer *text) {
    const z80 *cpu = t->guest->cpu;
    if (!in_program)
        t->program = TRACE_BETWEEN;
    else if (t->program == TRACE_BETWEEN && cpu->pc == GUEST_PROGRAM)
        begin_program(t);
    else if (t->program == TRACE_RUNNING && (cpu->pc == t->exits[0] || cpu->pc == t->exits[1]))
        t->program = TRACE_LEFT;
    if (t->program != TRACE_RUNNING || cpu->pc >= t->top || z80_selected_bank(cpu) != t->bank)
        return;
    const char *label = symbols_name(&t->names, cpu->pc), *operand = name_of_operand(t);
    if (label != NULL || operand != NULL)
        buffer_add_text(text, " ;");
    if (label != NULL)
        buffer_format(text, " %s:", label);
    if (operand != NULL)
        buffer_format(text, " %s", operand);
}
