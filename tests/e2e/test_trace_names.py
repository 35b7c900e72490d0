"""--trace cpu shows the names of the SYM file beside a program."""

import re
from pathlib import Path

import pytest

from support import assemble, koffer

PROGRAM = " call 0109h\n ld a,9\n ld hl,(0E400h)\n ret\n ld c,12\n jp 5"
SYMBOLS = b"0100 START\t0109 VERSION\t0009 NINE\t\r\n0005 BDOS\tE400 FAR\r\n"
NAMES = [("0100", "START: VERSION"), ("0109", "VERSION:"), ("010B", "BDOS"), ("0005", "BDOS:"),
         ("0105", "FAR")]


def names(*words, verb="run"):
    trace = koffer(verb, "--trace", "cpu", *words)
    return re.findall(r"cpu (\w{4}) .* SP=\w{4} ; (.*)", trace.stderr.decode())


def program(folder=".", symbols=SYMBOLS):
    Path(folder).mkdir(exist_ok=True)
    assemble(PROGRAM, f"{folder}/x.com")
    Path(folder, "x.sym").write_bytes(symbols)


@pytest.mark.parametrize("system", ["2.2", "3"])
def test_labels_and_words_have_names_and_bytes_do_not(system):
    program()
    assert names("--os", system, "X") == NAMES


@pytest.mark.parametrize("command", [["-d", "B=far", "B:X"], ["--path", "far", "X"], ["far/x.com"],
                                     ["--os", "3", "--path", "far", "X"]], ids=" ".join)
def test_the_file_is_the_one_beside_the_program(command):
    program("far")
    Path("x.sym").write_bytes(b"0100 WRONG\r\n")
    assert names(*command) == NAMES


def test_the_file_may_be_on_an_image():
    program("far")
    koffer("disk", "new", "b.img", "-f", "ibm-3740")
    koffer("disk", "put", "b.img", "-f", "ibm-3740", "far/x.com", "far/x.sym")
    assert names("-d", "B=b.img,format=ibm-3740", "B:X") == NAMES


@pytest.mark.parametrize("system", ["2.2", "3"])
def test_names_end_with_their_program(system):
    program()
    assemble(PROGRAM, "y.com")
    assert names("--os", system, "-c", "X", "-c", "Y", "-c", "X", verb="build") == NAMES * 2


@pytest.mark.parametrize("system", ["2.2", "3"])
def test_names_end_when_the_bdos_ends_the_program(system):
    program()
    assemble(" ld c,0\n call 5", "x.com")
    assert names("--os", system, "X") == [("0100", "START:"), ("0102", "BDOS"), ("0005", "BDOS:")]


def test_what_is_no_entry_is_skipped():
    """L80 and LINK list the blank COMMON with no name."""
    program(symbols=b"0103  \t0100 START\t\xff\x1b junk 10105 LONG\n0109 ADD0\t\x1a0108 STALE")
    assert names("X") == [("0100", "START: ADD0"), ("0109", "ADD0:")]
