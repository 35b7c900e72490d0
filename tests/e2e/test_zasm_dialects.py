"""ZASM finds a source's dialect. The bytes are those that MAC, SLR180 and M80 were seen to make."""

from pathlib import Path

import pytest

from assemblers import (each, folder_names, in_records, intel_instructions, made, made_text, pasmo,
                        program, source, tool)

DIGITAL_RESEARCH = [
    (" mov a,b ! inr a!ret ;end ! nop|; two ! rlc|* three ! rrc", "78 3c c9 00 07 0f"),
    (" mvi a,'!' ;it's! cma", "3e21 2f"),
    ("long$name: lxi h,longna$me| mvi a,1111$0000b", "210001 3ef0"),
    (" xchg| dw 'AB',high 1234h+1,low 1234h shr 4,-1 shr 1,0fff9h/2",
     "eb 4142 1200 2300 0000 fc7f"),
    (" xchg| dw 1<2,1=2,2>=2,2<=1,3>2", "eb ffff 0000 ffff 0000 ffff"),
    (" if 2| stc| else| cmc| endif", "3f"),
    (" if 0 ! stc ! else ! cmc ! endif ! xchg", "3f eb"),
    (" if 0|x if 1| stc| endif| stc|y endif| xchg", "eb"),
    ("10 xchg|00020 x: jmp x|$-MACRO| $*PRINT", "eb c30101"),
    ("  x xchg| y equ 1|  z| dw x,y,z|w : dw w", "eb 0001 0100 0101 0701"),
    (" org 100h| xchg|x: org 104h| dw x", "eb000000 0401"),
    ("x: |x: push a", "f5"),
    ("entry xchg|include| page 60| jmp entry| dw include", "eb c30001 0101"),
    ("eject mov a,m| jmp eject", "7e c30001"),
    ("Q MACRO X| XCHG| DB '&X','X&Y'| ENDM| q hi| q <a b>| q a^,b",
     "eb 4849 484959 eb 412042 41204259 eb 412c42 412c4259"),
    ("q macro| local x| jmp x|x: endm| q| q", "c30301 c30601"),
    ("q macro| if 0| endm| q| xchg", "eb"),
    (" cma| irpc x,| xchg| endm", "2f eb"),
    (" in 1 ! out 2 ! ret", "db01 d302 c9"),
    ("near macro x| if x-$ gt 7fh| 'too far'| endif| endm| xchg| near y|y: nop", "eb 00"),
]

SLR = [
    (" dw 1+2<<3,~1+1,8>>1+1,6&3,1<2,1=2,2>=2,1<>2,2<=1,1>2",
     "1100 ffff 0500 0200 ffff 0000 ffff ffff 0000 0000"),
    (" ld de,[2+3]| ld a,[hl]| ld hl,2*[1+2]", "ed5b0500 7e 210600"),
    (" db 1,,2,| db 'abc'13,'def' 0", "0102 6162630d 64656600"),
    (" defz 'a',1| defc 'ab','c'| dc 'ab',13", "610100 6162e3 61628d"),
    (" in a,5| out 5,a| push psw", "db05 d305 f5"),
    (" ld (i),hl| ld a,(e)| ld a,e| ld hl,i+1| call e|i: nop|e: nop",
     "220d01 3a0e01 7b 210e01 cd0e01 0000"),
    ("q macro| local x| jr x|x: endm| q", "1800"),
    (" in0 b,(7)| out0 (7),a| mlt de| tst c| tst (hl)| tst 9",
     "ed0007 ed3907 ed5c ed0c ed34 ed6409"),
    (" tstio 9| otim| otdm| otimr| otdmr| slp", "ed7409 ed83 ed8b ed93 ed9b ed76"),
]

M80 = [
    (" xchg| dw 'AB',high 1234h+1| if 2| stc| endif ;so! nop", "eb 4241 1300 37"),
    ("a$b equ 1|ab equ 2| mvi a,a$b| mvi a,ab| rim| sim", "3e01 3e02 20 30"),
    ("cr equ 13|text: 'ab',cr| cr,10| cr| (1+2)*2| 7", "61620d 0d0a 0d 06 07"),
    ("x equ 1|x aset 1|y equ $|y: db x| if 1| end", "01"),
]


@pytest.mark.parametrize("name, text, code", [
    *[("x.asm", *case) for case in DIGITAL_RESEARCH], *[("x.z80", *case) for case in SLR],
    *[("x.mac", *case) for case in M80]])
def test_a_source_needs_no_option(name, text, code):
    assert program(text, name=name) == in_records(bytes.fromhex(code))


@pytest.mark.parametrize("name", ["x.asm", "x.mac", "x.z80"])
def test_every_8080_instruction_is_recognized(name):
    intel, zilog = intel_instructions()
    assert program("|".join(f" {line}" for line in intel), name=name) == in_records(pasmo(zilog))


def test_the_z180s_instructions_take_every_register():
    """The codes are those of Zilog's manual."""
    registers = dict(zip("bcdehla", [0, 8, 16, 24, 32, 40, 56]))
    forms = ["in0 {},(7)", "out0 (7),{}", "tst {}"]
    lines = [line for form in forms for line in each(form, registers)]
    code = [bytes([0xED, opcode + field, *port]) for opcode, port in [(0, [7]), (1, [7]), (4, [])]
            for field in registers.values()]
    lines += each("mlt {}", ["bc", "de", "hl", "sp"])
    code.append(bytes.fromhex("ed4c ed5c ed6c ed7c"))
    assert program("|".join(f" {line}" for line in lines)) == in_records(b"".join(code))


@pytest.mark.parametrize("name, text, code", [
    ("x.mac", " ld a,$70| dw $ABCD,%101,1$000b| ld a,b ! inc a", "3e70 cdab 0500 0800 78 3c"),
    ("x.mac", " ds $10-1,5| dw $AB,$+1|$AB: nop|$10 equ 3", "0505 0601 0501 00"),
    ("x.mac", "tst ld a,1|mlt|data: nop|rim nop| com equ 5| dw tst,mlt,rim,com",
     "3e01 00 00 0001 0201 0301 0500"),
    ("x.mac", "q macro x| db x| endm|v equ 3| irp y,<%v>| q y| endm", "03"),
    ("x.z80", "  x ld a,1|  y db 2| dw x,y", "3e01 02 0001 0201"),
    ("x.asm", "q macro x| mvi a,x| endm| q 1 ! q 2 ! nop", "3e01 3e02 00"),
    ("x.asm", "v set 0| jmp v|v: jmp v", "c30301 c30301"),
    ("x.mac", " xchg| lxi h,ab|a$b: nop", "eb 210401 00"),
    ("x.asm", " xchg| .phase 0| dw 'AB'| .dephase", "eb 4241"),
    ("x.asm", " xchg ;mind this! and that| dw 'AB'", "eb 4241"),
    ("x.asm", "q macro x| db '&x'| endm| xchg| q hi", "eb 6869"),
    ("x.asm", "base equ $| org 100h| call base+5| xchg", "cd0500 eb"),
    ("x.asm", "base: jmp base", "c30001"),
    ("x.asm", " cseg|base: jmp base| org 104h| nop", "c30001 00 00"),
])
def test_the_dialects_mix_and_old_names_stay_free(name, text, code):
    assert program(text, name=name) == in_records(bytes.fromhex(code))


def test_a_bar_is_or():
    Path("x.z80").write_text(" db 1|2&6,4|1\n")
    tool("ZASM", "X")
    assert made("x.com") == in_records(b"\3\5")


@pytest.mark.parametrize("content, code", [
    (b" ld a,1 ;page\r\x8a ld a,2\r\n", "3e01 3e02"),
    (b"siz\xe5 eq\xf5 4\r\n db 'a\xe2',size\x8d\x8a nop\r\n", "616204 00"),
    (" db 'ä',4 ;ö\r\n".encode(), "c3a4 04"),
    (b" db 'a\x8a\xe2'\r\n", "618ae2"),
])
def test_bit_7_is_dropped_only_from_wordstars_files(content, code):
    Path("x.mac").write_bytes(content)
    tool("-d", "A=.,text=raw", "ZASM", "X")
    assert made("x.com") == in_records(bytes.fromhex(code))


@pytest.mark.parametrize("name, text, errors", [
    ("x.asm", " ds 300,1| mvi a,1 ! jmp a$b| xhcg|ab: ret", ["3: unknown instruction: XHCG"]),
    ("x.asm", " mvi a,1!xhcg", ["1: unknown instruction: XHCG"]),
    ("x.asm", " xchg|q macro| 'wrong'| endm| q", ["5: unexpected text after the statement"]),
    ("x.mac", " mvi a,1| mvi a,256| jmp none", ["2: value out of range", "3: undefined: NONE"]),
    ("x.mac", " ld a,1| jmp 0| ld b,a| ex af,af'", ["2: needs .8080: JMP"]),
    ("x.mac", " .z80| mvi a,1", ["2: needs .8080: MVI"]),
    ("x.mac", " xchg| .xlist| push a", ["3: these operands do not fit the instruction"]),
    ("x.mac", " db 1,", ["1: a value is missing"]),
    ("x.mac", "größe: nop", ["1: unexpected text after the statement"]),
    ("x.z80", " cal name| rim| dw $7G",
     ["1: unknown instruction: CAL", "2: unknown instruction: RIM", "3: undefined: $7G"]),
    ("x.z80", " tst (ix+1)| mlt ix| in0 (hl),(1)",
     [f"{line}: these operands do not fit the instruction" for line in (1, 2, 3)]),
])
def test_the_errors_are_those_of_the_dialect_that_fits_best(name, text, errors):
    source(text, name)
    lines = tool("ZASM", "X", "/L", status=1).splitlines()
    assert lines[:-1:2] == [f"{name.upper()}:{error}" for error in errors]
    assert folder_names() == sorted([name, "x.prn"])
    assert made_text("x.prn").count("***") == len(errors)
