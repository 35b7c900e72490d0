"""ZASM, against pasmo, and against what M80 was seen to do."""

import shutil
import subprocess
from pathlib import Path

import pytest

from assemblers import (folder_names, in_records, intel_instructions, made, made_text, pasmo,
                        program, source, tool, z80_instructions)
from support import KOFFER, ROOT, koffer


def test_every_z80_instruction_gives_pasmos_bytes():
    lines = z80_instructions()
    assert program("|".join(f" {line}" for line in lines)) == in_records(pasmo(lines))


def test_every_8080_instruction_gives_pasmos_bytes():
    intel, zilog = intel_instructions()
    assert program("|".join(f" {line}" for line in intel), "/I") == in_records(pasmo(zilog))


@pytest.mark.parametrize("part, origin", [("ccp", 0xE400), ("bdos", 0xEC00)])
def test_the_system_assembles_itself_to_pasmos_bytes(part, origin):
    subprocess.run(["pasmo", "--bin", "-I", ROOT / part, "--equ", f"origin={origin}",
                    ROOT / part / f"{part}.asm", "peer.bin"], check=True)
    tool("-d", f"B={ROOT / part},ro", "ZASM", f"B:{part}", "A:OWN.BIN", f"ORIGIN={origin}")
    assert made("own.bin") == in_records(made("peer.bin"))


@pytest.mark.parametrize("text, code", [
    (" dw -7/2,0fff9h mod 4,-1 shr 1,high 1234h+1,not 0+1", "fdff fdff ff7f 1300 feff"),
    (" db 1 lt 0ffffh,2 eq 3,2 ge 2,2 ne 2,3 gt 2,3 le 2,2+3*4,(2+3)*4", "ff00ff00ff00 0e14"),
    (" dw 'AB',0x1f,$| db 'it''s',\"a\"\"b\",'','a'+1| dc 'ab'",
     "4241 1f00 0401 69742773 612262 62 61e2"),
    (" db 1,low $,'abc',low $,x'0d',X'1B'", "01 01 616263 05 0d 1b"),
    ("m macro x| db 'x&x','&x&x'| endm| m Q| dc 'ab','c'", "7851 5151 61e2 e3"),
    (" ld a,(ix+0ffh)| ld a,(iy+128)", "dd7eff fd7e80"),
    ("p: jp p|m: call m,m|nc: jr nc| ld a,(p)| ret p", "c30001 fc0301 18fe 3a0001 f0"),
    ("name ds 1|title db 2|page dw name,title|title Add the clock", "00 02 0001 0101"),
    (" $title('x')| if 1| if 0| else| db 1| endif| else| db 2| endif", "01"),
    (" .radix 16| db 10,0b,#10| .radix 10| db 10", "100b0a0a"),
    (" ld a,(1+2)*3| ld a,(1+2)| cp (5)| sub a,b| adc c| ld b,(ix)",
     "3e09 3a0300 fe05 90 89 dd4600"),
    ("bare nop|two:: three: jr bare| dw two,three", "00 18fd 0101 0101"),
    ("n set 1|n defl n+1|n: aset n+1|bit1: set 1,a| db n", "cbcf 03"),
    ("entry: db name|name equ 4|name equ 4", "04"),
    (" ds size,7| dw $|size equ half*2|half equ 1", "0707 0201"),
    (" org 104h| db 2| org 100h| db 1", "01000000 02"),
    (" .phase 8000h|far: jp far| .dephase| dw $", "c30080 0301"),
    (" dseg|var: db 9| cseg| ld a,(var)| dseg| db 8| cseg| ret", "3a0401 c9 0908"),
    (" aseg| org 103h| db 1| cseg| db 2| aseg| db 3| dseg| dw $", "020000 0103 0501"),
    (" if 0| if 1| db 1| else| db 2| endif| else| db 3| endif| ife 0| db 4| endif", "0304"),
    (" ifndef x|x equ 5| endif| ifdef x| db x| endif| ifdef y| db 6| endif|y equ 1", "05"),
    (" if1|once macro| db 7| endm| endif| once", "07"),
    ("m macro a,b| db a&b,'&a','a','x&b&y'| endm| m 1,2| m 3 4", "0c 31 61 783279 22 33 61 783479"),
    ("m macro t| db t| endm| m <1,2>| m 'a, ;'| m %3+4| m !5", "0102 612c203b 07 05"),
    ("m macro| local l|l: jr l| endm| m| m| rept 2| local k|k: dw k| endm", "18fe 18fe 0401 0601"),
    ("m macro a| ifb <a>| db 1| exitm| endif| db 2| endm| m| m x", "0102"),
    ("m macro a| if nul a| db 1| endif| ifidn <a>,<q>| db 2| endif| endm| m| m q| m r", "0102"),
    (" irp x,<1,<2,3>,,4>| db x+0| endm| irpc c,a1| db '&c'| endm| rept 0| db 9| endm",
     "0102030004 6131"),
    ("down macro n| if n| db n| down %n-1| endif| endm| down 3", "030201"),
    ("def macro n,v|n macro| db v| endm| endm| def one,1| def two,2| two| one", "0201"),
    ("m macro| db 1|m macro| db 2| endm| endm| m| m", "0102"),
    ("m macro r| ex af,af'| ld a,r ;; private| endm| m b", "08 78"),
    ("nul equ 0|high equ 5| ld a,nul| db nul,high| jp low|low: nop", "3e00 0005 c30701 00"),
    (" .8080|e: jmp e| jmp l|l: mov a,b|b equ 5", "c30001 c30601 7d"),
    (" ex af,af", "08"),
    ("text: db 7|go: ld hl,text| end go", "c30401 07 210301"),
    (" dseg|text: db 7| cseg| nop|go: ld hl,text| end go", "c30401 00 210701 07"),
    (" aseg| org 104h| db 7|go: ret| end go", "c30501 00 07 c9"),
    (" aseg| org 100h| db 7|go: ret| end go", "07 c9"),
    ("go: jp go| end go", "c30001"),
    ("ret macro| db 5| endm| ret", "05"),
    (" .8080| mvi a,(jmp)| .z80| .comment ~ one| two ~| title x| public y|y: ret| end| nop",
     "3ec3 c9"),
])
def test_the_language(text, code):
    assert program(text) == in_records(bytes.fromhex(code))


@pytest.mark.parametrize("line, message", [
    *[(line, "these operands do not fit the instruction") for line in (
        "ld b,(5)", "ld (hl),(hl)", "ld ixh,iyl", "ld h,ixl", "ld ixh,(ix+1)", "ld (hl),ixh",
        "add ix,hl", "add ix,iy", "adc ix,bc", "ex de,ix", "rlc ixh", "in (hl),(c)", "push sp",
        "inc af", "jr po,$", "ld a", "nop a", "ld a,(b)")],
    *[(line, "value out of range") for line in (
        "ld a,256", "ld a,(ix+256)", "ld a,(ix-129)", "jp (ix+1)", "bit 8,a", "rst 1", "im 3",
        "db -257")],
    ("jr $+130", "too far for a relative jump"),
    ("jp nowhere", "undefined: NOWHERE"),
    ("move a,b", "unknown instruction: MOVE"),
    ("start: nop", "defined twice: START"),
    ("dw 65536", "too large for 16 bits: 65536"),
    ("dw 1/0", "division by zero"),
    ("dw (1", "expected )"),
    ("dw 1+", "a value is missing"),
    ("dw 1 2", "unexpected text after the statement"),
    ("dw " + "(" * 40 + "1" + ")" * 40, "the expression is nested too deeply"),
    ("call far##", "an external name needs /R and ZLINK: FAR"),
    ("include", "a file name is missing"),
    ("endif", "there is no IF for this"),
    ("endm", "there is no macro or block for this ENDM"),
    ("local x", "only allowed inside a macro"),
    ("if 1", "ENDIF is missing"),
    ("rept 2", "ENDM is missing"),
    (";" + "x" * 300, "the line is longer than 255 characters"),
])
def test_an_error_names_its_line_and_leaves_the_old_program(line, message):
    source(f"start: nop| {line}")
    Path("x.com").write_bytes(b"\xc9")
    lines = tool("ZASM", "X", status=1).splitlines()
    assert (lines[0], lines[-1]) == (f"X.MAC:2: {message}", "ZASM: 1 error")
    assert (folder_names(), made("x.com")) == (["x.com", "x.mac"], b"\xc9")


@pytest.mark.parametrize("text, message", [
    (" org 80h| nop", "X.MAC:2: code below 0100h cannot be part of a COM file"),
    (" org 0ffffh| dw 1", "X.MAC:2: the code runs past the end of memory"),
    (" ds 301h-last|last: nop", "X.MAC:2: does not settle on one value: LAST"),
    (" if 1| else| if 1| endif| else| endif", "X.MAC:5: this IF has an ELSE already"),
    (" .phase 8000h| org 8004h", "X.MAC:2: ORG cannot stand between .PHASE and .DEPHASE"),
    (" .8080| push a", "X.MAC:2: these operands do not fit the instruction"),
    ("entry ld a,5", "X.MAC:1: undefined: LD"),
    ("m macro| m| endm| m", "ZASM: X.MAC:4: out of memory"),
    (" nop| include none.lib", "ZASM: X.MAC:2: NONE.LIB not found"),
    (" include x", "ZASM: X.MAC:1: out of memory"),
])
def test_what_cannot_be_assembled_is_refused(text, message):
    source(text)
    assert tool("ZASM", "X", status=1).splitlines()[0] == message
    assert folder_names() == ["x.mac"]


def test_an_error_in_an_included_file_names_that_file():
    source(" nop| include 'inner.inc'| db 300", "outer.lib")
    source("|| oops", "inner.inc")
    source(" include outer|m macro| db none| endm| m")
    assert [line for line in tool("ZASM", "X", status=1).splitlines() if line[0] != " "] == [
        "INNER.INC:3: unknown instruction: OOPS", "OUTER.LIB:3: value out of range",
        "X.MAC:5: undefined: NONE", "ZASM: 3 errors"]


def test_a_byte_order_mark_and_bare_line_feeds_need_no_conversion():
    Path("x.mac").write_bytes(b"\xef\xbb\xbfgo ld a,1\n jr go\n")
    tool("-d", "A=.,text=raw", "ZASM", "X")
    assert made("x.com") == in_records(bytes.fromhex("3e01 18fc"))


def test_the_source_is_sought_as_mac_then_z80_then_asm():
    for number, kind in enumerate(("asm", "z80", "mac"), 1):
        source(f" db {number}", f"x.{kind}")
        tool("ZASM", "X")
        assert made("x.com")[0] == number


def test_space_counts_as_part_of_the_file_only_behind_code():
    assert len(program(" ret| ds 200| org 8000h|buffer: ds 1000")) == 256


def test_trailing_space_can_be_left_out():
    code = program(" db 1| ds 200| dw buffer| dseg| ds 300|buffer: ds 1000", "/T")
    assert code == in_records(b"\1" + bytes(200) + (0x100 + 503).to_bytes(2, "little"))


def test_an_included_file_is_sought_beside_its_includer_then_on_the_path_then_on_this_drive():
    for number, (folder, names) in enumerate(zip("bdc.", ["w", "wx", "wxy", "wxyz"])):
        Path(folder).mkdir(exist_ok=True)
        for name in names:
            source(f" db {number}", f"{folder}/{name}.lib")
    source(" include w| include x| include y| include z| include c:w", "b/main.mac")
    tool("-d", "B=b", "-d", "C=c", "-d", "D=d", "ZASM", "B:MAIN", "A:", "/P=DC")
    assert made("main.com") == in_records(bytes([0, 1, 2, 3, 2]))


def test_the_listing_sorts_many_symbols():
    names = [f"S{number * 7919 % 1000}" for number in range(600)]
    program("|".join(f"{name}: nop" for name in names), "/L")
    table = made_text("x.prn").partition("\n\n")[2].splitlines()
    assert table == [f"{0x100 + names.index(name):04X} {name}" for name in sorted(names)]


def test_hex_has_the_addresses_and_the_start():
    source(" org 0f000h|go: ld a,value| end go")
    tool("ZASM", "X", "/H", "VALUE=12H")
    assert made_text("x.hex").split() == [":02F000003E12BE", ":00F000010F"]


def test_the_listing_shows_lines_code_expansions_and_symbols():
    source("five equ 5|m macro| nop| endm|go: db 1,2,3,4,five| m| .xlist| ret")
    tool("ZASM", "X", "/L")
    assert [line.rstrip() for line in made_text("x.prn").splitlines()] == [
        "    1  0005             five equ 5",
        "    2                   m macro",
        "    3                    nop",
        "    4                    endm",
        "    5  0100 01 02 03 04 go: db 1,2,3,4,five",
        "       0104 05",
        "    6                    m",
        "    6+ 0105 00           nop",
        "",
        "0005 FIVE",
        "0100 GO"]


@pytest.mark.parametrize("arguments, message", [
    (["Y"], "Y not found"),
    (["X", "/Q"], "not understood: /Q"),
    (["X", "/H", "/R"], "/H and /R exclude each other"),
    (["X", "/P=B:"], "/P= takes letters of drives: B:"),
    (["X", "A=B"], "not understood: A=B"),
    (["X", "X.MAC"], "X.MAC is the source's own name"),
])
def test_a_wrong_command_changes_nothing(arguments, message):
    source(" ret")
    assert tool("ZASM", *arguments, status=1) == f"ZASM: {message}\n"
    assert (folder_names(), made("x.mac")) == (["x.mac"], b" ret\n")


def test_a_read_only_program_is_not_replaced():
    source(" nop")
    Path("x.com").write_bytes(b"\xc9")
    Path("x.com").chmod(0o444)
    assert tool("ZASM", "X", status=1) == "ZASM: X.COM is read-only\n"
    assert (folder_names(), made("x.com")) == (["x.com", "x.mac"], b"\xc9")


@pytest.mark.parametrize("name", ["X.COM", "X.REL"])
def test_a_full_disk_leaves_no_file(name):
    source(" ds 20000,1")
    Path("filler").write_bytes(bytes(230 * 1024))
    koffer("disk", "new", "b.img", "-f", "ibm-3740")
    koffer("disk", "put", "b.img", "-f", "ibm-3740", "filler")
    output = tool("-d", "B=b.img,format=ibm-3740", "ZASM", "X", f"B:{name}", status=1)
    assert output == f"ZASM: cannot write B:{name}: the disk is full\n"
    assert b"X." not in koffer("disk", "ls", "b.img", "-f", "ibm-3740").stdout.upper()


def test_the_examples_become_a_bootable_disk_under_a_parallel_make():
    shutil.copytree(ROOT / "disks/examples", "examples",
                    ignore=shutil.ignore_patterns("*.com", "*.img"))
    subprocess.run(["make", "-C", "examples", "-j4", f"KOFFER={KOFFER}"], check=True)
    console = koffer("boot", "--boot-disk", "-d", "A=examples/examples.img,format=ibm-3740",
                     keys=b"hello\nhello ada\nprimes\n").stdout.decode()
    primes = [n for n in range(2, 100) if all(n % divisor for divisor in range(2, n))]
    assert "\nHello, world!\n" in console and "\nHello, ADA!\n" in console
    assert f"\n {' '.join(map(str, primes))}\n" in console


@pytest.mark.parametrize("options", [[], ["/R"]])
def test_it_works_in_a_32k_system(options):
    source("|".join(f"n{number:05}: dw n{299 - number:05}" for number in range(300)))
    tool("-m", "dsk780-20", "-d", "A=.", "ZASM", "X", *options)
    if options:
        tool("ZLINK", "/P:100,X")
    words = b"".join((0x100 + 2 * number).to_bytes(2, "little") for number in range(299, -1, -1))
    assert made("x.com") == in_records(words)
