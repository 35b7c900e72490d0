"""On a terminal, and on each machine: the accuracy of --clock real, the cost of waiting, and that
of polling while computing. Exits 1 if a target is missed."""

import fcntl
import os
import re
import subprocess
import sys
import tempfile
import termios
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from usage import assemble, percent_of_a_core, report

MEGAHERTZ = {"generic": 4.0, "dsk780": 2.5, "mc8030": 2.4576}
SECONDS = 8
POLL = "ld c,11; call 5; or a; jr z,more; ret"
WORK = "ld hl,4000h; ld b,0; next: inc (hl); inc hl; djnz next"
WORK_T_STATES = 256 * 30
PROGRAMS = {
    "blocks": "ld c,1; jp 5",
    "polls": f"more: {POLL}",
    "counts": f"more: inc ix; {POLL}",
    "works": f"more: {WORK}; jr more",
    "checks": f"more: {WORK}; {POLL}",
}
WAITS = {"blocks": "waiting for a key", "polls": "polling", "counts": "counting while it polls"}


def discard_output(terminal: int) -> None:
    with suppress(OSError):
        while os.read(terminal, 1 << 16):
            pass


@contextmanager
def typed(boot: list[str], program: str, *options: str) -> Iterator[subprocess.Popen[str]]:
    """Boots on a terminal of its own, and types the program's name at the prompt."""
    ours, theirs = os.openpty()
    termios.tcsetwinsize(ours, (26, 80))
    with subprocess.Popen([*boot, "--stats", "--timeout", str(SECONDS), *options], stdin=theirs,
                          stdout=theirs, stderr=subprocess.PIPE, text=True, start_new_session=True,
                          env={**os.environ, "TERM": "xterm", "XDG_STATE_HOME": "/dev/null"},
                          preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0)) as koffer:
        os.close(theirs)
        reader = threading.Thread(target=discard_output, args=[ours])
        reader.start()
        os.write(ours, f"B:{program}\r".encode())
        yield koffer
    reader.join()
    os.close(ours)
    if koffer.returncode != 124:
        sys.exit(f"{program} ended with status {koffer.returncode}")


def t_states_and_seconds(koffer: subprocess.Popen[str]) -> tuple[int, float]:
    t_states, seconds = re.findall(r"(\d+) T-states in ([\d.]+) s", koffer.communicate()[1])[0]
    return int(t_states), float(seconds)


def clock_error(boot: list[str], program: str, megahertz: float) -> float:
    with typed(boot, program, "--clock", "real") as koffer:
        t_states, seconds = t_states_and_seconds(koffer)
    return 100 * abs(t_states / seconds / 1e6 / megahertz - 1)


def waiting_cost(boot: list[str], program: str) -> float:
    with typed(boot, program) as koffer:
        time.sleep(SECONDS - 3)
        cost = percent_of_a_core(koffer.pid, 2)
        koffer.communicate()
    return cost


def work(boot: list[str], program: str) -> tuple[float, float]:
    """T-states for each second on a core, and the percentage of the time that koffer sleeps."""
    with typed(boot, program, "--clock", "max") as koffer:
        start = time.monotonic()
        time.sleep(SECONDS - 0.5)
        times = Path(f"/proc/{koffer.pid}/schedstat").read_text().split()[:2]
        running, queued = (int(each) / 1e9 / (time.monotonic() - start) for each in times)
        t_states, seconds = t_states_and_seconds(koffer)
    return t_states / seconds / running, max(0, 100 * (1 - running - queued))


def main() -> int:
    met = []
    with tempfile.TemporaryDirectory() as folder:
        for name, code in PROGRAMS.items():
            assemble(Path(folder, f"{name}.com"), code)
        for machine, megahertz in MEGAHERTZ.items():
            boot = [sys.argv[1], "boot", "--machine", machine, "--drive", f"B={folder}"]
            for program, name in ("works", "computing"), ("counts", "polling"):
                met.append(report(f"{machine}: clock error, {name}",
                                  clock_error(boot, program, megahertz), "%", 2))
            for program, name in WAITS.items():
                met.append(report(f"{machine}: {name}", waiting_cost(boot, program), "%", 1))
            speed, asleep = work(boot, "checks")
            met.append(report(f"{machine}: held back for polling as it works", asleep, "%", 10))
            cost = WORK_T_STATES * (1 / speed - 1 / work(boot, "works")[0])
            print(f"{machine + ': cost of such a poll':<44}{cost * 1e9:>9.0f} ns")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
