"""ZLINK's command line, layouts, outputs and errors."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from assemblers import folder_names, in_records, made, made_text, tool
from rel import (ABSOLUTE, ADD, CODE, COMMON, DATA, DIVIDE, HIGH, LOW, MODULO, MULTIPLY, NEGATE,
                 NOT, STORE_BYTE, STORE_WORD, SUBTRACT, Word, at, chain_address, common, extension,
                 external, hex_bytes, module, plus, postfix, public, request, save, select, sizes)
from support import ROOT, assemble
from utilities import FLOPPY_BYTES, Floppy, build

ZERO = bytes(2)
A = module("A", public("AA", CODE, 0), common("X", 2), common(" ", 1), sizes(9, 3), 0xA1, plus(2),
           ZERO, ZERO, Word(DATA, 0), select("X"), Word(COMMON, 0), at(DATA, 0), 0xD1,
           at(COMMON, 0), b"\xc1\xc1", select(" "), at(COMMON, 0), 0xC3, external("BB", CODE, 1),
           external("CC", CODE, 3))
B = module("B", public("BB", CODE, 0), public("CC", ABSOLUTE, 7), public("$MEMRY", CODE, 1),
           common("Y", 1), common("X", 1), sizes(9, 1), 0xB1, ZERO, select("X"), Word(COMMON, 1),
           at(DATA, 0), 0xD2, select("Y"), at(COMMON, 0), 0xC2)
S = module("S", sizes(2, 1), b"\1\2", at(DATA, 0), 0xD1, start=Word(CODE, 1))
FIXED = module("FIXED", sizes(1), 5, at(ABSOLUTE, 0x110), 0xAB)
GREET = module("GREET", sizes(9, 3), 0x11, Word(DATA, 0), b"\xcd", ZERO, b"\xc3", ZERO, at(DATA, 0),
               b"hi$", external("SAY", CODE, 4), start=Word(CODE, 0))
SAY = module("SAY", public("SAY", CODE, 0), sizes(5), b"\x0e\x09\xc3\x05\x00")


@pytest.fixture(autouse=True)
def modules():
    for name, content in [("a", A), ("b", B), ("s", S), ("fixed", FIXED)]:
        save(name, content)


def link(command, *options, status=0):
    return tool(*options, "ZLINK", command, status=status).replace("\r", "")


def refusal(command):
    before = folder_names()
    output = link(command, status=1)
    assert folder_names() == before
    return output


def needing(name, *wanted):
    """A module that defines its own name, and is a word for each that it wants."""
    return module(name, public(name, CODE, 0), sizes(2 * len(wanted) + 1), ZERO * len(wanted), 0xC9,
                  *(external(each, CODE, 2 * index) for index, each in enumerate(wanted)))


def order(command):
    return re.findall(r"code +\S+, module (\w+)", link(command + " /M"))


@pytest.mark.parametrize("options", [[], ["--os", "3"], ["-m", "dsk780-20", "-d", "A=."]],
                         ids=" ".join)
def test_a_program_is_named_after_its_first_file_and_runs(options):
    save("greet", GREET)
    save("say", SAY)
    assert link("GREET,SAY", *options).strip() == ""
    assert tool(*options, "GREET").strip() == "hi"


# What L80 3.44 and LINK 1.31 make of the same files, with zeros where they leave memory as it was.
@pytest.mark.parametrize("command, expected", [
    ("A,B", "000000 c1c1c3d10000 a1160107000601 0301 c2d2 b11d010401 00000000"),
    ("/P:100,A,B", "c1c1c3d10000 a1130107000301 0001 c2d2 b11a010101 00000000"),
    ("/P:100,/D:118,A,B", "a10b0107001b011801 b120011901" + "00" * 10 + "c1c1c3d10000c2d2"),
    ("S", "c30501 d1 0102"),
    ("/P:100,S", "d1 0102"),
    ("S/P:108,B", "c30a01 0000000000 d10102 c200d2 b117010d01 00000000"),
    ("FIXED,S", "c31301 05" + "00" * 12 + "ab d10102"),
    ("A,B/L", "a10b01070016011201 b11a011301 00000000 c1c1c3c2 d10000d2"),
    ("S/L", "c30401 0102 d1"),
])
def test_the_layouts_are_those_of_l80_and_link(command, expected):
    link("OUT=" + command)
    assert made("out.com") == in_records(bytes.fromhex(expected))


def test_digital_researchs_run_time_library_gets_the_layout_of_link():
    save("x", module("X", public("?MEMRY", CODE, 0), sizes(2), ZERO))
    link("S,X")
    assert made("s.com") == in_records(bytes.fromhex("c30401 0102 0801 d1"))


def test_a_command_line_of_l80_is_understood():
    link("S,B,OUT/N/X/Y/E")
    assert hex_bytes(made_text("out.hex"))[1] == 0x105 and "0109 BB" in made_text("out.sym")


def test_a_program_that_would_start_in_its_data_is_warned_of():
    assert "warning: A.COM starts in its data" in link("A,B")
    save("x", module("X", common("C", 1), sizes(1), 0xC9))
    assert "warning: X.COM starts in its data" in link("X")
    assert link("A,B/L") == link("A,B/E:AA") == link("/D:200,A,B") == ""


def test_a_symbol_may_be_the_start():
    save("lib", SAY)
    link("S,LIB/S/E:SAY")
    assert made("s.com")[:3] == b"\xc3\x06\x01"
    assert refusal("S/E:NOPE") == "ZLINK: the start, NOPE, is undefined\n"


def test_hex_has_only_the_bytes_that_were_given():
    link("A,B /H /P:0 /D:8000H")
    loaded, _ = hex_bytes(made_text("a.hex"))
    assert sorted(loaded) == [*range(14), *range(0x8000, 0x8004), 0x8006, 0x8007]


def test_another_type_is_an_image_from_the_lowest_address_up_to_the_last():
    link("ROM.BIN=S /P:FFFD")
    assert made("rom.bin") == in_records(b"\xd1\1\2")
    assert "S.REL, module S: the program goes beyond FFFFh" in refusal("X.BIN=S /P:FFFE")


def test_a_chain_may_end_at_address_zero():
    save("x", module("X", sizes(4), ZERO, Word(CODE, 0), external("SAY", CODE, 2)), SAY)
    link(".BIN=X /P:0")
    assert made("x.bin")[:4] == b"\4\0\4\0"


def test_trimming_leaves_reserved_space_out():
    save("x", module("X", sizes(1000), 0xC9))
    link("X")
    link("Y=X/T")
    link(".PRL=X/T/A:100")
    assert (len(made("x.com")), len(made("y.com"))) == (1024, 128)
    assert made("x.prl")[:6] == b"\0\1\0\0" + (0x100 + 999).to_bytes(2, "little")


@pytest.mark.parametrize("command, header, code, bits", [
    ("OUT.PRL=A,B", "001a", "a10b01070016011201b11a01130100000000c1c1c3c2d10000d2", "2a940000"),
    ("OUT.RSX=A,B", "001a", "a10b01070016011201b11a01130100000000c1c1c3c2d10000d2", "22940000"),
    ("OUT.SPR=S", "0006", "c304000102d1", "20"),
    ("OUT.SPR=A,B/B", "00080100000000000000 1200",
     "a10b00070004010001b108010101".ljust(512, "0") + "c1c1c3c2d10000d2", "2a94".ljust(66, "0")),
], ids=["PRL", "RSX", "SPR", "banked"])
def test_page_relocatable_files_are_those_of_link(command, header, code, bits):
    """But for the bit of $MEMRY, which LINK leaves clear, and in an RSX that of CC."""
    link(command)
    assert made(command[:7].lower()).rstrip(b"\x1a") == bytes.fromhex(header).ljust(
        256, b"\0") + bytes.fromhex(code + bits)


def test_cpm3_loads_an_rsx_and_passes_calls_through_it():
    """It sets bit 5 of E, which makes a letter small."""
    prefix = [bytes(6), 0xC3, Word(CODE, 27), 0xC3, ZERO, ZERO, b"\xff\0SMALL   \0\0\0"]
    save("small", module("SMALL", sizes(39), *prefix, b"\x79\xfe\2\xc2", Word(CODE, 9),
                         b"\xcb\xeb", 0xC3, Word(CODE, 9)))
    link(".RSX=SMALL")
    assemble(" ld c,2\n ld e,'Q'\n call 5\n rst 0", "plain.com")
    subprocess.run([sys.executable, ROOT / "tools/attach_extension.py", "plain.com", "small.rsx",
                    "both.com"], check=True)
    assert tool("--os", "3", "BOTH").strip() == "q"


def test_the_map_and_the_symbol_file_are_in_the_order_of_addresses():
    assert link("A,B/M/Y/E:AA") == """\
0103-0104 common   A.REL, module A, /X/
0105-0105 common   A.REL, module A, / /
0106-0108 data     A.REL, module A
0109-0111 code     A.REL, module A
0112-0112 common   B.REL, module B, /Y/
0113-0113 data     B.REL, module B
0114-011C code     B.REL, module B
0100-011C A.COM, starts at 0109
0007 CC         0109 AA         0114 BB         0115 $MEMRY
"""
    assert made_text("a.sym") == "0007 CC\t0109 AA\t0114 BB\t0115 $MEMRY\n"
    assert "*0114 BB" in tool("ZDB", "A", keys=b"gbb-1,.bb\nxp,.bb\nu0\ng0\n")


def test_a_common_block_is_as_large_as_its_largest_use():
    save("x", module("X", common("C", 1), sizes(1), 1), module("Y", common("C", 5), sizes(1), 2))
    link("X/P:100")
    assert made("x.com")[:7] == bytes(5) + b"\1\2"


def test_sizes_may_come_last_and_chains_may_want_a_location():
    """As compilers write them."""
    save("x", module("X", 0xC3, ZERO, 0xC3, Word(CODE, 1), chain_address(CODE, 4), Word(DATA, 1),
                     sizes(8, 2)))
    link("X/P:100")
    assert made("x.com")[:10] == bytes.fromhex("0000 c30801 c30801 0101")


@pytest.mark.parametrize("terms, value", [
    (["V", HIGH], 0x12), (["V", LOW], 0x34), (["V", NOT], 0xEDCB), (["V", NEGATE], 0xEDCC),
    (["V", Word(CODE, 4), SUBTRACT], 0x1130), (["V", "V", ADD], 0x2468),
    (["V", Word(ABSOLUTE, 3), MULTIPLY], 0x369C), (["V", Word(ABSOLUTE, 7), MODULO], 5),
    (["V", NEGATE, Word(ABSOLUTE, 2), DIVIDE], 0x76E6),
    *((["V", Word(ABSOLUTE, 0x1235 if operator > 0x14 else 6), operator], value)  # SLR's
      for operator, value in [(0x10, 4), (0x11, 0x1236), (0x12, 0x1232), (0x13, 0x48),
                              (0x14, 0x8D00), (0x19, 0), (0x1A, 0xFFFF), (0x1B, 0xFFFF),
                              (0x1C, 0xFFFF), (0x1D, 0), (0x1E, 0)]),
])
def test_expressions_are_worked_out(terms, value):
    save("x", module("X", sizes(2), postfix(*terms, STORE_WORD), ZERO),
         module("V", public("V", ABSOLUTE, 0x1234)))
    link("X/P:100")
    assert made("x.com")[:2] == value.to_bytes(2, "little")


def test_a_value_that_is_too_large_for_a_byte_is_cut_with_a_warning():
    save("x", module("X", sizes(1), postfix(Word(CODE, 0), STORE_BYTE), 0))
    assert link("X") == "X.REL, module X: warning: 0103h does not fit the byte at 0103h\n"
    assert made("x.com")[3] == 3


def test_a_library_gives_what_is_needed_in_any_order():
    save("main", needing("MAIN", "TWO"))
    save("first", needing("ONE"), needing("SPARE"), needing("TWO", "ONE", "THREE"), needing("FOUR"))
    save("second", needing("THREE", "FOUR"))
    assert order("MAIN,FIRST/S,SECOND/S") == ["MAIN", "TWO", "THREE", "ONE", "FOUR"]
    assert order("MAIN,FIRST,SECOND") == ["MAIN", "ONE", "SPARE", "TWO", "FOUR", "THREE"]


@pytest.mark.parametrize("library", ["far/lib.rel", "far/lib.irl", "lib.rel"])
def test_a_requested_library_is_found_beside_the_module_or_on_the_current_drive(library):
    Path("far").mkdir()
    save("far/main", module("MAIN", request("GONE"), request("LIB"), sizes(2), ZERO,
                            external("SAY", CODE, 0)))
    save(library, needing("SPARE"), SAY)
    if library.endswith("irl"):
        Path(library).write_bytes(b"\0\2".ljust(256, b"\xfe") + Path(library).read_bytes())
    link("B:MAIN/P:100", "-d", "B=far")
    assert Path("far/main.com").read_bytes()[:7] == b"\2\1\x0e\x09\xc3\5\0"


def test_a_list_of_files_may_be_in_a_file():
    Path("all.lnk").write_text("out=a ; the first\n; s\nb,\n/l\n")
    link("@ALL /Y")
    assert "0109 BB" in made_text("out.sym")


def test_each_undefined_and_doubly_defined_symbol_names_its_module():
    save("x", needing("X", "NONE"), module("Y", request("GONE"), public("BB", CODE, 0), sizes(1),
                                           postfix("VOID", STORE_BYTE), 0))
    assert sorted(refusal("B,X").splitlines()) == [
        "GONE.REL is requested, but not found",
        "X.REL, module X: NONE is undefined",
        "X.REL, module Y: BB is already defined in B.REL, module B",
        "X.REL, module Y: VOID is undefined",
        "ZLINK: 3 errors"]


@pytest.mark.parametrize("system", ["2.2", "3"])
def test_an_error_ends_a_job(system):
    assert "HELP" not in build("ZLINK A", "HELP", options=["--os", system], status=1)


def test_an_external_that_no_code_uses_may_be_undefined():
    save("x", module("X", sizes(1), 0xC9, external("SPARE", ABSOLUTE, 0)))
    assert link("X") == ""


@pytest.mark.parametrize("command, items, message", [
    ("S,X", [at(ABSOLUTE, 0x103), 1], "X.REL, module X: 0103h overlaps S.REL, module S"),
    ("FIXED,X", [at(ABSOLUTE, 0x110), 1], "module X: 0110h overlaps FIXED.REL, module FIXED"),
    ("S,/P:105,X", [sizes(1), 1], "0105h overlaps X.REL, module X"),
    ("X", [at(ABSOLUTE, 0x80), 1], "0080h lies below a program's start"),
    ("X", [], "the modules hold no code"),
    ("X/S", [], "there is no module to link"),
    (".PRL=X", [at(ABSOLUTE, 0x200), 1], "absolute code at 0200h cannot be relocated"),
    (".PRL=X", [sizes(2), postfix(Word(CODE, 0), NEGATE, STORE_WORD), ZERO],
     "the value at 0100h cannot be relocated"),
    ("X", [sizes(1), postfix(Word(CODE, 0), Word(ABSOLUTE, 0), DIVIDE, STORE_BYTE), 0],
     "an expression divides by zero"),
    ("X", [extension("5A")], "X.REL has COBOL overlays"),
])
def test_a_program_that_cannot_work_is_refused(command, items, message):
    save("x", module("X", *items))
    assert message in refusal(command)


@pytest.mark.parametrize("command, message", [
    ("", "a file name is needed"), ("NOPE", "NOPE.REL not found"), ("S,*", "wildcards"),
    ("S/Q", "not understood: /Q"), ("S/MAP", "not understood: /MAP"), ("S/", "not understood: /"),
    ("S/P", "/P needs a colon"), ("S/D:10000", "/D needs a colon"), ("S/P:1G", "/P needs a colon"),
    ("/S,S", "follow the name of a file"), ("S.REL=S", "S.REL is no name for a program"),
    (".PRL=S/P:200", "takes no origin"), (".COM=S/B", "/B makes an SPR file"),
    ("@NOPE", "NOPE.LNK not found"), ("A,B=S", "not understood: ,B=S"),
    ("S.OBJ=S.OBJ", "S.OBJ is an input's own name"),
])
def test_a_wrong_command_is_explained(command, message):
    assert message in refusal(command)


@pytest.mark.parametrize("mark, first", [("+", 0x4002), ("", 0x4000)])
def test_a_program_for_a_run_time_system_moves_itself_above_that(mark, first):
    """L80 puts the same values into the first record, at the same places."""
    Path("bcload").write_text(f"{mark}4000\r\nB\r\n")
    save("x", module("X", extension("HBCLOAD"), sizes(6, 2), 0x11, Word(CODE, 6), 0xC3, ZERO,
                     external("SAY", CODE, 4), start=Word(CODE, 0)),
         module("Y", public("$$PROG", CODE, 1), public("$COMNM", CODE, 3), sizes(5), b"<...$"), SAY)
    link("X")
    program = made("x.com")
    assert len(program) == 256
    assert [int.from_bytes(program[place:place + 2], "little") for place in (1, 4, 24)] == [
        first, 0x4012 - first, 0x4002]
    assert tool("X").strip() == "<@B"
    link("X/D:200")  # the gap is no longer empty, and stays
    assert len(made("x.com")) == 0x3F80 and tool("X").strip() == "<@B"


@pytest.mark.parametrize("options", [[], ["--os", "3"], ["-m", "dsk780-20", "-d", "A=."]],
                         ids=" ".join)
def test_a_program_may_be_larger_than_the_memory(options):
    """A chain runs through all of it, with an offset at each word."""
    places = range(0, 64000, 32)
    rows = [[plus(place), Word(CODE, place - 32) if place else ZERO, bytes([place // 256]) * 30]
            for place in places]
    save("x", module("X", sizes(64000), *sum(rows, []), external("SAY", CODE, places[-1])), SAY)
    link("X/P:100", *options)
    assert made("x.com")[:64000] == b"".join(
        (0x100 + 64000 + place & 0xFFFF).to_bytes(2, "little") + bytes([place // 256]) * 30
        for place in places)
    assert not [name for name in folder_names() if "$" in name]


def test_too_many_symbols_are_an_error():
    save("x", module("X", *(public(f"S{number}", ABSOLUTE, 0) for number in range(5000))))
    assert refusal("X") == "ZLINK: out of memory\n"


@pytest.mark.parametrize("size, room, failing", [(9000, 5, "X.COM"), (9000, 9, "X.SYM"),
                                                 (60000, 5, "X.COM")])
def test_a_full_disk_leaves_the_older_output(size, room, failing):
    files = {"x.com": b"old" * 128, "x.sym": b"older" * 128,
             "filler": bytes(FLOPPY_BYTES - (2 + room) * 1024)}
    floppy = Floppy(files)
    save("x", module("X", public("X", CODE, 0), sizes(size), b"\1" * size))
    output = link("B:=X/Y", *floppy.options, status=1)
    assert output == f"ZLINK: cannot write B:{failing}: the disk is full\n"
    assert floppy.files() == files


def test_a_gap_is_not_kept_in_the_temporary_file():
    floppy = Floppy({"filler": bytes(FLOPPY_BYTES - 63 * 1024)})
    link("B:=S/P:F000", *floppy.options)
    assert floppy.files()["s.com"][0xEF00:0xEF03] == b"\xd1\1\2"


def test_the_tools_work_together_in_32k():
    Path("greet.mac").write_text(" extrn say\ngo: ld de,text\n call say\n rst 0\n"
                                 " dseg\ntext: db 'hi$'\n end go\n")
    save("say", SAY)
    output = build("ZASM GREET /R", "ZLIB LIB=SAY", "ZLINK GREET,LIB/S/Y", "ZDB GREET",
                   keys=b"g,say\ng\ng0\n", options=["-m", "dsk780-20", "-d", "A=."])
    assert "*010D SAY" in output and "hi*0000" in output
