"""An image, an archive or a directory that is named without --drive."""

import re
import shlex
from pathlib import Path

import pytest

from archives import library
from disk_support import make, write_files
from guest import program, say
from live import live_prompt
from support import koffer

KINDS = {"games.img": "a disk image", "games.lbr": "an archive", "games": "a directory"}


@pytest.fixture(autouse=True)
def media(own_folder):
    program("PLAY", say("game over"))
    [built] = Path().iterdir()
    files = {"PLAY.COM": built.read_bytes()}
    built.unlink()
    make("games.img", "ibm-3740", files)
    Path("games.lbr").write_bytes(library(files))
    write_files("games", files)


@pytest.mark.parametrize("words", ["{}", "{} --os 3", "--os 3 {},ro", "boot {}"])
@pytest.mark.parametrize("medium", KINDS)
def test_koffer_boots_with_it_in_a(medium, words):
    with live_prompt("local", *words.format(medium).split()) as window:
        window.type("pl\t")
        window.wait_for("A>play")
        window.press("Enter")
        window.wait_for("game over")


def follow_advice(run):
    boot, one_command = (shlex.split(line) for line in re.findall("`koffer (.*?)`",
                                                                  run.stderr.decode()))
    assert b"A: PLAY" in koffer(*boot, keys=b"dir\n").stdout
    return koffer(*one_command).stdout


@pytest.mark.parametrize("folder, status", [("", 1), ("./", 2)])
@pytest.mark.parametrize("medium", KINDS)
def test_run_says_how_to_mount_it(medium, folder, status):
    run = koffer("run", folder + medium, status=status)
    assert run.stderr.decode().startswith(f"koffer: {folder}{medium} is {KINDS[medium]}, and no")
    assert b"A: PLAY" in follow_advice(run)


@pytest.mark.parametrize("command", [["run"], []])
def test_the_advice_has_the_program_that_follows_and_suits_the_shell(command):
    Path("games.img").rename("my games (1).img")
    assert follow_advice(koffer(*command, "my games (1).img", "PLAY", status=2)) == b"game over"


def test_a_program_wins_over_a_directory_of_its_name_and_may_have_any_type():
    program("GAMES", say("the program"))
    assert koffer("run", "games").stdout == b"the program"
    Path("games/PLAY.COM").rename("play.bin")
    assert koffer("run", "./play.bin").stdout == b"game over"
    Path("type").mkdir()
    assert b"no such program or file" in koffer("run", "type", "nothing", status=1).stderr


@pytest.mark.parametrize("words, cause", [("games -d A=games.img", "A: is given twice"),
                                          ("boot games games.img", "mount games.img with -d")])
def test_only_one_goes_into_a(words, cause):
    assert cause in koffer(*words.split(), status=2).stderr.decode()
