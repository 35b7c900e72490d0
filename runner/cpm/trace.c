#include "cpm/trace.h"

#include "base/cpm_name.h"
#include "base/memory.h"
#include "cpm/bdos_calls.h"
#include "machine/state.h"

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
    [CALL_DATE] = "date",
    [CALL_RETURN_CODE] = "return-code",
};

static const char *const bios_names[] = {
    "BOOT",   "WBOOT",  "CONST",  "CONIN",  "CONOUT", "LIST",  "PUNCH",  "READER",  "HOME",
    "SELDSK", "SETTRK", "SETSEC", "SETDMA", "READ",   "WRITE", "LISTST", "SECTRAN",
};

static void watch_bios(machine *m, bool on) {
    for (unsigned entry = 0; m->trace.bios != 0 && entry < COUNT_OF(bios_names); entry++)
        z80_watch(m->cpu, (uint16_t)(m->trace.bios + 3 * entry), on);
}

void trace_bios_found(machine *m, uint16_t table) {
    if (!(m->config.trace & TRACE_BIOS) || table == m->trace.bios)
        return;
    watch_bios(m, false);
    m->trace.bios = table;
    watch_bios(m, true);
}

static void await_result(machine *m, uint16_t address) {
    if (m->trace.return_to != 0)
        z80_watch(m->cpu, m->trace.return_to, false);
    if (address != 0)
        z80_watch(m->cpu, address, true);
    m->trace.return_to = address;
}

void trace_bdos_call(machine *m) {
    if (!(m->config.trace & TRACE_BDOS))
        return;
    const z80 *cpu = m->cpu;
    const char *name = cpu->c < COUNT_OF(bdos_names) ? bdos_names[cpu->c] : NULL;
    buffer text = {0};
    buffer_format(&text, "bdos %u %s DE=%04X", cpu->c, name != NULL ? name : "unknown", cpu->de);
    if (hostfs_serves(cpu->c) && cpu->c != CALL_SEARCH_NEXT) {
        uint8_t fcb[1 + CPM_NAME_SIZE];
        char shown[CPM_NAME_SHOWN_SIZE];
        z80_read_block(cpu, cpu->de, fcb, sizeof fcb);
        buffer_add_byte(&text, ' ');
        if (fcb[0] >= 1 && fcb[0] <= DRIVE_COUNT)
            buffer_format(&text, "%c:", 'A' + fcb[0] - 1);
        buffer_add_text(&text, cpm_name_show(fcb + 1, shown));
        await_result(m, z80_read_word(cpu, cpu->sp));
    }
    reporter_say(&m->config.tracer, "%s", buffer_text(&text));
    buffer_free(&text);
}

void trace_watch(machine *m) {
    const z80 *cpu = m->cpu;
    unsigned offset = (uint16_t)(cpu->pc - m->trace.bios);
    if (m->trace.return_to != 0 && cpu->pc == m->trace.return_to) {
        reporter_say(&m->config.tracer, "bdos   returns %02X", cpu->a);
        await_result(m, 0);
    } else if (m->trace.bios != 0 && offset % 3 == 0 && offset / 3 < COUNT_OF(bios_names)) {
        reporter_say(&m->config.tracer, "bios %s BC=%04X DE=%04X", bios_names[offset / 3], cpu->bc,
                     cpu->de);
    }
}

void trace_instruction(machine *m) {
    const z80 *cpu = m->cpu;
    reporter_say(&m->config.tracer, "cpu %04X %-18s AF=%04X BC=%04X DE=%04X HL=%04X SP=%04X",
                 cpu->pc, z80_disassemble(cpu, cpu->pc).text, cpu->af, cpu->bc, cpu->de, cpu->hl,
                 cpu->sp);
}
