#include "boards/generic/boot_check.h"

/* In guest time. Either takes a few seconds of the user's at most. */
enum {
    PACED_PATIENCE_S = 5,
    PATIENCE_S = 100,
};

void boot_check_start(boot_check *check, machine *m) {
    *check = (boot_check){.machine = m, .strange_port = -1};
    boot_check_loads(check);
}

void boot_check_passed(boot_check *check) {
    check->machine = NULL;
}

void boot_check_loads(boot_check *check) {
    const machine *m = check->machine;
    if (m == NULL)
        return;
    uint64_t seconds = machine_get_config(m)->paced ? PACED_PATIENCE_S : PATIENCE_S;
    check->deadline = machine_t_states(m) + seconds * machine_real_clock(m);
}

void boot_check_strange_port(boot_check *check, uint8_t port) {
    if (check->strange_port < 0)
        check->strange_port = port;
}

static void give_up(const boot_check *check, const char *symptom) {
    buffer port = {0};
    if (check->strange_port >= 0)
        buffer_format(&port, ", and uses port %02Xh, where this machine has nothing",
                      (unsigned)check->strange_port);
    machine_end(check->machine, STATUS_STUCK,
                "%s seems to be a boot disk for other hardware: its code %s without a word%s. "
                "Leave out --boot-disk to use its files under koffer's own CP/M",
                machine_drive_label(check->machine, 0), symptom, buffer_text(&port));
    buffer_free(&port);
}

void boot_check_advance(const boot_check *check) {
    if (check->machine != NULL && machine_t_states(check->machine) >= check->deadline)
        give_up(check, "runs on");
}

void boot_check_halted(const boot_check *check) {
    if (check->machine != NULL)
        give_up(check, "halts");
}
