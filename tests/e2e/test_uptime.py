"""BDOS function 248: real milliseconds for a person, and the guest's own for a script."""

import re
import time

import pytest

from guest import bdos, program
from live import PLACES, SYSTEMS, live_prompt, wait_for_line
from support import assemble, koffer
from window import Window, wait_until


@pytest.fixture(autouse=True)
def stopwatch(own_folder):
    assemble("terminal/stopwatch.asm", "watch.com")


def readings(text):
    return [int(digits, 16) for digits in re.findall(r"([0-9A-F]{8})\.", text)]


def read(window, key):
    """Returns the guest's time, and the host's before and after, all in milliseconds."""
    count = len(readings(window.text()))
    before = time.time() * 1000
    window.press(key)
    shown = wait_until(lambda: readings(window.text())[count:], window.text)
    return shown[0], before, time.time() * 1000


def start(window):
    window.press(*"watch")
    wait_for_line(window, "A>watch|")
    window.press("Enter")


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("place", PLACES)
def test_a_person_gets_real_time_while_the_guest_is_blocked_and_while_it_polls(place, system):
    started = time.time() * 1000
    with live_prompt(place, "--os", system, "--clock", "max") as window:
        start(window)
        first, earliest, latest = read(window, "x")
        assert first <= latest - started
        time.sleep(0.3)
        for key in "xW":
            shown, before, after = read(window, key)
            assert before - latest - 1 <= shown - first <= after - earliest + 1
        assert after - before >= 499


def test_a_wait_ends_although_the_time_of_day_is_fixed():
    with live_prompt("local", env=["SOURCE_DATE_EPOCH=1700000000"]) as window:
        start(window)
        assert read(window, "W")[0] >= 500


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_script_gets_the_time_of_the_t_states_in_32_bits(system):
    # 160 x 65,536 turns of 26 T-states are 68.157 s at 4 MHz.
    program("LAP", f"""{bdos(248)}; ld (200h),hl; ld b,160; ld hl,0;
        turn: dec hl; ld a,h; or l; jr nz,turn; djnz turn;
        {bdos(248, 0xFFFF)}; ld (202h),hl; ld (204h),de; ld hl,200h; ld b,6;
        show: ld a,(hl); out (1),a; inc hl; djnz show""")
    output = koffer("run", "--os", system, "--terminal", "raw", "LAP").stdout
    first, second = int.from_bytes(output[:2], "little"), int.from_bytes(output[2:6], "little")
    assert second - first in (68157, 68158)


def test_the_trace_names_it():
    assert b"bdos 248 uptime" in koffer("run", "--trace", "bdos", "WATCH", keys=b"xQ").stderr


def test_a_scripts_times_are_the_same_in_each_run_and_at_any_clock():
    runs = [readings(koffer("run", *options, "WATCH", keys=b"xWxQ").stdout.decode())
            for options in ([], [], ["--clock", "40"], ["--engine", "interpreter"])]
    assert runs == [runs[0]] * 4 and runs[0][1] - runs[0][0] >= 500


def test_a_build_in_a_terminal_is_as_reproducible_as_one_in_a_pipe():
    with Window("build", "-c", "WATCH") as window:
        window.wait_for("A>WATCH")
        time.sleep(0.3)
        in_terminal = read(window, "x")[0]
    assert [in_terminal] == readings(koffer("build", "-c", "WATCH", keys=b"xQ").stdout.decode())
