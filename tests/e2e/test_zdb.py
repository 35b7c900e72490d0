"""ZDB, driven by its commands."""

import re
from pathlib import Path

import pytest

from assemblers import in_records, made, pasmo, tool, z80_instructions
from support import assemble


def session(*commands, program=None, arguments=()):
    """Returns what each command printed."""
    if program:
        assemble(program.replace("|", "\n "), "x.com")
    keys = "".join(f"{command}\n" for command in (*commands, "g0")).encode()
    output = tool("ZDB", *["X"] * bool(program), *arguments, keys=keys).replace("\r", "")
    return [answer.partition("\n")[2] for answer in re.split(r"(?m)^#", output)[1:-1]]


def test_what_it_lists_pasmo_assembles_to_the_same_bytes():
    code = pasmo(z80_instructions())
    Path("x.com").write_bytes(code)
    listing, = session(f"l100,{0xFF + len(code):x}", arguments=["X"])
    instructions = [line[19:] for line in listing.splitlines()]
    assert len(instructions) == len(z80_instructions())
    assert pasmo(instructions) == code


def test_bytes_without_a_mnemonic_are_listed_as_data():
    listing, = session("l100,107", program="db 0ddh,0,0edh,0,0fdh,0cbh,1,0")
    assert [line[19:] for line in listing.splitlines()] == [
        "DB   0DDH", "NOP", "DB   0EDH,00H", "DB   0FDH,0CBH,01H,00H"]


def test_a_program_is_assembled_written_and_then_runs():
    typed = "a100\nld e,'A'+1\nwrong\nld c,2\njp 5\n."
    answers = session(typed, "inew", "w100,17f")
    assert "unknown instruction: WRONG" in answers[0]
    assert made("new.com")[:7] == bytes.fromhex("1e42 0e02 c30500")
    assert tool("NEW").strip() == "B"


def test_memory_is_filled_moved_set_and_displayed():
    answers = session("f200,211,2e", "s200\n41\n\n'BC',#68\n.", "m200,204,201", "d200,211")
    assert answers[3].splitlines() == [
        "0200  41 41 2E 42 43 44 2E 2E 2E 2E 2E 2E 2E 2E 2E 2E  AA.BCD..........",
        "0210  2E 2E                                            .."]


def test_numbers_are_converted():
    answers = session("h41", "h#1000", "h10,11")
    assert answers == ["0041 #65 'A'\n", "03E8 #1000 '.'\n", "0021 FFFF\n"]


def test_registers_reach_the_program_and_come_back():
    answers = session("xa,12", "xf,c1", "xb,3456", "xh'\n789a", "xx,1111", "g,106", "x",
                      program="exx|push ix|pop iy|nop|nop")
    assert re.sub(r"S=....", "S=", answers[-1]).splitlines() == [
        "SZ---C A=12 B=0000 D=0000 H=789A X=1111 Y=1111 S= P=0106 NOP",
        "------ A=00 B=3456 D=0000 H=0000 (alternate)"]


TANGLE = """ld b,3|again: call count|djnz again|ld a,0c9h|ld (8),a|rst 8|xor a|jr nz,$|jr c,$
 |jr z,z1|halt|z1: jp nz,$|jp m,$|jp pe,z2|halt|z2: call c,0|call z,maybe|ld hl,z3
 |jp (hl)|z3: ld ix,z4|jp (ix)|z4: ld iy,z5|push iy|reti|z5: ld bc,2|ld hl,count
 |ld de,900h|ldir|jp last|count: inc de|maybe: ret c|ret nc|org 180h|last: jr last"""


def test_stepping_ends_in_the_same_state_as_running():
    stepped = session("u100", "x", program=TANGLE)[1]
    assert " P=0180 " in stepped
    assert stepped == session("g,180", "x", program=TANGLE)[1]


def addresses(trace):
    return re.findall(r"(?:P=|\*)(....)", trace)


def test_a_trace_enters_subroutines_but_not_the_bdos():
    trace, = session("t5", program="call sub1|nop|sub1: ld c,12|call 5|ret")
    assert addresses(trace) == ["0100", "0104", "0106", "0109", "0103", "0104"]
    assert " A=22 " in trace


def test_tw_steps_over_a_call_that_comes_back_to_it_recursively():
    program = "ld b,4|down: dec b|call nz,down|inc c|ret"
    answers = session("g,103", "tw", "x", program=program)
    assert addresses(answers[1]) == ["0103", "0106"]
    assert " B=0003 " in answers[2]


def test_a_pass_point_stops_at_its_last_pass_and_can_be_cleared():
    answers = session("p102,3", "p", "g", "-p", "g", "l102,102", program="ld b,5|djnz $|ret")
    assert answers[1] == "03 0102\n"
    assert re.findall(r"(..) PASS 0102\n.* B=(..)", answers[2]) == [
        ("03", "05"), ("02", "04"), ("01", "03")]
    assert answers[4] == "*0000: the program has ended\n"
    assert "DJNZ" in answers[5]


def test_call_leaves_the_registers_alone():
    before, _, after, dump = session("x", "c100,12,34", "x", "d200,201",
                                     program="ld a,c|ld (200h),a|ld (201h),de|ret")
    assert before == after
    assert dump.startswith("0200  12 34 ")


def test_the_program_gets_its_arguments():
    assemble("system/args.asm", "args.com")
    direct = tool("ARGS", "B:ONE.TWO", "*.C").strip()
    assert direct in session("g", arguments=["ARGS", "B:ONE.TWO", "*.C"])[0]
    assert direct in session("ib:one.two *.c", "g", arguments=["ARGS"])[1]


def test_hex_is_read_with_an_offset():
    Path("y.hex").write_text(":02010000ABCD85\n:00010000FF\n")
    answers = session("f100,27f,0", "iy.hex", "r100", "iz", "w100,27f")
    assert answers[2].splitlines()[1].startswith("0202 0200 ")
    assert made("z.com") == in_records(bytes(0x100) + b"\xab\xcd")


@pytest.mark.parametrize("command, message", [
    ("q", "unknown command"),
    ("f100,ffff,0", "that would overwrite the debugger"),
    ("f200,100,0", "the end lies before the start"),
    ("f100,200", "a value is missing"),
    ("f100,200,100", "value out of range"),
    ("dxyz", "not a number: XYZ"),
    ("xq", "the registers are"),
    ("r", "name one file first"),
])
def test_a_wrong_command_is_explained_and_the_session_goes_on(command, message):
    answers = session(command, "h1,1")
    assert answers[0].startswith(f"ZDB: {message}")
    assert answers[1] == "0002 0000\n"


def test_a_file_that_is_missing_or_too_large_is_refused():
    assert tool("ZDB", "X", status=1) == "ZDB: X.COM not found\n"
    Path("x.com").write_bytes(bytes(50000))
    assert "X.COM does not fit below the debugger" in tool("ZDB", "X", status=1)


def test_it_works_in_a_32k_system_where_it_moves_onto_itself():
    assemble(" ld c,2\n ld e,'!'\n jp 5", "x.com")
    output = tool("-m", "dsk780-20", "-d", "A=.", "ZDB", "X", keys=b"g\ng0\n")
    assert "!*0000: the program has ended" in output


NAMED = " ld b,2|loop: call add1|djnz loop|ld (0E400h),a|ret|add1: inc a|ret"
NAMES = b"0100 START\t0102 LOOP\t010B ADD\tE400 RESULT\r\n0002 TWO\t0102 SECOND\r\n\x1a"


def test_the_names_beside_a_program_are_listed():
    Path("x.sym").write_bytes(NAMES)
    listing, = session("l100,10b", program=NAMED)
    assert [line[19:] or line for line in listing.splitlines()] == [
        "START:", "LD   B,02H", "LOOP:", "CALL 010BH ; ADD", "DJNZ 0102H ; LOOP",
        "LD   (0E400H),A ; RESULT", "RET", "ADD:", "INC  A"]


def test_names_serve_as_numbers_and_are_shown_where_it_stops():
    Path("x.sym").write_bytes(NAMES)
    answers = session("g,.add", "p loop,5", "p", "t", "hadd", "h second+two", "h.nope",
                      program=NAMED)
    assert answers[0] == "*010B ADD\n" and answers[2] == "05 0102 LOOP\n"
    assert answers[3].startswith("ADD:\n")
    assert answers[4:] == ["0ADD #2781 '.'\n", "0104 #260 '.'\n", "ZDB: no such name: .NOPE\n"]


def test_r_reads_a_symbol_file_and_skips_what_is_no_entry():
    Path("y.sym").write_bytes(b"0103  \t0102 loop\tjunk 10100 LONG\n0100 ADD0\t\x1a010B STALE")
    answers = session("iy.sym", "r", "h102", "h100", "h10b", program=NAMED)
    assert answers[1].startswith("Names from Y.SYM: 2\n")
    assert [answer.split()[3:] for answer in answers[2:]] == [["LOOP"], ["ADD0"], []]


def test_a_program_that_uses_all_its_memory_spares_the_names():
    Path("x.sym").write_bytes(NAMES)
    answers = session("g", "h102", program=" ld hl,(6)|ld sp,hl|ld b,0|more: push bc|djnz more|"
                      "ld c,2|ld e,'!'|call 5|rst 0")
    assert answers == ["!*0000: the program has ended\n", "0102 #258 '.' LOOP\n"]


def test_too_many_names_do_not_keep_a_program_out():
    Path("x.sym").write_text("".join(f"{n + 256:04X} NAME{n}\n" for n in range(5000)))
    Path("x.com").write_bytes(b"\xc9" * 30000)
    output = tool("ZDB", "X", keys=b"d762f,762f\nh100\ng0\n")
    assert "no room for all names" in output and "762F  C9" in output and "NAME0" in output


def test_assembling_starts_at_the_program():
    assert session("a", ".")[0].startswith("0100 ")
