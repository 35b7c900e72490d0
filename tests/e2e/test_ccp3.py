"""The CCP of CP/M 3 and its loader."""

from pathlib import Path

import pytest

import recordings
from ccp3_files import (CALL_EXTENSIONS, OK, PROGRAMS, REQUEST, attach_extension, bytes_shown, com,
                        extension, fcb, job, provide, recorded_disks, relocatable, session, text,
                        with_header)
from guest import bdos, program
from support import koffer


@pytest.mark.parametrize("name", recordings.ccp_cases("ccp3"))
def test_the_ccp_prints_what_the_original_did(name):
    recorded_disks()
    run = koffer("boot", "--os", "3", "--terminal", "raw", "-d", "A=a.img,format=ibm-3740",
                 "-d", "B=b.img,format=ibm-3740", "-d", "P=none",
                 keys=recordings.ccp_keys(name, "ccp3"))
    expected = (recordings.RECORDINGS / f"ccp3/{name}.txt").read_text().splitlines()
    assert recordings.console_lines(run.stdout) == expected


def test_profile_sub_runs_once_before_the_first_prompt():
    provide("ok")
    Path("profile.sub").write_bytes(text("ok", "3:"))
    assert session("0:", "ok") == "A>ok\nok\nA>3:\n3A>0:\nA>ok\nok\nA>"


def test_arguments_fill_the_buffer_and_more_are_refused():
    provide("args")
    longest, more = session("args " + "x" * 126, "args " + "x" * 127).split("A>")[1:3]
    assert " 7F20" + "58" * 126 in longest
    assert more.endswith("x\nMore than 127 characters of arguments\n")


def test_the_longest_rest_of_a_line_is_kept_whole():
    provide("ok")
    assert session(" !" + " " * 227 + "ok").endswith("\nok\nA>")
    assert session("0:!" + " " * 226 + "ok").endswith(" ok\nok\nA>")


def test_a_chained_line_leaves_the_rest_of_the_typed_one():
    provide("c4", "args", "ok")
    shown = session("c4!ok", options=("-d", "B=."))
    assert shown.index("A>dir b:") < shown.index("A>ok\nok\n")


def test_the_rest_of_a_line_in_an_old_job_comes_before_its_next_line():
    provide("ok", "code")
    Path("$$$.sub").write_bytes(job(b"0:!ok", b"code"))
    assert session() == "A>ok\nok\n0000\nA>"
    assert not Path("$$$.sub").exists()


def test_an_old_job_that_cannot_be_shortened_does_not_run():
    provide("ok")
    Path("$$$.sub").write_bytes(job(b"ok"))
    assert session("dir x", options=("-d", "A=.,ro")) == "A>dir x\nNo File\nA>"


def test_the_largest_program_ends_a_record_below_the_loader():
    code = com("OK", OK)
    Path("fits.com").write_bytes(code.ljust(0xF800 - 0x100 - 128, b"\0"))
    Path("more.com").write_bytes(code.ljust(0xF800 - 0x100, b"\0"))
    assert session("fits", "more!:fits") == \
        "A>fits\nok\nA>more!:fits\n\nCannot load Program\nA>:fits\nA>"


def test_a_program_without_extensions_has_the_loader_s_memory_again():
    provide("brief")
    program("TOP", "ld a,(7); call hex")
    Path("kept.com").write_bytes(with_header(Path("TOP.COM").read_bytes()))
    assert bytes_shown(session("top", "kept", "brief", "top!top")) == ["FC", "F8", "F7", "FC"]


def test_a_program_that_is_a_return_is_no_header():
    Path("ret.com").write_bytes(b"\xc9" + b"\xff" * 1000)
    assert session("ret") == "A>ret\n\nA>"


@pytest.mark.parametrize("at, value", [(15, 16), (17, 0x40), (19, 0xF7)],
                         ids=["count", "offset", "length"])
def test_a_damaged_header_is_refused_and_leaves_no_extension(at, value):
    provide("call")
    damaged = bytearray(PROGRAMS["BRIEF.COM"]())
    damaged[at] = value
    Path("bad.com").write_bytes(damaged)
    assert session("bad", "call") == "A>bad\n\nCannot load Program\nA>call\nFF\nA>"


def test_a_prl_file_that_is_cut_short_is_refused():
    Path("cut.prl").write_bytes(relocatable(" ds 1000\n ret")[:512])
    assert "Cannot load Program" in session("cut.prl")


def test_an_extension_for_systems_without_banks_is_left_out():
    content = bytearray(PROGRAMS["BRIEF.COM"]())
    content[20] = 0xFF
    Path("plain.com").write_bytes(content)
    assert session("plain") == "A>plain\nFF\nA>"


def test_function_59_attaches_the_extensions_of_a_file_loaded_at_100h():
    provide("brief")
    moved = f"ld sp,4200h\n ld de,4000h+file-moved\n push de\n ld c,15\n call 5\n pop de\n" \
            f" ld c,59\n call 5\n jp 100h\n{fcb('file', 'BRIEF.COM')} org $-3\n dw 100h\n"
    Path("run.com").write_bytes(with_header(
        com("RUN", "ld hl,moved; ld de,4000h; ld bc,100; ldir; jp 4000h", f"moved: {moved}")))
    assert session("run") == "A>run\nBFF\nA>"


def test_an_extension_in_the_middle_of_the_chain_is_taken_out():
    provide("null", "stay", "call")
    Path("two.com").write_bytes(attach_extension.attach(com("TWO", CALL_EXTENSIONS, REQUEST),
                                                        extension("T", 0)))
    shown = session("stay", "null", "two", "call").splitlines()
    assert [line for line in shown if line.endswith("FF")] == ["SFF", "TNSFF", "TSFF"]


def test_extensions_stop_short_of_the_ccp():
    Path("big.com").write_bytes(attach_extension.attach(b"\xc9", relocatable(
        " ds 6\n jp next\nnext: jp 0\n dw 0\n db 0,0,'BIG     ',0,0,0\n ds 800h")))
    provide("ok")
    shown = session(*["big"] * 30, "ok")
    assert "Cannot load Program" in shown and shown.endswith("A>ok\nok\nA>")


# Prints each report as {event detail}, and the command of an EXECUTE, in place of a runner.
WATCHER = """
 ds 6\n jp entry\nnext: jp 0\n dw 0\n db 0,0,'WATCHER ',0,0,0
entry: ld a,c\n cp 225\n jp nz,next
 ex de,hl\n ld a,'{'\n call show\n inc hl\n inc hl\n ld b,(hl)\n call digit\n call digit
 dec b\n jr nz,done\n ld e,(hl)\n inc hl\n ld d,(hl)\n ex de,hl\n ld b,(hl)
letter: inc hl\n ld a,(hl)\n call show\n djnz letter
done: ld a,'}'\n call show\n xor a\n ret
digit: ld a,(hl)\n inc hl\n add a,'0'
show: push bc\n push hl\n ld e,a\n ld c,2\n call next\n pop hl\n pop bc\n ret"""


@pytest.mark.parametrize("line, reports", [
    ("ok x", "{10ok x}{30}ok{50}"),
    (" :ok!;x", "{11ok}{30}ok{50}\nA>;x\n{60}"),
    ("fail!:ok", "{10fail}{30}{50}\nA>:ok\n{60}"),
    ("none", "{10none}{20}NONE?\n{40}"),
    ("a:none", "{10a:none}NONE?\n{40}"),
    ("empty", "{10empty}{41}{50}"),
    ("ren a=b", "{10ren a=b}No File\n{43}"),
    ("type a", "{10type a}No File\n{44}"),
    ("era a!dir a", "{10era a}No File\nA>dir a\n{60}{10dir a}No File\n"),
])
def test_the_ccp_reports_its_steps(line, reports):
    provide("ok", "fail")
    Path("empty.com").touch()
    Path("watch.com").write_bytes(attach_extension.attach(b"\xc9", relocatable(WATCHER)))
    shown = session("watch", line, status=None)
    assert shown.partition(f"A>{line}\n")[2].partition("{00}")[0] == "{60}" + reports


def test_ctrl_c_at_the_prompt_resets_the_disks_and_a_program_s_end_does_not():
    program("LOCK", bdos(28))
    program("LOCKS", bdos(29) + "ld a,l; call hex")
    assert bytes_shown(session("lock", "locks", "\x03locks")) == ["01", "00"]
