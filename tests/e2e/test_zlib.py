"""ZLIB."""

from pathlib import Path

import pytest

from assemblers import folder_names, made, tool
from rel import (CODE, STORE_BYTE, common, external, module, postfix, public, rel_file, request,
                 save, sizes)
from utilities import FLOPPY_BYTES, Floppy


def named(name, size=1):
    return module(name, public(name + "1", CODE, 0), public(name + "2", CODE, 0), sizes(size),
                  bytes(size))


A, B, C, NEW_B = named("A"), named("B", 300), named("C"), named("B", 5)


@pytest.fixture(autouse=True)
def modules():
    save("a", A)
    save("bc", B, C)
    save("newb", NEW_B)


@pytest.mark.parametrize("system", ["2.2", "3"])
def test_a_library_is_its_modules_in_a_row(system):
    assert tool("--os", system, "ZLIB", "LIB=A,BC").strip() == ""
    assert made("lib.rel") == rel_file(A, B, C)


@pytest.mark.parametrize("command, expected", [
    ("BC /A A,NEWB", [NEW_B, C, A]), ("BC/D B", [C]), ("BC /D C,B", []), ("BC=BC<C,B>", [C, B]),
    ("BC=A,BC<C> NEWB", [A, C, NEW_B]), ("BC=@LIST", [A, NEW_B]),
])
def test_modules_are_added_replaced_deleted_and_chosen(command, expected):
    Path("list.lnk").write_text("a\nnewb\n")
    tool("ZLIB", command)
    assert made("bc.rel") == rel_file(*expected)


def test_an_irl_file_has_the_index_that_lib_writes():
    large = named("L", 20000)
    save("large", large)
    tool("ZLIB", "LIB.IRL=A,LARGE,BC<C>")
    index, place = b"", 0
    for name, content in [(b"A", A), (b"L", large), (b"C", C)]:
        for entry in (name + b"1", name + b"2"):
            index += bytes([place >> 14, place >> 7 & 127, place & 127]) + entry + b"\xfe"
        place += len(content)
    library = made("lib.irl")
    assert library[:128] == b"\0\2" + bytes(126) and library[256:] == rel_file(A, large, C)
    assert library[128:].startswith(index) and library[128 + len(index) + 3] == 0xFE


def test_an_irl_file_is_changed_and_becomes_a_rel_file_again():
    save("many", *(named(f"M{number}") for number in range(100)))
    tool("ZLIB", "LIB.IRL=MANY")
    tool("ZLIB", "LIB /A A")
    tool("ZLIB", "BACK=LIB")
    assert made("back.rel") == rel_file(*(named(f"M{number}") for number in range(100)), A)


def test_the_list_has_sizes_and_each_symbol_once():
    save("x", A, module("X", request("LIB"), common("C", 1), sizes(5, 0x20), bytes(4),
                        external("A1", CODE, 0), external("A1", CODE, 2), postfix("A2", STORE_BYTE),
                        0, *(public(f"PUBLIC{number}", CODE, 0) for number in range(10))))
    assert tool("ZLIB", "X") == """\
A: code 0001, data 0000
  public  A1 A2
X: code 0005, data 0020
  public  PUBLIC0 PUBLIC1 PUBLIC2 PUBLIC3 PUBLIC4 PUBLIC5 PUBLIC6 PUBLIC7
  public  PUBLIC8 PUBLIC9
  extrn   A1 A2
  common  /C/
  request LIB
"""


@pytest.mark.parametrize("command, message", [
    ("", "a file name is needed"), ("BC=", "a file name is needed"), ("NOPE", "NOPE.REL not found"),
    ("BC=A,NOPE", "NOPE.REL not found"), ("BC /D B,A", "BC.REL has no module A"),
    ("BC=A<B>", "A.REL has no module B"), ("BC=A<A", "a module's name is needed"),
    ("BC /D", "a module's name is needed"), ("BC /Q", "not understood: /Q"),
    ("BC A", "not understood: A"),
])
def test_a_wrong_command_is_explained_and_changes_nothing(command, message):
    assert message in tool("ZLIB", command, status=1)
    assert made("bc.rel") == rel_file(B, C) and folder_names() == ["a.rel", "bc.rel", "newb.rel"]


def test_a_full_disk_leaves_the_older_library():
    files = {"lib.rel": rel_file(A), "filler": bytes(FLOPPY_BYTES - 3 * 1024)}
    floppy = Floppy(files)
    save("large", named("L", 5000))
    output = tool(*floppy.options, "ZLIB", "B:LIB /A LARGE", status=1)
    assert output == "ZLIB: cannot write B:LIB.REL: the disk is full\n"
    assert floppy.files() == files
