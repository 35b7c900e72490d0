"""ZASM /R, against the items of the format and what M80, RMAC and Z80ASM were seen to write."""

import pytest

from assemblers import folder_names, in_records, made, source, tool
from rel import (ABSOLUTE, ADD, CODE, COMMON, DATA, DIVIDE, HIGH, LOW, MODULO, MULTIPLY, NEGATE,
                 NOT, STORE_BYTE, STORE_WORD, SUBTRACT, Word, at, common, external, link_item,
                 module, plus, postfix, rel_file, request, select, sizes)

ZERO = bytes(2)
START = Word(CODE, 0)


def number(value):
    return Word(ABSOLUTE, value)


def entry(name):
    return link_item(0, name=name)


def defined(name, segment, offset):
    return link_item(7, Word(segment, offset), name)


def assembled(text, name="x.mac"):
    source(text, name)
    assert tool("ZASM", "X", "/R") == ""
    return made("x.rel")


@pytest.mark.parametrize("text, items", [
    ("", [sizes(0)]),
    ("go: jp go+2| ld a,(v)| jr go| dseg| ds 2|v: dw $",
     [sizes(8, 4), at(CODE, 0), 0xC3, Word(CODE, 2), 0x3A, Word(DATA, 2), b"\x18\xf8", at(DATA, 2),
      Word(DATA, 2)]),
    (" extrn e| dw e,e+3| dseg| dw e-1",
     [sizes(4, 2), at(CODE, 0), ZERO, plus(3), START, at(DATA, 0), plus(0xFFFF), Word(CODE, 2),
      external("E", DATA, 0)]),
    (" nop|same equ long_name##| dw same",
     [sizes(3), at(CODE, 0), 0, ZERO, external("LONG_N", CODE, 1)]),
    (" byte ext unused| .request library", [sizes(0), request("LIBRARY"),
                                            external("UNUSED", ABSOLUTE, 0)]),
    (" public procedure| ds 5|procedure:", [entry("PROCED"), sizes(5), at(CODE, 5),
                                            defined("PROCED", CODE, 5)]),
    ("five:: equ 5", [entry("FIVE"), sizes(0), defined("FIVE", ABSOLUTE, 5)]),
    (" aseg| org 80h|x: dw x| cseg| org 10| .phase 50| dw $| .dephase| dw $",
     [sizes(14), at(ABSOLUTE, 0x80), b"\x80\0", at(CODE, 10), b"\x32\0", Word(CODE, 12)]),
    (" common /block/| ds 2|c1:: db 1| cseg| dw c1",
     [entry("C1"), common("BLOCK", 3), sizes(2), select("BLOCK"), at(COMMON, 2), 1, at(CODE, 0),
      Word(COMMON, 2), defined("C1", COMMON, 2)]),
    (" common //| ds 9| common / /| ds 4",
     [common(" ", 9), sizes(0), select(" "), at(COMMON, 9), at(COMMON, 4)]),
    (" common /zz/| common /a/| common /m/| common /a/| cseg",
     [common("ZZ", 0), common("A", 0), common("M", 0), sizes(0)]),
    ("x: nop|y: dw y-x,x lt y,5-x+y,x+y-x| ds y-x",
     [sizes(10), at(CODE, 0), 0, b"\1\0\xff\xff\6\0", Word(CODE, 1), at(CODE, 10)]),
    (" aseg| dw e##", [sizes(0), at(ABSOLUTE, 0), postfix("E", STORE_WORD), ZERO,
                       external("E", ABSOLUTE, 0)]),
])
def test_a_module_has_the_items_of_the_manual(text, items):
    assert assembled(text) == rel_file(module("X", *items))


@pytest.mark.parametrize("line, before, terms", [
    ("db e", b"", ["E", STORE_BYTE]),
    ("ld a,low e", b"\x3e", ["E", LOW, STORE_BYTE]),
    ("db high (x+1)+2*3", b"", [START, number(1), ADD, HIGH, number(6), ADD, STORE_BYTE]),
    ("db x shr 8", b"", [START, HIGH, STORE_BYTE]),
    ("db x and 0ffh", b"", [START, LOW, STORE_BYTE]),
    ("dw 5-e", b"", [number(5), "E", SUBTRACT, STORE_WORD]),
    ("dw e+x", b"", ["E", START, ADD, STORE_WORD]),
    ("dw e-e", b"", ["E", "E", SUBTRACT, STORE_WORD]),
    ("dw x+x", b"", [START, START, ADD, STORE_WORD]),
    ("dw -x", b"", [START, NEGATE, STORE_WORD]),
    ("dw not x", b"", [START, NOT, STORE_WORD]),
    ("dw x*2/3 mod 4", b"", [START, number(2), MULTIPLY, number(3), DIVIDE, number(4), MODULO,
                             STORE_WORD]),
    ("ld hl,v-x", b"\x21", [Word(DATA, 0), START, SUBTRACT, STORE_WORD]),
    ("ld a,(ix+e)", b"\xdd\x7e", ["E", STORE_BYTE]),
])
def test_the_linker_gets_what_is_no_plain_address(line, before, terms):
    size = terms[-1]
    assert assembled(f" extrn e|x: {line}| dseg|v:") == rel_file(module(
        "X", sizes(len(before) + size), at(CODE, 0), before, postfix(*terms), bytes(size),
        external("E", ABSOLUTE, 0)))


@pytest.mark.parametrize("text, name", [(" name ('abcdefgh')", "ABCDEF"), (" name 'ab'", "AB"),
                                        (" name", "X"), (" pn p1", "P1")])
def test_a_module_has_a_name_and_a_start(text, name):
    assert assembled(f"{text}|go: end go") == rel_file(module(name, sizes(0), start=START))


@pytest.mark.parametrize("name, first, segment", [
    ("x.z80", "", ABSOLUTE), ("x.z80", " cseg", CODE), ("x.z80", " .z80", CODE),
    ("x.mac", "", CODE)])
def test_org_is_absolute_only_in_a_source_for_z80asm(name, first, segment):
    assert assembled(f"{first}| org 100h| dw $", name) == rel_file(module(
        "X", sizes(0x102 * segment), at(segment, 0x100), Word(segment, 0x100)))


def test_a_source_for_z80asm_asks_only_for_the_names_that_it_uses():
    assert assembled(" extrn used,unused| dw used", "x.z80") == rel_file(module(
        "X", sizes(2), at(CODE, 0), ZERO, external("USED", CODE, 0)))


@pytest.mark.parametrize("line, message", [
    *[(line, "this value cannot be relocated") for line in (
        "dw x or 1", "dw x and 0ff00h", "dw x shl 1", "dw x gt 5", "dw x eq v", "y equ high x",
        "y equ 5-x", "y equ e+1", "y defl x+x", "ds x", "rept x| endm", "if x| endif", "org v",
        "org ($+255)/256*256", ".phase e", "jr e", "jr v", "jr 5", "bit e,a", "rst x", "im x",
        "dc x", "public e", "end e", "irp y,<%x>| endm", "rim equ 1| .8080| mov a,x")],
    ("dw " + "+".join("x" * 30), "the expression is too long for a linker"),
    ("dw none+" + "-(x*".join("x" * 7) + ")" * 6 + "+x" * 30, "undefined: NONE"),
    ("public none", "undefined: NONE"),
    ("extrn x", "defined twice: X"),
    ("e: nop", "defined twice: E"),
    ("extrn 5", "a name is missing"),
    ("common block", "expected /"),
    (".request libraries", "too long for a file's name: LIBRARIES"),
])
def test_what_a_linker_cannot_do_is_an_error(line, message):
    source(f" extrn e| dseg|v: cseg|x: nop| {line}")
    lines = tool("ZASM", "X", "/R", status=1).splitlines()
    assert (lines[0].partition(": ")[2], lines[-1]) == (message, "ZASM: 1 error")
    assert folder_names() == ["x.mac"]


def test_without_a_linker_only_the_use_of_another_module_is_an_error():
    source(" extrn used,unused| .request lib| common /c/| call used")
    assert tool("ZASM", "X", status=1).splitlines()[::2] == [
        "X.MAC:3: COMMON needs /R and ZLINK", "X.MAC:4: an external name needs /R and ZLINK: USED",
        "ZASM: 2 errors"]


def test_modules_of_three_dialects_link_to_one_program():
    source(" extrn say$it,text| lxi d,text ! jmp sayit", "main.asm")
    source("sayit:: ld c,print##| jp 5| com /shared/| db 'linked$'", "say.z80")
    source(" public text,print|print equ 9| common /shared/|text: ds 7", "text.mac")
    for name in ("MAIN", "SAY", "TEXT"):
        tool("ZASM", name, "/R")
    tool("ZLINK", "/L", "MAIN,SAY,TEXT")
    assert tool("MAIN") == "linked"


def test_both_operands_of_an_instruction_may_need_the_linker():
    assembled(" ld (ix+five-2),high last| set 1,(iy-five)| ds 2,low last|last:| extrn five")
    source("five:: equ 5", "five.mac")
    tool("ZASM", "FIVE", "FIVE.REL")
    tool("ZLINK", "/P:100,X,FIVE")
    assert made("x.com") == in_records(bytes.fromhex("dd360301 fdcbfbce 0a0a"))
