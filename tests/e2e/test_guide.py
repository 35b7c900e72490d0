"""Types the guide for newcomers, docs/README.md, into a shell."""

import re
from pathlib import Path

from archives import library
from disk_support import make
from guest import program, say
from support import KOFFER, ROOT
from window import Window, wait_until

GUIDE = (ROOT / "docs/README.md").read_text()
PROMPT = r"(?:\$ |> |[A-P]>)"


def steps():
    """Each is a prompt, what is typed at it, and the lines that the guide shows behind that."""
    transcript = "".join(re.findall(r"```console\n(.*?)```", GUIDE, re.S))
    return re.findall(rf"^({PROMPT})(.*)\n((?:(?!{PROMPT}).*\n)*)", transcript, re.M)


def lines_of(window):
    return [row for row in window.rows(scrollback=True) if row]


def answer_to(window, prompt, command):
    wait_until(lambda: lines_of(window)[-1:] == [prompt.strip()], window.text)
    start = len(lines_of(window))
    window.type(command + "\r")

    def until_next_prompt():
        lines = lines_of(window)[start:]
        return lines and re.fullmatch(r"\$|>|[A-P]>", lines[-1]) and lines

    return wait_until(until_next_prompt, window.text)[:-1]


def put_found_software_into(folder):
    game = {"LADDER.COM": program("GAME", say("the game runs\r\n")).read_bytes()}
    make(folder / "games.img", "ibm-3740", game)
    (folder / "games.lbr").write_bytes(library(game))


def test_the_transcripts_are_what_happens():
    Path("build").mkdir()
    Path("build/koffer").symlink_to(KOFFER)
    games_played = 0
    with Window(shell=f"env HOME='{Path.cwd()}' PS1='$ ' PS2='> ' ENV= sh -i") as window:
        for prompt, command, shown in steps():
            if "games.img" in command:
                put_found_software_into(Path("cpm"))
            answer = answer_to(window, prompt, command)
            if command.lower().endswith("ladder"):
                assert answer == ["the game runs"]
                games_played += 1
            else:
                assert [line for line in answer if "compatible with CP/M" not in line] \
                    == shown.splitlines()
    assert games_played == 3


def test_the_commands_of_the_table_do_what_it_says():
    table = dict(re.findall(r"\| ([A-Z][\w .]+) \| `([^`]+)`(?= \|)", GUIDE))
    program("HELLO", say("hello"))
    Path("note.txt").write_text("note\n")
    with Window() as window:
        assert answer_to(window, "A>", table.pop("Run HELLO.COM")) == ["hello"]
        answer_to(window, "A>", table.pop("Copy"))
        answer_to(window, "A>", table.pop("Rename"))
        assert answer_to(window, "A>", table.pop("List some files")) \
            == ["A: NOTE     TXT : OLD      TXT"]
        answer_to(window, "A>", table.pop("Erase"))
        assert [path.name for path in Path().glob("*.txt")] == ["note.txt"]
        answer_to(window, "A>", table.pop("Change the drive"))
        assert lines_of(window)[-1] == "P>"
    assert table == {}
