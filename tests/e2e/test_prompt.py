"""Editing, history and completion at the prompt, in a real terminal and through telnet."""

import os
import random
import stat
from contextlib import ExitStack
from pathlib import Path

import pytest

from live import PLACES, SYSTEMS, live_prompt, telnet_to, wait_for_line
from network import at_prompt, serve
from support import assemble, koffer
from window import Window, wait_until


@pytest.fixture(autouse=True)
def tail_program(own_folder):
    assemble("terminal/tail.asm", "tail.com")


@pytest.fixture(params=[(place, system) for place in PLACES for system in SYSTEMS], ids="-".join)
def prompt(request):
    place, system = request.param
    with live_prompt(place, "--os", system) as window:
        yield window


def follow(window, *steps):
    """Each step is tmux's names of some keys, and how the line then reads."""
    for keys, line in steps:
        window.press(*keys.split())
        wait_for_line(window, "A>" + line)


def enter(window, command):
    """Runs TAIL with a word that has not been used yet."""
    window.type(command + "\r")
    window.wait_for(f" {command.split()[-1].upper()}]")
    wait_for_line(window, "A>|")


def history_file():
    return Path(os.environ["XDG_STATE_HOME"], "koffer/history")


def test_the_cursor_keys_edit_a_command(prompt):
    prompt.type("xail one tree")
    follow(prompt,
           ("Left Left Left Left Right", "xail one t|ree"), ("h", "xail one th|ree"),
           ("Home Left", "|xail one three"), ("BSpace DC", "|ail one three"),
           ("t", "t|ail one three"), ("C-Right C-Right", "tail one| three"),
           ("BSpace BSpace BSpace", "tail | three"), ("2", "tail 2| three"),
           ("End Right DC", "tail 2 three|"), ("C-Left", "tail 2 |three"),
           ("PageUp PageDown IC F1 Left", "tail 2| three"))
    prompt.press("Enter")
    prompt.wait_for("A>tail 2 three\n[ 2 THREE]")


def test_random_editing_gives_the_line_that_a_list_of_letters_would(prompt):
    choose = random.Random(19).choice
    line, place = list("tail "), 5
    keys = [choose(["Left", "Left", "Right", "Home", "End", "DC", "BSpace", *"abcdefg"])
            for _ in range(100)]
    for key in keys:
        if key == "BSpace" and place > 0:
            place -= 1
            del line[place]
        elif key == "DC":
            del line[place:place + 1]
        elif len(key) == 1:
            line.insert(place, key)
            place += 1
        moves = {"Left": place - 1, "Right": place + 1, "Home": 0, "End": len(line)}
        place = min(max(moves.get(key, place), 0), len(line))
    prompt.type("tail ")
    text = "".join(line)
    follow(prompt, (" ".join(keys), f"{text[:place]}|{text[place:]}"),
           ("Home t a i l Space", f"tail |{text}"))
    prompt.press("Enter")
    prompt.wait_for(f"[ {text.upper()}]")


def test_a_recalled_command_can_be_edited_and_the_new_one_comes_back(prompt):
    enter(prompt, "tail one")
    enter(prompt, "tail two")
    prompt.type("new")
    follow(prompt, ("Left", "ne|w"), ("Up", "tail two|"), ("Home Up Up", "tail one|"),
           ("Down Down Down", "new|"), ("Up Up Left Left Left d", "tail d|one"))
    prompt.press("Enter")
    prompt.wait_for("[ DONE]")


def test_tab_completes_the_word_at_the_cursor(prompt):
    prompt.type("ta ta x")
    follow(prompt, ("Left Left", "ta ta| x"), ("Tab", "ta tail.com| x"),
           ("Home Right Right Tab", "tail| tail.com x"))
    prompt.press("Enter")
    prompt.wait_for("[ TAIL.COM X]")


def test_a_paste_lands_at_the_cursor(prompt):
    prompt.type("tail ad")
    follow(prompt, ("Left", "tail a|d"))
    prompt.paste("b and then c\ntail second\n")
    prompt.wait_for("[ AB AND THEN CD]")
    prompt.wait_for("[ SECOND]")


def test_keys_that_were_typed_before_the_prompt_are_part_of_the_line(prompt):
    assemble("wait: ld c,11\n call 5\n or a\n jr z,wait\n ret", "await.com")
    prompt.type("await\r")
    wait_until(lambda: prompt.cursor()[1] == 0)
    prompt.type("ai")  # the BDOS holds the first, and has yet to read the second
    wait_for_line(prompt, "A>ai|")
    follow(prompt, ("l Home t", "t|ail"))


def test_a_program_gets_the_keys_that_follow_its_command_at_once(prompt):
    assemble("terminal/keys.asm", "keys.com")
    prompt.type("keys")
    wait_for_line(prompt, "A>keys|")
    prompt.type("\r\t\x1b[A")
    prompt.wait_for("keys: 09 05")


@pytest.mark.parametrize("place", PLACES)
def test_the_control_keys_of_cpm22_keep_their_meaning_in_the_middle_of_a_line(place):
    with live_prompt(place) as prompt:
        prompt.type("abcd")
        follow(prompt, ("Left Left C-a", "ab^A|cd"), ("Left", "ab|^Acd"), ("C-x", "|^Acd"),
               ("DC", "|cd"))
        prompt.press("C-r")
        wait_for_line(prompt, "  |cd")
        prompt.press("C-u", "x")
        wait_for_line(prompt, "  x|")
        follow(prompt, ("Home C-c", "|"))


def test_an_edit_never_fills_the_buffer_which_would_start_the_command():
    with live_prompt("local") as prompt:
        prompt.type("tail " + "x" * 120)
        prompt.press("Home", "C-Right", "Right", "1", "2", "3")
        prompt.wait_until(lambda rows: "A>tail 1" + "x" * 72 in rows and "x" * 48 in rows)
        wait_until(lambda: prompt.cursor()[1] == 8)
        prompt.press("Enter")
        prompt.wait_for("[ 1" + "X" * 77 + "\n" + "X" * 43 + "]")


@pytest.mark.parametrize("options", ["--console screen", "-m dsk780 --console stdio",
                                     "-m mc8030 --console stdio"])
def test_a_command_is_edited_on_the_screen_and_on_a_serial_console(options):
    with Window("-d", "A=.", *options.split()) as window:
        window.wait_for("A>")
        window.type("ail ac")
        window.press("Left", "b", "Home", "t")
        window.wait_for("A>tail abc")
        wait_until(lambda: window.cursor()[1] == 3, window.text)
        window.press("Enter")
        window.wait_for("[ ABC]")


@pytest.mark.parametrize("machine", ["dsk780", "mc8030"])
def test_the_cursor_is_marked_on_a_machines_own_screen(machine):
    with Window("-m", machine, "-d", "A=.", size=(90, 34)) as window:
        window.wait_for("A>")
        window.type("tail ac")
        window.press("Left")
        wait_until(lambda: "A>tail a\x1b[7mc" in window.text(attributes=True), window.text)
        window.type("b\r")
        window.wait_for(" ABC")


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_menu_leaves_the_text_behind_the_cursor(system):
    with live_prompt("local", "--os", system) as window:
        window.type("abcd")
        follow(window, ("Left Left", "ab|cd"))
        window.menu("\x1b")
        wait_for_line(window, "A>ab|cd")


def test_a_script_has_only_the_editor_of_the_bdos():
    output = koffer(keys=b"tail a\x1b[Db\tc\ntail \x1b[A\n").stdout
    assert b"A>tail a^[[Db   c\n" in output and b"A>tail ^[[A\n" in output
    assert not history_file().parent.exists()


def test_the_history_lasts_between_runs_and_is_private():
    with live_prompt("local") as first:
        enter(first, "tail one")
        enter(first, " tail secret")
        follow(first, ("Up", " tail secret|"))
    with live_prompt("local", "--os", "3") as second:
        follow(second, ("Up", "tail one|"))
    assert stat.S_IMODE(history_file().stat().st_mode) == 0o600


def test_without_the_variable_the_history_is_in_the_home_directory():
    with live_prompt("local", env=["-u", "XDG_STATE_HOME", f"HOME={Path.cwd()}"]) as window:
        enter(window, "tail one")
    assert Path(".local/state/koffer/history").read_text() == "tail one\n"


def test_several_koffers_lose_no_command_even_as_the_file_is_replaced():
    history_file().parent.mkdir(parents=True)
    history_file().write_text("old\n" * 6300)
    commands = [[f"tail {who}{n}" for n in range(30)] for who in "abc"]
    with ExitStack() as stack:
        windows = [stack.enter_context(live_prompt("local")) for _ in commands]
        for window, lines in zip(windows, commands):
            window.paste("\n".join(lines) + "\n")
        for window, lines in zip(windows, commands):
            window.wait_for(f"[ {lines[-1][5:].upper()}]\nA>")
    older, newer = (history_file().with_suffix(ending).read_text() for ending in (".old", ""))
    assert "old" not in newer
    assert sorted((older + newer).splitlines()) == ["old"] * 6300 + sorted(sum(commands, []))


def test_only_whole_and_harmless_lines_of_a_damaged_history_are_recalled():
    history_file().parent.mkdir(parents=True)
    history_file().with_suffix(".old").write_text("x" * 60000 + "\ntail first\r\n")
    history_file().write_bytes(b"era *.*\x8d\n" + b"y" * 127 + b"\n\n\x03\na\0b\ntail last")
    with live_prompt("local") as window:
        follow(window, ("Up", "tail last|"), ("Up Up", "tail first|"), ("C-x", "|"))
        enter(window, "tail next")
    assert history_file().read_bytes().endswith(b"\ntail last\ntail next\n")


def test_a_history_that_cannot_be_stored_is_told_once_and_still_recalled():
    Path(os.environ["XDG_STATE_HOME"]).touch()
    with live_prompt("local", size=(200, 25)) as window:
        enter(window, "tail one")
        enter(window, "tail two")
        follow(window, ("Up Up", "tail one|"))
        told = f"koffer: cannot keep the history in {history_file()}: Not a directory"
        assert window.rows().count(told) == 1


def test_a_client_sees_neither_the_hosts_history_nor_the_last_clients():
    history_file().parent.mkdir(parents=True)
    history_file().write_text("tail host\n")
    with serve() as server:
        with telnet_to(server) as first:
            enter(first, "tail one")
            follow(first, ("Up Up", "tail one|"), ("C-x", "|"))
        server.wait_for_log("left")
        with telnet_to(server) as second:
            follow(second, ("Up x", "x|"))
    assert history_file().read_text() == "tail host\n"


def test_a_client_has_a_thousand_bytes_of_history():
    with serve() as server, at_prompt(server) as client:
        for number in range(100):
            client.command(f"tail {number:014}")  # 20 bytes, with its end
        client.send(b"\x1b[A" * 100 + b"\r")
        assert client.until(b"]").endswith(b"[ %014d]" % 50)


def test_a_flood_of_editing_keys_is_not_multiplied():
    with serve() as server, at_prompt(server) as client:
        client.command("tail " + "x" * 120)
        client.send(b"\x1b[A\x1b[B" * 500 + b"\x18tail end\r")
        assert client.until(b"[ END]").count(b"x" * 120) < 250


def test_a_flood_of_tabs_starts_only_a_few_searches():
    with serve() as server, at_prompt(server) as client:
        client.send(b"\x1b[Htail" + b" ta\t" * 10 + b"\r")
        assert client.until(b"]").endswith(b"[" + b" TAIL.COM" * 4 + b" TA" * 6 + b"]")
