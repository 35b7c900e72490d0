"""Keys, pasting, the prompt's history and completion, and the menu, in a real terminal."""

import os
import shlex
import signal
from pathlib import Path

import pytest

from network import at_prompt, serve
from screens import build_program
from support import KOFFER, assemble, koffer
from window import Window, wait_until


def wait_for_line(window, text):
    """Waits until the last row that is not empty reads `text`."""
    wait_until(lambda: window.text().split("\n")[-1] == text, window.text)


@pytest.fixture
def prompt():
    with Window() as window:
        wait_for_line(window, "A>")
        yield window


@pytest.mark.parametrize("options, keys, codes", [
    ([], "C-c C-s C-q C-z C-v Enter Escape", "03 13 11 1A 16 0D 1B"),
    (["--console", "screen"], "C-c C-s C-q C-z C-v Enter Escape", "03 13 11 1A 16 0D 1B"),
    ([], "Up Down Left Right Home End PageUp PageDown", "05 18 13 04 11 13 11 04 12 03"),
    ([], "BSpace DC Tab", "08 07 09"),
    (["--backspace", "del"], "BSpace", "7F"),
    (["--keys", "terminal", "--terminal", "adm3a"], "Up Down Left Right", "0B 0A 08 0C"),
    (["--charset", "din66003"], "ä ß", "7B 7E"),
    (["--terminal", "raw"], "Up BSpace", "1B 5B 41 7F"),
])
def test_keys_reach_the_guest(options, keys, codes):
    assemble("terminal/keys.asm", "keys.com")
    with Window("run", *options, "keys") as window:
        window.wait_for("keys:")
        window.press(*keys.split())
        window.wait_until(lambda rows: rows[0] == f"keys: {codes}")


@pytest.mark.parametrize("machine", ["generic", "dsk780", "mc8030"])
def test_backspace_is_del_only_while_a_program_that_addresses_the_cursor_runs(machine):
    keys = assemble("terminal/keys.asm", "keys.com").read_bytes()
    build_program(b"\x1b=%%", "ret")
    Path("editor.com").write_bytes(keys.replace(b"keys:", b"\x1b=(!:"))
    with Window("-m", machine, "-d", "B=.", "--clock", "max") as window:
        window.wait_for("A>")
        window.type("b:editor\r")
        window.wait_until(lambda rows: rows[8] == " :")
        window.press("BSpace")
        window.wait_for(": 7F")
        window.paste(".b:program\nb:keys\n")
        window.wait_for("keys:")
        window.press("BSpace")
        window.wait_for("keys: 08")


@pytest.mark.parametrize("machine", ["dsk780", "mc8030"])
def test_the_terminal_keys_of_a_period_machines_screen_are_the_adm3as(machine):
    assemble("terminal/keys.asm", "keys.com")
    with Window("-m", machine, "-d", "B=.", "--clock", "max", "--keys", "terminal") as window:
        window.wait_for("A>")
        window.type("b:keys\r")
        window.wait_for("keys:")
        window.press("Up", "Right")
        window.wait_for("keys: 0B 0C")


@pytest.mark.parametrize("marked", [True, False])
def test_a_program_that_drops_early_keys_loses_nothing_of_a_paste(marked):
    assemble("terminal/careless.asm", "careless.com")
    text = "".join(f"{n:05}" for n in range(2000 if marked else 100))
    with Window("run", "careless") as window:
        window.wait_for(">")
        window.paste(text + ".", marked)
        assert window.wait_for_exit() == 0
        window.wait_for(".")
        assert "".join(window.rows(scrollback=True)) == f">{text}."


def test_a_telnet_clients_paste_is_not_lost_either():
    assemble("terminal/careless.asm", "careless.com")
    text = "".join(f"{n:05}" for n in range(200)).encode()
    with serve() as server, at_prompt(server) as client:
        client.send(b"careless\r\n" + text + b".")
        assert b">" + text in client.until(b".")


def test_pasted_commands_do_not_interrupt_each_other(prompt):
    Path("note.txt").write_text("first\nlast\n")
    prompt.paste("type note.txt\ndir\ntype note.txt\n")
    prompt.wait_until(lambda rows: rows.count("last") == 2)
    assert "A: NOTE     TXT" in prompt.rows()


def test_build_leaves_the_keyboard_alone_until_a_program_waits():
    assemble(" ld e,'!'\n ld c,2\n call 5\n jr $", "busy.com")
    assemble("terminal/keys.asm", "keys.com")
    with Window(shell=f"sh -c 'trap : INT; \"$0\" build -c busy; echo ended; \"$0\" build -c keys' "
                      f"{shlex.quote(KOFFER)}") as window:
        window.wait_for("!")
        window.press("C-c")
        window.wait_for("keys:")
        window.press("C-c")
        wait_for_line(window, "keys: 03")


def test_up_and_down_recall_commands(prompt):
    for command in ("user 1", "user 0", "user 0"):
        prompt.type(command + "\r")
        wait_for_line(prompt, "A>")
    prompt.wait_until(lambda rows: rows.count("A>user 0") == 2 and "A>" in rows)
    prompt.type("dir")
    for key, line in [("Up", "user 0"), ("Up", "user 1"), ("Up", "user 1"), ("Down", "user 0"),
                      ("Down", "dir")]:
        prompt.press(key)
        wait_for_line(prompt, "A>" + line)
    prompt.press("Left", "PageDown", "Enter")
    prompt.wait_for("A>dir\nNO FILE")


def test_tab_completes_file_names_and_steps_through_several(prompt):
    for name in ("letter1.txt", "letter2.txt", "notes.txt"):
        Path(name).write_text(f"this is {name}\n")
    prompt.type("type l")
    for line in ("type letter", "type letter1.txt", "type letter2.txt", "type letter1.txt"):
        prompt.press("Tab")
        wait_for_line(prompt, "A>" + line)
    prompt.type("\x18TYPE A:NX")
    prompt.press("BSpace", "Tab", "Enter")
    prompt.wait_for("A>TYPE A:NOTES.TXT\nthis is notes.txt")


def test_tab_completes_a_command_from_the_programs_on_the_search_path(prompt):
    Path("subway.txt").touch()
    prompt.type("sub\t")
    wait_for_line(prompt, "A>submit")


def test_the_menu_leaves_the_line_as_it_was(prompt):
    prompt.type("dir")
    wait_for_line(prompt, "A>dir")
    prompt.menu("\x1b")
    wait_for_line(prompt, "A>dir")
    prompt.type("\r")
    prompt.wait_for("NO FILE")


def test_the_menu_quits(prompt):
    prompt.menu("q")
    assert prompt.wait_for_exit() == 0
    prompt.check_restored()


def test_single_keys_arrive_again_after_sigstop_and_fg():
    assemble("terminal/keys.asm", "keys.com")
    with Window(shell="env PS1=shell: bash --norc -i") as window:
        window.wait_for("shell:")
        window.type(f"sh -c 'echo $$ >pid; exec \"$0\" run keys' {shlex.quote(KOFFER)}\r")
        window.wait_for("keys:")
        os.kill(int(Path("pid").read_text()), signal.SIGSTOP)
        window.wait_for("Stopped")
        window.type("fg\r")
        window.wait_until(lambda rows: any(row.startswith("sh -c") for row in rows))
        window.type("z")
        window.wait_for(" 7A")


def test_the_menu_sends_its_own_key():
    assemble("terminal/keys.asm", "keys.com")
    with Window("run", "keys") as window:
        window.wait_for("keys:")
        window.menu("\x1c")
        wait_for_line(window, "keys: 1C")


def test_the_menu_resets_a_machine_that_hangs(prompt):
    assemble(" ld e,1ah\n ld c,2\n call 5\n jr $", "hang.com")
    prompt.type("hang\r")
    prompt.wait_for("Ctrl-\\ menu")
    prompt.menu("r")
    wait_for_line(prompt, "A>")
    assert not prompt.ask("alternate_on")


def test_the_menu_changes_a_disk_or_says_why_not(prompt):
    os.mkdir("other")
    Path("other/found.txt").touch()
    prompt.menu("dB=missing\r")
    prompt.wait_until(lambda rows: any(r.startswith("koffer:") and "missing" in r for r in rows))
    prompt.menu("dB=othex\x7fr\r")
    prompt.wait_for("changed to B=other")
    prompt.type("dir b:\r")
    prompt.wait_for("B: FOUND    TXT")


def test_a_drive_takes_disks_of_other_formats_and_can_be_emptied(prompt):
    for disk_format in ("kpii", "hd8m"):
        koffer("disk", "new", disk_format, "-f", disk_format)
        koffer("run", "-d", f"A={disk_format},format={disk_format}", f"SAVE 1 {disk_format}")
        prompt.menu(f"dB={disk_format},format={disk_format}\r")
        prompt.wait_for(f"changed to B={disk_format}")
        prompt.type("dir b:\r")
        prompt.wait_for(f"B: {disk_format.upper()}")
    prompt.menu("dB=none\r")
    prompt.wait_for("changed to B=none")
    prompt.type("dir b:\r")
    prompt.wait_for("Bdos Err On B: Select")


def test_the_menu_changes_the_clock_even_where_it_has_no_row_of_its_own():
    with Window("--console", "screen", size=(80, 24)) as window:
        window.wait_for("A>")
        window.menu("cfast\r")
        window.wait_until(lambda rows: "'fast' is no clock rate" in rows[23])
        window.menu("c2.5\r")
        window.resize(80, 25)
        window.wait_until(lambda rows: "2.5 MHz" in rows[-1] and not rows[23])


def test_the_menu_saves_screenshots_and_picks_a_name_that_is_free(prompt):
    Path("koffer1.png").write_text("mine")
    prompt.menu("s\r")
    prompt.wait_for("saved koffer2.png")
    prompt.menu("snow.txt\r")
    prompt.wait_for("saved now.txt")
    assert Path("koffer1.png").read_text() == "mine"
    assert Path("koffer2.png").read_bytes().startswith(b"\x89PNG")
    assert Path("now.txt").read_text().rstrip().endswith("\nA>")


@pytest.fixture
def prompt3():
    with Window("boot", "--os", "3") as window:
        wait_for_line(window, "A>")
        yield window


def test_the_cursor_keys_edit_a_command_of_cpm3(prompt3):
    prompt3.type("xir *.cm")
    prompt3.press("Left", "Left", "Right", "o", "Home", "Home", "DC", "d", "End", "End", "x")
    wait_for_line(prompt3, "A>dir *.comx")


def test_up_recalls_a_whole_line_of_cpm3_wherever_the_cursor_is(prompt3):
    prompt3.type("user 1!user 0!dir\r")
    prompt3.wait_for("No File\nA>")
    prompt3.type("abcd\x01\x01")
    prompt3.press("Up")
    wait_for_line(prompt3, "A>user 1!user 0!dir")
    prompt3.press("Down")
    wait_for_line(prompt3, "A>abcd")


def test_tab_follows_the_editor_of_cpm3(prompt3):
    Path("notes.txt").touch()
    prompt3.type("dir no\r")
    prompt3.wait_for("No File\nA>")
    prompt3.type("\x17\t")
    wait_for_line(prompt3, "A>dir notes.txt")
    prompt3.type("\x18dir n!dir\x01\x01\x01\x01\t")
    wait_for_line(prompt3, "A>dir notes.txt!dir")
    prompt3.type("\x0b!setd\t")
    wait_for_line(prompt3, "A>dir notes.txt!setdef")
