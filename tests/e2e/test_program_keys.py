"""The editing keys do what they say in programs that want other codes than WordStar 3's."""

import os
import zlib
from pathlib import Path

import pytest

from full_screen import build_editor, build_game
from guest import CONIN, CONST, bdos, bios, program, say
from network import serve
from screens import WAIT, build_program
from support import assemble
from window import Window, wait_until

EDITORS = {
    "wordstar3": dict(left=0x13, right=0x04, erase_back=0x7F, erase_here=0x07),
    "wordstar4": dict(left=0x13, right=0x04, erase_back=0x08, erase_here=0x7F),
    "supercalc": dict(left=0x13, right=0x04, erase_here=0x18),
    "te": dict(left=0x13, right=0x04, erase_back=0x08, erase_here=0x7F, home=0x16, end=0x01,
               marks=True),
    "kaypro": dict(left=0x08, right=0x0C, erase_back=0x7F, erase_here=0x07, marks=True),
    "mixed": dict(left=0x08, right=0x04, erase_back=0x7F, erase_here=0x07),
    "emacs": dict(left=0x02, right=0x06, erase_back=0x7F, erase_here=0x04, home=0x01, end=0x05),
}


def wait_for_text(window, text, column):
    wait_until(lambda: (window.rows()[2], window.cursor()) == (text, (2, column)),
               lambda: (window.text(), window.cursor()))


def start(window, text):
    wait_for_text(window, "", 0)
    window.type(text)
    wait_for_text(window, text, len(text))


@pytest.mark.parametrize("system", ["2.2", "3"])
@pytest.mark.parametrize("editor", EDITORS)
def test_backspace_delete_and_the_arrows_edit_in_any_editor(editor, system):
    build_editor(**EDITORS[editor])
    with Window("run", "--os", system, "editor") as window:
        start(window, "abcdefg")
        for keys, text, column in [("BSpace", "abcdef", 6), ("Left Left Left", "abcdef", 3),
                                   ("BSpace", "abdef", 2), ("Right", "abdef", 3),
                                   ("DC", "abdf", 3)]:
            window.press(*keys.split())
            wait_for_text(window, text, column)


@pytest.mark.parametrize("editor", ["te", "emacs"])
def test_home_and_end_find_their_keys(editor):
    build_editor(**EDITORS[editor])
    with Window("run", "editor") as window:
        start(window, "one two")
        window.press("Home")
        wait_for_text(window, "one two", 0)
        window.press("End")
        wait_for_text(window, "one two", 7)


def test_a_key_that_an_editor_lacks_types_nothing():
    build_editor(**EDITORS["kaypro"])
    with Window("run", "editor") as window:
        start(window, "one")
        window.press("Left", "End", "Home", "PageUp", "IC", "C-Left")
        window.type("x")
        wait_until(lambda: "x" in window.rows()[2])
        assert window.rows()[2].replace("x", "") == "one"


def test_home_does_not_delete_a_line_that_has_a_twin():
    """As in VDO, it has no key for Home, and Ctrl-Y takes the cursor furthest."""
    program("TWINS", say("\x1a\x1b=!!\rtwin\r\ntwin\r\nend\x1b=!#") +
            f"more: {bios(CONIN)} cp 19h; jr z,delete; cp '!'; jr nz,more; call put; jr more;"
            "delete:" + say("\x1b=\" end \r\n   \x1b=! ") + "jr more")
    with Window("run", "twins") as window:
        window.wait_for("end")
        window.press("Home")
        window.type("!")
        assert window.wait_for("!")[1:4] == ["twi!", "twin", "end"]


def test_down_does_not_insert_a_line():
    """As in EXPRESS, Ctrl-X pushes the text down, which is no figure, and Ctrl-J is Down."""
    program("PUSH", say("\x1a\x1b=! one\r\n[end]\x1b=! ") +
            f"more: {bios(CONIN)} cp 18h; jr z,insert; cp 10; call z,put; cp '!'; call z,put;"
            "jr more; insert:" + say("   \r\none  \r\n[end]\x1b=! ") + "jp more")
    with Window("run", "push") as window:
        window.wait_for("end")
        window.press("Down")
        window.type("!")
        assert window.wait_for("!")[1:4] == ["one", "!end]", ""]


def test_delete_at_the_end_of_a_line_leaves_that_line():
    build_editor(**EDITORS["kaypro"])
    with Window("run", "editor") as window:
        start(window, "one")
        window.press("DC")
        window.type("!")
        assert window.wait_for("!")[2] == "one!"


def test_a_prefix_that_is_typed_is_not_sent():
    """As in te, Ctrl-Q is typed as a question mark, and Ctrl-R goes to the top."""
    program("PREFIX", say("\x1a\x1b=\" text") +
            f"more: {bios(CONIN)} cp '!'; call z,put; cp 12h; jr z,top; cp 11h; jr nz,more;" +
            say("?") + "jr more; top:" + say("\x1e") + "jr more")
    with Window("run", "prefix") as window:
        wait_for_text(window, "text", 4)
        window.press("C-Home")
        window.type("!")
        assert window.wait_for("!")[2] == "text!"


def build_overtyper(other):
    """It knows the VT100's Right, and does `other` with the last byte of any other sequence."""
    program("OVER", say("\x1b[2J\x1b[3;1Hsome text\x1b[3;1H") +
            f"more: {bios(CONIN)} cp '!'; call z,put; cp 27; jr nz,more;"
            f"sequence: {bios(CONIN)} cp '['; jr z,sequence; cp 'A'; jr c,sequence;"
            f"cp 'C'; jr z,right; cp 'E'; jr c,more; {other} jp more;"
            "right:" + say("\x1b[C") + "jp more")


@pytest.mark.parametrize("other, key", [("call put;", "PageDown"), (say("\x1b[9;1H*"), "Home")],
                         ids=["overtypes", "leaves the text"])
def test_a_sequence_that_an_editor_does_not_know_is_not_sent(other, key):
    """VEDIT types its last byte over the text, and WordMaster goes to its command line."""
    build_overtyper(other)
    with Window("run", "over") as window:
        window.wait_for("some text")
        window.press("Right")
        wait_for_text(window, "some text", 1)
        window.press(key)
        window.type("!")
        assert window.wait_for("!")[2] == "s!me text"


def test_backspace_erases_in_an_editor_that_steps_from_home_in_place_of_addresses():
    build_editor(**EDITORS["wordstar3"], steps=True)
    with Window("run", "editor") as window:
        start(window, "abc")
        window.press("BSpace")
        wait_for_text(window, "ab", 2)


def test_backspace_erases_in_the_midst_of_a_burst():
    build_editor(**EDITORS["wordstar4"])
    with Window("run", "editor") as window:
        wait_for_text(window, "", 0)
        window.type("abc\x7fd")
        wait_for_text(window, "abd", 3)


def test_a_telnet_client_gets_the_programs_backspace_too():
    build_editor(**EDITORS["wordstar4"])
    with serve("--run", "editor") as server, server.connect() as client:
        client.until(b"\x1b[3;1H")
        client.send(b"abc")
        client.until(b"abc")
        client.send(b"\x7f")
        client.until(b"\x1b[3;3H")


@pytest.mark.parametrize("option, value, key, text, column", [
    ("--backspace", "del", "BSpace", "abc", 3),
    ("--keys", "wordstar", "Left", "abc", 3),
    ("--keys", "emacs", "Left", "abc", 2),
])
def test_an_option_fixes_the_code(option, value, key, text, column):
    build_editor(left=0x02, right=0x06, erase_back=0x08)
    with Window("run", option, value, "editor") as window:
        start(window, "abc")
        window.press(key)
        window.type("!")
        wait_for_text(window, text[:column] + "!" + text[column:], column + 1)


@pytest.mark.parametrize("left, right", ["46", "ad", "hl", "\b\f"])
def test_the_arrows_steer_a_game(left, right):
    build_game(left, right)
    with Window("run", "game") as window:
        window.wait_for("period speed")
        window.press("Right")
        window.wait_until(lambda rows: rows[5].find("p") > 40)
        window.press("Left")
        window.wait_until(lambda rows: 0 <= rows[5].find("p") < 35)


def test_the_arrows_steer_a_game_at_a_clock_that_is_given():
    build_game()
    with Window("run", "--clock", "2.5", "game") as window:
        window.wait_until(lambda rows: "p" in rows[5])
        window.press("Right")
        window.wait_until(lambda rows: rows[5].find("p") > 40)


def test_trying_a_key_leaves_the_disk_and_the_printer_alone():
    """Each key makes a file of its name, and is printed."""
    program("MAKER", say("\x1b=%%?") + f"more: {bios(CONIN)} cp '.'; jp z,0; push af; ld e,a;"
            "ld c,5; call 5; pop af; or 40h; and 5fh; ld (fcb+1),a; xor a; ld (fcb+12),a;"
            f"ld de,fcb; ld c,22; call 5; {bdos(16, 'fcb')} jr more",
            "fcb: db 0,'?       KEY'\n ds 24")
    with Window("run", "--printer", "file:paper", "maker") as window:
        window.wait_for("?")
        window.press("Right")
        window.type(".")
        assert window.wait_for_exit() == 0
    assert [path.name.upper() for path in Path().glob("*.[Kk][Ee][Yy]")] == ["D.KEY"]
    assert Path("paper").read_bytes() == b"\x04"


def build_hasty():
    """As dBASE II does, it drops a key that is there while it echoes one."""
    program("HASTY", say(">") + f"more: {bios(CONIN)} push af; {bios(CONST)} or a; jr z,echo;"
            f"{bios(CONIN)} echo: pop af; call put; jr more")


@pytest.mark.parametrize("text", ["ap", "APPEND", "a longer line of text"])
def test_a_burst_of_keys_loses_none(text):
    build_hasty()
    with Window("run", "hasty") as window:
        window.wait_for(">")
        window.type(text)
        window.wait_for(">" + text)


@pytest.mark.parametrize("pieces", [[b"APPEND"], [b"USE", b" ST", b"OCK"], [b"a longer paste"]])
@pytest.mark.parametrize("options", [[], ["--terminal", "raw"]])
def test_a_paste_over_telnet_loses_none(pieces, options):
    build_hasty()
    with serve("--run", "hasty", *options) as server, server.connect() as client:
        client.until(b">")
        for piece in pieces:
            client.send(piece)
        assert client.read(len(b"".join(pieces))) == b"".join(pieces)


def test_stray_codes_among_ansi_ones_leave_the_screen_alone():
    build_program(b"\x1b[H\x1b[J\x1b[01;05Hstatus\x1b;A\x1b[02;01Hruler\x1b;I\x1a\x1bE"
                  b"\x1b[04;01Htext", WAIT)
    with Window("run", "program") as window:
        assert window.wait_for("text")[:4] == ["    status", "ruler", "", "text"]


def choose(window, keys, shown):
    window.menu("t" + keys)
    window.wait_for(shown)


def test_the_menu_changes_backspace_and_the_arrows():
    keys = assemble("terminal/keys.asm", "keys.com")
    with Window("run", keys) as window:
        window.wait_for("keys:")
        choose(window, "bbaaa", "Backspace: del  a arrows: adm3a")
        window.press("Enter", "BSpace", "Right")
        window.wait_for("keys: 7F 0C")


def test_the_menu_changes_the_terminal_of_one_program_until_the_run_ends():
    build_program(b"\x1a\x1b=  old text\x1b=  \x1bYnew", WAIT)  # a TeleVideo's erasure
    Path("other.com").write_bytes(Path("program.com").read_bytes().replace(b"new", b"NEW"))
    with Window("--terminal", "adm3a") as window:
        for command, choice, row in [("program", "tt", "new text"), ("program", "", "new"),
                                     ("other", "", "NEW text")]:
            wait_until(lambda: window.text().endswith("A>"), window.text)
            window.type(command + "\r")
            window.wait_until(lambda rows: rows[0] == row and "menu" in rows[24])
            if choice:
                choose(window, choice, "type: tvi925")
                window.press("Enter")
            window.type(" ")


@pytest.fixture
def choices(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    return tmp_path / "config/koffer/terminals"


def backspace_of(*args):
    with Window("run", *args) as window:
        window.wait_for("keys:")
        window.press("BSpace")
        window.type(" ")
        window.wait_for(" 20")
        return window.text()


def test_a_remembered_choice_holds_for_that_program_in_later_runs(choices):
    code = assemble("terminal/keys.asm", "keys.com").read_bytes().ljust(128, b"\0")
    Path("keys.com").write_bytes(code)
    Path("renamed.com").write_bytes(code)
    Path("other.com").write_bytes(code[:-1] + b"\1")
    choices.parent.mkdir(parents=True)
    choices.write_text("# mine\r\n00000001 keys=emacs\r\n")
    for _ in range(2):
        with Window("run", "--backspace", "bs", "keys") as window:
            window.wait_for("keys:")
            choose(window, "br", "remembered for KEYS")
    assert choices.read_text().splitlines() == [
        "# mine", "00000001 keys=emacs",
        f"{zlib.crc32(code):08X} terminal=auto keys=auto backspace=del  # KEYS"]
    assert backspace_of("renamed") == "keys: 7F 20"
    assert backspace_of("other") == "keys: 08 20"
    assert backspace_of("--backspace", "bs", "keys") == "keys: 08 20"


@pytest.mark.parametrize("line, complaint", [
    ("KEYS backspace=del", "line 2: it must start with a checksum"),
    ("00000001 backspace=tab", "line 2: --backspace does not know 'tab'"),
    ("00000001 colour=red", "line 2: 'colour' is none of"),
    ("00000001 terminal=raw", "line 2: terminal=raw can only be given as an option"),
])
def test_a_mistake_among_the_remembered_choices_is_named(choices, line, complaint):
    assemble("terminal/keys.asm", "keys.com")
    choices.parent.mkdir(parents=True)
    choices.write_text(f"\n{line}\n")
    assert complaint in backspace_of("keys").replace("\n", "")


def test_a_choice_that_cannot_be_remembered_says_why(choices):
    assemble("terminal/keys.asm", "keys.com")
    Path(os.environ["XDG_CONFIG_HOME"]).write_text("no folder")
    with Window("run", "keys", size=(200, 25)) as window:
        window.wait_for("keys:")
        choose(window, "br", "Not a directory")
