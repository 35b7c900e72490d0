"""The BIOS of CP/M 3 as its System Guide describes it, and the block mover under it."""

import calendar
import os
from pathlib import Path

import pytest

from guest import bdos, bios, program, say
from support import koffer

SCB = 0xFE9C
CONSOLE, PRINTER, SERIAL, TAPE = 0x8000, 0x4000, 0x2000, 0x1000
SELDSK, SETTRK, SETSEC, SETDMA, READ, WRITE, SECTRN = 9, 10, 11, 12, 13, 14, 16
DEVTBL, MOVE, TIME, SELMEM, XMOVE = 20, 25, 26, 27, 29


def run(code, data="", *options, **more):
    program("P", code, data + "\nblock: ds 8\n")
    return koffer("run", "--os", "3", *options, "P", **more)


def directly(entry):
    return f"call {0xFF00 + 3 * entry};"


def through_the_bdos(entry):
    return (f"ld (block+6),hl; ld (block+4),de; ld (block+2),bc; ld (block+1),a; ld a,{entry};"
            "ld (block),a;" + bdos(50, "block"))


def show(address, count):
    return "".join(f"ld a,({address}+{n}); call hex;" for n in range(count))


def show_at_hl(count):
    return "ld a,(hl); call hex; inc hl;" * count


EITHER_WAY = pytest.mark.parametrize("call", [directly, through_the_bdos])


@EITHER_WAY
def test_a_program_reads_and_writes_sectors(call):
    sectors = b"".join(bytes([n % 251]) * 128 for n in range(26 * 77))
    Path("b.img").write_bytes(sectors[:52 * 128] + b"\xe5" * 26 * 128 + sectors[78 * 128:])
    code = ("ld c,1; ld e,0;" + call(SELDSK) + "ld e,(hl); inc hl; ld d,(hl); push de;"
            "ld de,11; add hl,de; ld a,(hl); inc hl; ld h,(hl); ld l,a;" + show_at_hl(17)
            + "ld bc,5;" + call(SETTRK) + "pop de; ld bc,1;" + call(SECTRN) + "ld b,h; ld c,l;"
            + call(SETSEC) + "ld bc,4000h;" + call(SETDMA) + call(READ) + "call hex;"
            + show(0x407F, 1) + "ld bc,6;" + call(SETTRK) + call(WRITE) + "call hex;"
            + "ld bc,77;" + call(SETTRK) + call(READ) + "call hex;")
    seventh = 5 * 26 + 6  # a skew of 6
    assert run(code, "", "-d", "B=b.img,format=ibm-3740").stdout.decode() == (
        "1A00030700F2003F00C00010000200" "0000" f"00{seventh:02X}" "00" "01")
    assert Path("b.img").read_bytes()[(seventh + 26) * 128:][:128] == bytes([seventh]) * 128


@EITHER_WAY
def test_a_move_goes_between_banks_only_after_xmove(call):
    def move(source, target, count):
        return f"ld de,{source}; ld hl,{target}; ld bc,{count};" + call(MOVE)

    code = ("ld bc,0f01h;" + call(XMOVE) + move("text", 0x4000, 3) + "ld a,l; call hex;"
            + "ld bc,010fh;" + call(XMOVE) + move(0x4000, 0x5000, 3) + move(0x5002, 0x5003, 2)
            + show(0x4000, 1) + show(0x5000, 6))
    assert run(code, "text: db 1,2,3").stdout == b"03" b"00" b"010203030300"


def test_the_mover_names_a_bank_that_does_not_exist():
    code = "ld hl,order; ld a,l; out (29),a; ld a,h; out (30),a;"
    failed = run(code, "order: dw 0,0,1\n db 1,16", status=None)
    assert failed.returncode != 0 and b"to bank 16, but has only banks 0 to 15" in failed.stderr


def test_function_50_does_not_switch_banks():
    assert run("xor a;" + through_the_bdos(SELMEM) + "call hex;" + say("!")).stdout == b"00!"


@EITHER_WAY
def test_the_device_table_is_in_common_memory(call):
    table = b"CRT   \3\0LPT   \2\0SIO   \3\0TAPE  \3\0\0"
    assert run(call(DEVTBL) + show_at_hl(len(table))).stdout.decode() == table.hex().upper()


def test_output_goes_to_every_device_of_its_vector():
    def assign(offset, devices):
        return f"ld hl,{devices}; ld ({SCB + offset}),hl;"

    code = (assign(0x24, CONSOLE | PRINTER) + say("a") + assign(0x24, TAPE) + say("b")
            + assign(0x24, CONSOLE) + assign(0x2A, CONSOLE | TAPE) + bdos(5, ord("c"))
            + assign(0x28, PRINTER) + bdos(4, ord("d")) + assign(0x28, 0) + bdos(4, ord("e")))
    assert run(code, "", "--printer", "file:paper", "--punch", "file:tape").stdout == b"ac"
    assert (Path("paper").read_bytes(), Path("tape").read_bytes()) == (b"ad", b"bc")


def test_input_comes_from_a_device_of_its_vector_and_is_ctrl_z_without_one():
    Path("tape").write_bytes(b"rst")
    code = (bdos(3) + "call put;" + f"ld hl,{TAPE}; ld ({SCB + 0x22}),hl;" + bios(9)
            + f"ld hl,{CONSOLE}; ld ({SCB + 0x22}),hl; call put;"
            + f"ld hl,{TAPE | SERIAL}; ld ({SCB + 0x26}),hl;" + bdos(3) + "call put;"
            + f"ld hl,{PRINTER}; ld ({SCB + 0x26}),hl;" + bdos(7) + "call hex;" + bdos(3)
            + "call hex;")
    assert run(code, "", "--reader", "file:tape").stdout == b"rst001A"


def at(*moment):
    return {"env": os.environ | {"SOURCE_DATE_EPOCH": str(calendar.timegm(moment)), "TZ": "UTC"}}


GET_TIME = bdos(105, 0x4000) + "push af;" + show(0x4000, 4) + "pop af; call hex;"


def test_the_time_is_the_machines():
    code = GET_TIME + "ld c,0; ld hl,1234h;" + directly(TIME) + "ld a,l; call hex;"
    assert run(code, **at(1978, 9, 14, 23, 59, 58)).stdout == b"0101" b"235958" b"34"


@pytest.mark.parametrize("now", [(1978, 1, 1, 0, 0, 0), (2030, 5, 6, 23, 59, 59),
                                 (1999, 1, 1, 12, 30, 1)])
@pytest.mark.parametrize("time", ["34120000", "FF002359", "00201229"])
def test_the_time_can_be_set_to_any_other(now, time):
    data = f"time: db {','.join(map(str, bytes.fromhex(time)))}"
    assert run(bdos(104, "time") + GET_TIME, data, **at(*now)).stdout.decode() == time + "00"
