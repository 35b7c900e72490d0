#include "boards/modem_wires.h"

void modem_wires_set_dtr(machine *m, bool is_on) {
    line_modem *wires = &machine_line(m, LINE_SERIAL)->modem;
    if (wires->dtr_is_off != is_on)
        return;
    wires->dtr_is_off = !is_on;
    machine_note_work(m);
    machine_charge(m, COST_HIGH);
}

bool modem_wires_poll_dcd(machine *m) {
    machine_line_poll(m, LINE_SERIAL);
    return machine_line(m, LINE_SERIAL)->modem.carrier;
}
