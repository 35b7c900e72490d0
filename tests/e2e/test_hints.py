"""What a person at the prompt is told on expecting another system, and after a HALT."""

from pathlib import Path

import pytest

from guest import program, say
from live import PLACES, SYSTEMS, live_prompt, wait_for_line
from network import at_prompt, serve
from screens import build_program
from support import koffer
from window import Window

WAYS_OUT = {"local": "EXIT leaves, as does Ctrl-\\ q", "telnet": "EXIT hangs up"}
everywhere = pytest.mark.parametrize("place, system", [(p, s) for p in PLACES for s in SYSTEMS])


def hints_for(window, command):
    """Types a command, and returns koffer's lines between it and the next prompt."""
    def answer(rows):
        rows = [row for row in rows if row]
        typed = [number for number, row in enumerate(rows) if row == "A>" + command]
        return rows[typed[-1]:] if typed and rows[-1] == "A>" else []

    window.type(command + "\r")
    return [row[8:] for row in answer(window.wait_until(answer)) if row.startswith("koffer: ")]


@everywhere
def test_a_command_of_another_system_gets_one_line_that_names_ours(place, system):
    ours = {"ls -l": "DIR", " Cat x": "TYPE", "cp a b": "PIP", "rm x": "ERA", "mv a b": "REN",
            "cd ..": "USER", "vi x": "ED", "man": "HELP", "ddt": "ZDB", "zsid x.com": "ZDB",
            "sid": "ZDB", "m80 =x": "ZASM", "link x": "ZLINK",
            "quit": WAYS_OUT[place], "bye": WAYS_OUT[place]}
    with live_prompt(place, "--os", system) as window:
        for command, wanted in ours.items():
            [hint] = hints_for(window, command)
            assert wanted in hint
        for command in ("lsx", "type ls", "rename nothing=ls" if system == "3" else "no.com"):
            assert hints_for(window, command) == []


def test_a_program_of_that_name_runs_and_gets_no_hint():
    program("LS", say("my own"))
    with live_prompt("local") as window:
        assert hints_for(window, "ls") == []
        assert "my own" in window.rows()
        assert hints_for(window, "ls.com") == ["leave out the .COM: LS runs it"]


@pytest.mark.parametrize("place, way_out", [("local", "Ctrl-\\ q leaves"),
                                            ("telnet", "close the connection to leave")])
def test_no_hint_names_a_program_that_is_not_there(place, way_out):
    with live_prompt(place, "-d", "P=none") as window:
        assert hints_for(window, "ddt") == []
        assert hints_for(window, "exit") == [way_out]


@everywhere
def test_ctrl_d_on_an_empty_line_says_how_to_leave(place, system):
    with live_prompt(place, "--os", system) as window:
        window.press("C-d")
        window.wait_for(f"A>\nkoffer: {WAYS_OUT[place]}\n")
        wait_for_line(window, "A>|")
        window.press("x", "C-d")
        wait_for_line(window, "A>x^D|")


@everywhere
def test_an_empty_drive_gets_a_hint_that_suits_the_user(place, system):
    cure = {"local": "Ctrl-\\ d mounts an image or a directory",
            "telnet": "the drives here are A: C: P:"}[place]
    Path("c").mkdir()
    with live_prompt(place, "--os", system, "-d", "C=c") as window:
        window.type("dir b:\r")
        if system == "2.2":
            window.wait_for(f"Bdos Err On B: Select\nkoffer: B: is empty; {cure}. Press a key.\n")
            window.press("Space")
        else:
            window.wait_for(f"\nkoffer: B: is empty; {cure}\n")
        wait_for_line(window, "A>|")
        assert window.text().count("koffer: ") == 1


def test_another_error_on_a_drive_gets_no_such_hint():
    Path("x").touch()
    with live_prompt("local", "-d", "A=.,ro") as window:
        window.type("era x\r")
        window.wait_for("Bdos Err On A: R/O")
        window.press("Space")
        wait_for_line(window, "A>|")
        assert "koffer: " not in window.text()


@everywhere
def test_a_halt_returns_to_the_prompt_even_if_the_system_was_overwritten(place, system):
    program("WRECK", "di; ld hl,200h; ld de,201h; ld bc,0fdffh; ld (hl),76h; ldir; jp 0f000h")
    with live_prompt(place, "--os", system) as window:
        assert hints_for(window, "wreck") == ["WRECK has halted at F000h; CP/M is restarted"]
        window.type("dir\r")
        window.wait_for("A: WRECK")


def test_a_halt_on_the_screen_leaves_that_and_the_exit_status_is_0():
    build_program(b"\x1b[2J\x1b[?25lwaiting", "ld c,1\n call 5\n halt")
    with live_prompt("local") as window:
        window.type("program\r")
        window.wait_for("Ctrl-\\ menu")
        window.press("Space")
        window.wait_for("koffer: PROGRAM has halted")
        wait_for_line(window, "A>|")
        assert not window.ask("alternate_on")
        window.type("exit\r")
        assert window.wait_for_exit() == 0


@pytest.mark.parametrize("machine", ["dsk780", "mc8030"])
def test_a_machines_own_screen_has_the_hints_in_the_status_line(machine):
    program("STOP", "di; halt")
    with Window("-m", machine, "-d", "A=.", size=(90, 34)) as window:
        window.wait_for("A>")
        window.type("ls\r")
        window.wait_for("DIR lists the files")
        window.type("stop\r")
        window.wait_for("STOP has halted at 0101h")
        window.type("dir\r")
        window.wait_for("A: STOP")


def test_a_halt_before_the_first_prompt_is_not_repeated_for_ever():
    program("STOP", "di; halt")
    Path("profile.sub").write_text("STOP\n")
    with Window("--os", "3") as window:
        assert window.wait_for_exit() == 3


def test_a_script_gets_no_hint_and_a_halt_ends_it():
    program("STOP", "di; halt")
    run = koffer(keys=b"ls\nquit\n\x04\nb:\n\nstop\ndir\n", status=3)
    assert b"LS?" in run.stdout and b"koffer: " not in run.stdout
    assert run.stderr.startswith(b"koffer: STOP has halted") and run.stderr.count(b"\n") == 1


def test_a_raw_client_gets_only_the_guests_bytes():
    with serve("--raw") as server, at_prompt(server) as client:
        assert client.command("ls") == ["LS?"]
