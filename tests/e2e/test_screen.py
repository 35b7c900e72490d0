"""Full-screen programs, in a real terminal."""

import os
import select
import shlex
import signal
from pathlib import Path

import pytest

from screens import FORM, WAIT, build_form, build_program
from support import KOFFER
from window import PATIENCE, Window, wait_until

TERMINALS = ["adm3a", "kaypro", "tvi925", "vt52", "vt100", "scp"]


def wait_for_form(window):
    return window.wait_until(lambda rows: rows[:24] == FORM)


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("terminal", TERMINALS)
def test_a_program_for_each_terminal_draws_the_same_form(terminal, named):
    build_form(terminal)
    with Window("run", *["--terminal", terminal] * named, "form") as window:
        wait_for_form(window)
        wait_until(lambda: window.cursor() == (10, 25))
        assert window.ask("alternate_on")
        assert ("\033[7mTitle" in window.rows(attributes=True)[0]) == (terminal != "adm3a")


def test_a_program_has_the_screen_until_it_ends_and_the_stream_keeps_everything():
    build_form()
    with Window(size=(80, 30)) as window:
        window.wait_for("A>")
        assert not window.ask("alternate_on")
        window.type("form\r")
        wait_for_form(window)
        assert window.ask("alternate_on")
        window.type(" ")
        wait_until(lambda: window.text().endswith("A>"), window.text)
        assert not window.ask("alternate_on")
        rows = window.rows(scrollback=True)
        start = rows.index("A>form") + 1
        assert rows[start:start + 25] == ["gone", *FORM]


def test_long_output_after_a_clear_screen_stays_in_the_scrollback():
    build_program(b"\x1a" + b"".join(b"error %d\r\n" % n for n in range(60)))
    with Window("run", "program") as window:
        assert window.wait_for_exit() == 0
        window.wait_for("error 59")
        assert window.text(scrollback=True).split("\n") == [f"error {n}" for n in range(60)]


def test_the_screen_is_80_by_24_in_a_large_window_with_a_status_line_below():
    build_program(b"\x1a" + b"line\r\n" * 30 + b"x" * 85, WAIT)
    with Window("run", "--clock", "4", "program", size=(120, 40)) as window:
        rows = window.wait_until(lambda rows: rows[23] == "xxxxx" and rows[24].endswith("menu"))
        assert rows[:23] == ["line"] * 22 + ["x" * 80]
        assert rows[24].split()[0] == "generic"
        assert " A:" in rows[24] and "4 MHz" in rows[24] and "Ctrl-\\" in rows[24]
        assert not any(rows[25:])


def test_the_screen_survives_resizing():
    build_form()
    with Window("run", "form", size=(80, 24)) as window:
        assert wait_for_form(window) == FORM
        window.resize(40, 8)
        window.wait_until(lambda rows: rows == FORM[3:11])
        window.resize(100, 30)
        window.wait_until(lambda rows: rows[:24] == FORM and "generic" in rows[24])


@pytest.mark.parametrize("way", ["menu", "SIGTSTP", "SIGSTOP"])
def test_the_screen_survives_suspending(way):
    build_form()
    with Window(shell="env PS1=shell: bash --norc -i") as window:
        window.wait_for("shell:")
        window.type(f"sh -c 'echo $$ >pid; exec \"$0\" run form' {shlex.quote(KOFFER)}\r")
        wait_for_form(window)
        if way == "menu":
            window.menu("z")
        else:
            os.kill(int(Path("pid").read_text()), signal.Signals[way])
        window.wait_for("Stopped")
        assert bool(window.ask("alternate_on")) == (way == "SIGSTOP")  # which gives no warning
        window.type("fg\r")
        wait_for_form(window)
        window.type(" ")
        wait_until(lambda: window.text().endswith("shell:"), window.text)
        window.type("exit\r")
        assert window.wait_for_exit() == 0
        window.check_restored()


def test_each_program_gets_a_whole_screen_whatever_the_environment_says_of_the_size():
    build_form()
    with Window(env=["LINES=10", "COLUMNS=30"]) as window:
        for _ in range(2):
            wait_until(lambda: window.text().endswith("A>"), window.text)
            window.type("form\r")
            window.wait_until(lambda rows: rows[:24] == FORM and "generic" in rows[24])
            window.type(" ")


def test_a_terminal_that_hangs_up_ends_the_run():
    build_form()
    with Window("run", "form") as window:
        wait_for_form(window)
        process = os.pidfd_open(window.pid())
    assert select.select([process], [], [], PATIENCE)[0]
    os.close(process)


def test_console_screen_uses_it_from_the_start():
    build_program(b"hello")
    with Window("--console", "screen") as window:
        window.wait_for("A>")
        window.type("program\r")
        window.wait_for("hello\nA>")
        assert window.ask("alternate_on")


@pytest.mark.parametrize("options, settings, complaint", [
    (["--console", "stdio"], {}, None),
    ([], {"env": ["-u", "TERM"]}, "TERM is not set"),
    ([], {"env": ["TERM=dumb"]}, "TERM is dumb"),
    ([], {"env": ["TERM=nonesuch"]}, "no usable entry for TERM=nonesuch"),
    (["--console", "screen"], {"env": ["TERM=dumb"]}, "TERM is dumb"),
    ([], {"size": (100, 20)}, "the window has 100 x 20"),
])
def test_without_a_screen_output_goes_on_line_by_line(options, settings, complaint):
    build_form("adm3a")
    with Window("run", *options, "form", **settings) as window:
        rows = window.wait_for("ready")
        assert not window.ask("alternate_on")
        messages = [row for row in rows if row.startswith("koffer:")]
        assert [complaint in message for message in messages] == [True] * bool(complaint)
        assert "gone" in rows and FORM[2] in rows


@pytest.mark.parametrize("ending", ["quit", "SIGTERM", "SIGHUP", "SIGINT", "SIGUSR1"])
def test_the_terminal_is_restored_however_koffer_ends(ending):
    build_program(b"\x1b[2J\x1b[?25lwaiting", WAIT)
    with Window("run", "program") as window:
        window.wait_for("waiting")
        wait_until(lambda: not window.ask("cursor_flag"))
        if ending == "quit":
            window.menu("q")
        else:
            os.kill(window.pid(), getattr(signal, ending))
        window.wait_for_exit()
        window.check_restored()


def test_an_error_on_the_screen_restores_the_terminal_and_is_shown():
    build_program(b"\x1b[2J\x1b[?25lwaiting", "ld c,1\n call 5\n di\n halt")
    with Window("run", "program") as window:
        window.wait_for("waiting")
        window.type(" ")
        assert window.wait_for_exit() == 3
        window.check_restored()
        window.wait_for("waiting\nkoffer: ")


def test_a_message_shows_in_the_status_line_and_again_after_the_screen():
    with open("longername.txt", "w"):
        pass
    build_program(b"\x1awaiting", f"ld c,1\n call 5\n ld de,5ch\n ld c,15\n call 5\n {WAIT}")
    with Window("run", "program", "longerna.txt") as window:
        window.wait_for("waiting")
        window.type(" ")
        rows = window.wait_until(lambda rows: rows[24].startswith("koffer: "))
        assert rows[:24] == ["waiting"] + [""] * 23
        window.type(" ")
        window.wait_for_exit()
        window.wait_until(lambda rows: rows[0].startswith("koffer: "))


@pytest.mark.parametrize("terminal, obeyed", [("auto", False), ("raw", True)])
def test_a_guest_cannot_set_the_windows_title_unless_raw(terminal, obeyed):
    build_program(b"\x1b]2;taken\x07done")
    with Window("run", "--terminal", terminal, "program") as window:
        assert window.wait_for("done")[0] == "done"
        assert (window.tmux("display-message", "-p", "#{pane_title}") == "taken\n") == obeyed


@pytest.mark.parametrize("charset, shown",
                         [("ascii", "|~;"), ("din66003", "öß;"), ("cp437", "|~╗")])
def test_the_character_set_holds_on_the_screen_in_any_locale(charset, shown):
    build_program(b"\x1a|~\xbb", WAIT)
    with Window("run", "--charset", charset, "program", env=["LC_ALL=C"]) as window:
        window.wait_until(lambda rows: rows[0] == shown and "generic" in rows[24])


def test_colours_reach_the_window():
    build_program(b"\x1b[2J\x1b[31;44mred", WAIT)
    with Window("run", "program") as window:
        window.wait_for("red")
        assert window.rows(attributes=True)[0].startswith("\033[31m\033[44mred")
