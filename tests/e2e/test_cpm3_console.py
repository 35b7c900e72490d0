"""The console functions of CP/M 3, and programs that patch the BIOS under them. What the keys and
the errors do is what the original did."""

from pathlib import Path

import pytest

from guest import CONIN, CONOUT, CONST, bdos, program, say
from recordings import RECORDINGS, ccp_keys
from support import assemble, koffer

BELL = b"\a"
RAW = "out (1),a;"
SHOW = "push af; ld a,'<'; out (1),a; pop af; out (1),a; ld a,'>'; out (1),a;"
SCB = 0xFE9C


def run(code, data="", *options, **more):
    program("P", code, data)
    return koffer("run", "--os", "3", "--terminal", "raw", *options, "P", **more).stdout


def patch(entry, routine):
    return f"ld hl,(1); ld l,{entry + 1}; ld (hl),low {routine}; inc hl; ld (hl),high {routine};"


def with_keys(keys, code, *options):
    """The keys wait from the start. They come from routines in the program's own bank."""
    data = ("waits: ld hl,(next)\n ld a,(hl)\n or a\n ret z\n ld a,0ffh\n ret\n"
            "takes: ld hl,(next)\n ld a,(hl)\n inc hl\n ld (next),hl\n ret\n"
            f"next: dw keys\nkeys: db {','.join(map(str, keys))},0\n")
    return run(patch(CONST, "waits") + patch(CONIN, "takes") + code, data, *options)


def test_the_line_editor_echoes_and_returns_what_the_original_did():
    assemble("system/lines.asm", "L.COM")
    console = koffer("run", "--os", "3", "--terminal", "raw", "L",
                     keys=ccp_keys("editor", "cpm3")).stdout
    lines = [repr(line)[2:-1] for line in console[console.index(b">>>"):].split(b"\n")]
    assert lines == (RECORDINGS / "cpm3/editor.txt").read_text().splitlines()


def test_a_line_can_begin_with_keys_from_its_buffer():
    code = bdos(26, "line") + bdos(10, 0) + "ld a,(line+1); add a,'0';" + SHOW
    assert run(code, "line: db 10,0,'ab',8,'c',1,'d',0\n ds 5", keys=b"x\r") == (
        b"ab\b \bc\bdc\bxc\b\r<4>")


def test_a_line_can_begin_with_keys_that_the_scb_points_at():
    code = (f"ld hl,given; ld ({SCB + 0x1E}),hl;" + bdos(10, "line")
            + f"ld hl,({SCB + 0x20}); ld a,(hl);" + SHOW + bdos(10, "line"))
    assert run(code, "given: db 'ab',13,'cd',0\nline: db 9\n ds 10", keys=b"x\r") == b"ab\r<c>x\r"


def test_delete_can_be_set_to_echo_what_it_erases():
    code = f"xor a; ld ({SCB + 0x2F}),a;" + bdos(10, "line") + "ld a,(line+3);" + SHOW
    assert run(code, "line: db 9\n ds 10", keys=b"ab\x7fc\r") == b"abbc\r<c>"


@pytest.mark.parametrize("mode, keys, console", [
    (0, b"\x13x\x11", BELL + b"AB"),
    (0, b"\x11\x13\x03", b"A"),
    (8, b"\x13\x03\x11", BELL + b"AB"),
    (2, b"\x13\x03", b"AB"),
])
def test_ctrl_s_pauses_until_ctrl_q_or_ctrl_c_as_the_mode_allows(mode, keys, console):
    assert with_keys(keys, bdos(109, mode) + say("AB")) == console


def test_ctrl_p_in_a_pause_copies_the_console_to_the_printer():
    assert with_keys(b"\x13\x10\x11", say("AB"), "--printer", "file:paper") == BELL + b"AB"
    assert Path("paper").read_bytes() == b"AB"


def test_a_key_typed_during_output_is_kept():
    assert with_keys(b"xy", say("AB") + (bdos(6, 0xFF) + SHOW) * 2) == b"AB<x><y>"


def test_function_1_drops_ctrl_q_and_ctrl_p_and_expands_a_tab():
    assert with_keys(b"a\x11\x10\x03\t", (bdos(1) + SHOW) * 3) == b"a<a><\x03>       <\t>"


def test_the_status_can_be_limited_to_ctrl_c():
    status = bdos(11) + "add a,'0';" + RAW
    assert with_keys(b"ab\x03c", bdos(109, 1) + status * 4 + bdos(1) + status) == b"00110"


def test_raw_output_leaves_tabs_alone():
    assert run(say("a\t") + bdos(109, 4) + say("\t")) == b"a       \t"


def test_texts_end_at_the_delimiter_or_the_count():
    text = "0123456789$" * 9
    code = bdos(110, ord("#")) + bdos(9, "text") + bdos(111, "block") + bdos(112, "block")
    data = f"text: db '{text}#'\nblock: dw text,70\n"
    assert run(code, data, "--printer", "file:paper") == (text + text[:70]).encode()
    assert Path("paper").read_text() == text[:70]


def test_errors_are_worded_as_the_original_words_them():
    code = (bdos(45, 0xFE) + bdos(14, 5) + bdos(15, "file") + bdos(101, 6)
            + f"xor a; ld ({SCB + 0x57}),a;" + bdos(15, "file"))
    assert run(code, "file: db 0,'A?      B  '\n ds 24") == (
        b"\r\nCP/M Error On F: Invalid Drive\r\nBDOS Function = 14 "
        b"\r\nCP/M Error On A: ? in Filename\r\nBDOS Function = 15  File = A?      .B  "
        b"\r\nCP/M Error On G: Invalid Drive\r\nBDOS Function = 101"
        b"\r\nCP/M Error On A: ? in Filename")


def test_a_routine_in_the_bios_table_may_call_the_bdos_in_turn():
    doubles = ("doubles: ld (caller),sp\n ld sp,8000h\n ld e,c\n ld c,5\n call 5\n"
               " ld c,12\n call 5\n ld sp,(caller)\n ret\ncaller: dw 0\ntext: db 'one',9,'two$'\n")
    code = patch(CONOUT, "doubles") + bdos(9, "text") + "ld a,l; add a,'0';" + RAW
    assert run(code, doubles, "--printer", "file:paper") == b"0"
    assert Path("paper").read_bytes() == b"one     two"


def test_a_routine_in_the_bios_table_need_not_return():
    leaves = ("leaves: ld sp,8000h\n ld hl,(left)\n dec hl\n ld (left),hl\n ld a,h\n or l\n"
              " jp nz,again\n ld a,'k'\n jp back\nleft: dw 1000\n"
              "returns: ld a,'z'\n ret\n")
    code = (patch(CONIN, "leaves") + "again: nop;" + bdos(1) + "back: nop;" + RAW
            + patch(CONIN, "returns") + bdos(1) * 40)
    assert run(code, leaves) == b"k" + b"z" * 40


def test_the_vectors_before_the_scb_lead_to_the_programs_bank():
    code = ("ld a,21h; ld (0fe7ah),a; ld hl,shifts; ld (0fe7bh),hl;" + say("HAL")
            + "ld a,0c3h; ld (0fe7ah),a; ld hl,0ff0ch; ld (0fe7bh),hl;")
    assert run(code, "shifts: ld a,c\n inc a\n out (1),a\n ret\n") == b"IBM"
