#include "tests/unit/dsk780_rig.h"

#include <string.h>

#include "boards/profiles.h"
#include "disk/formats/catalog.h"
#include "tests/unit/unit.h"

enum {
    SLICE = 100000,
    PATIENCE = 3000, /* slices */
};

static int spoiled_in(void *context, uint16_t port) {
    dsk780_rig *rig = context;
    int value = rig->sound_bus.in(rig->sound_bus.context, port);
    return rig->spoil_in && value != Z80_NOT_READY
               ? rig->spoil_in(rig, (uint8_t)port, (uint8_t)value)
               : value;
}

static void spoiled_out(void *context, uint16_t port, uint8_t value) {
    dsk780_rig *rig = context;
    rig->sound_bus.out(rig->sound_bus.context, port,
                       rig->spoil_out ? rig->spoil_out(rig, (uint8_t)port, value) : value);
}

static uint8_t acknowledge(void *context) {
    const dsk780_rig *rig = context;
    return rig->sound_bus.acknowledge(rig->sound_bus.context);
}

static void reti(void *context) {
    const dsk780_rig *rig = context;
    rig->sound_bus.reti(rig->sound_bus.context);
}

void dsk780_rig_start(dsk780_rig *rig, const char *model) {
    problem why;
    rig->config.profile = profiles_find(model, &why);
    rig->config.formats = catalog_new();
    rig->machine = machine_new(&rig->config, &why);
    assert_non_null(rig->machine);
    for (line_id id = LINE_CONSOLE; id <= LINE_PRINTER; id++)
        machine_line(rig->machine, id)->connected = id != LINE_SERIAL || rig->config.own_screen;
    rig->cpu = z80_board_cpu(rig->machine);
    rig->sound_bus = rig->cpu->bus;
    rig->cpu->bus = (z80_bus){rig, spoiled_in, spoiled_out, acknowledge, reti, NULL};
    dsk780_rig_type(rig, "");
}

void dsk780_rig_free(dsk780_rig *rig) {
    machine_free(rig->machine);
    catalog_free(rig->config.formats);
    buffer_free(&rig->screen);
}

const char *dsk780_rig_screen(dsk780_rig *rig) {
    display shown;
    machine_display(rig->machine, &shown);
    buffer_truncate(&rig->screen, 0);
    for (int row = 0; row < shown.rows; row++) {
        int length = shown.columns;
        while (length > 0 && shown.cells[row][length - 1].code == ' ')
            length--;
        for (int column = 0; column < length; column++)
            buffer_add_byte(&rig->screen, (uint8_t)shown.cells[row][column].code);
        buffer_add_byte(&rig->screen, '\n');
    }
    return buffer_text(&rig->screen);
}

void dsk780_rig_expect(dsk780_rig *rig, const char *keys, const char *text) {
    buffer_add_text(&machine_line(rig->machine, LINE_CONSOLE)->input, keys);
    for (int slice = 0; slice < PATIENCE; slice++) {
        machine_state state = machine_run(rig->machine, SLICE);
        if (text ? strstr(dsk780_rig_screen(rig), text) != NULL : state == MACHINE_BLOCKED)
            return;
    }
    fail_msg("waited for %s, but the screen shows\n%s", text ? text : "a rest",
             dsk780_rig_screen(rig));
}

void dsk780_rig_type(dsk780_rig *rig, const char *keys) {
    dsk780_rig_expect(rig, keys, NULL);
}

void dsk780_rig_run(dsk780_rig *rig, const char *code, size_t size) {
    z80_write_block(rig->cpu, 0x100, code, size);
    rig->cpu->pc = 0x100;
    /* The machine rests until its console has news. */
    buffer *keys = &machine_line(rig->machine, LINE_CONSOLE)->input;
    buffer_add_byte(keys, 0);
    machine_run(rig->machine, 0);
    buffer_drop(keys, 1);
}
