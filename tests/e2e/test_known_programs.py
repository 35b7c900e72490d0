"""How a job learns that a tool has failed, and what a tool needs. The tools are stand-ins."""

import os
from pathlib import Path

import pytest

from disk_support import make
from guest import CONIN, bdos, bios, program, say
from support import koffer

BANNER = "db 'Z80/Z180/Z280 Macro-Assembler V4.7'\n"
JOB = "job: db 1,'$$$     SUB'\n ds 24,0\n"
TYPE_FILE = (bdos(15, "5ch") + f"more: {bdos(20, '5ch')} or a; jp nz,0; ld hl,80h;"
             "byte: ld a,(hl); call put; inc l; jr nz,byte; jr more")


@pytest.fixture
def own_programs(monkeypatch):
    """The path of the user's file."""
    monkeypatch.setenv("XDG_CONFIG_HOME", os.path.abspath("config"))
    os.makedirs("config/koffer")
    return Path("config/koffer/programs")


def test_a_tool_is_known_under_any_name():
    program("ANY", say("Errors: 2\r\n"), BANNER)
    assert b'"Errors: 2"' in koffer("run", "ANY", status=1).stderr
    koffer("run", "--no-fail-table", "ANY")


def test_what_a_tool_is_counts_for_more_than_its_name():
    program("M80", say("1 Fatal error(s)\r\nErrors: 0\r\n"), BANNER)
    koffer("run", "M80", "X")


def test_what_a_tool_has_left_in_memory_does_not_make_the_next_program_a_tool():
    program("TOOL", say("Errors: 0\r\n"), "ds 0180h-$,0\n" + BANNER)
    program("SHOW", say("Errors: 2\r\n"))
    Path("old.log").write_text("Errors: 2\n")
    assert Path("SHOW.COM").stat().st_size <= 128
    koffer("build", "-c", "TOOL X", "-c", "SHOW", "-c", "TOOL X", "-c", "TYPE OLD.LOG")


def test_a_tool_that_another_program_loads_is_known():
    program("TOOL", say("Errors: 2\r\n"), BANNER)
    program("DRIVER", "ld hl,load; ld de,4000h; ld bc,100; ldir;" + bdos(15, "5ch") + "jp 4000h;"
            "load: ld de,100h; next: push de; ld c,26; call 5;" + bdos(20, "5ch")
            + "pop hl; ld de,128; add hl,de; ex de,hl; or a; jr z,next; jp 100h")
    assert b'"Errors: 2"' in koffer("run", "DRIVER", "TOOL.COM", status=1).stderr


def test_a_tool_that_ends_without_its_last_words_has_failed():
    program("TOOL", say("Out of something\r\n"), BANNER)
    assert b"without its message of success" in koffer("run", "TOOL", "X", status=1).stderr
    koffer("run", "TOOL")


@pytest.mark.parametrize("drive", [".", ".,ro", "a.img", "a.img,ro"])
def test_erasing_the_job_file_aborts_the_job(drive):
    tool = program("TOOL", bdos(19, "job") + say("goes on"), JOB)
    make("a.img", "ibm-3740", {"tool.com": tool.read_bytes()})
    run = koffer("build", "-d", f"A={drive}", "-c", "TOOL", "-c", "DIR", status=1)
    assert b"erased A:$$$.SUB" in run.stderr
    assert run.stdout.split() == b"A>TOOL goes on".split()


def test_a_program_that_makes_a_new_job_has_aborted_none():
    program("TOOL", bdos(19, "job") + bdos(22, "job") + bdos(16, "job"), JOB)
    koffer("run", "TOOL")


@pytest.mark.parametrize("words", ["ERROR: Requires CP/M 3 or higher.", "REQUIRES CP/M 3",
                                   "Requires CP/M Version 3", "CP/M Plus required"])
def test_a_program_that_wants_cpm_3_has_failed(words):
    program("NEWER", bdos(12) + say(words))
    assert b"needs CP/M 3" in koffer("run", "NEWER", status=1).stderr
    Path("note.txt").write_text(words + "\n")
    program("SHOW", bdos(12) + TYPE_FILE)
    koffer("run", "SHOW", "NOTE.TXT")


ENTRY = "# Mine\nprogram My tool\n  holds My\\x00tool\n  fails (?i)^oops\n  ignores harmless\n"


@pytest.mark.parametrize("saved", [
    ENTRY.encode(), ENTRY.replace("\n", " \r\n").encode("utf-8-sig"), ENTRY.encode("utf-16"),
    ENTRY.replace("  ", "\t").rstrip().encode()], ids=["LF", "Windows", "UTF-16", "tabs"])
def test_a_user_can_describe_a_tool(own_programs, saved):
    own_programs.write_bytes(saved)
    program("BAD", say("OOPS\r\n"), "db 'My',0,'tool'")
    program("GOOD", say("oops, harmless\r\n"), "db 'My',0,'tool'")
    koffer("run", "BAD", status=1)
    koffer("run", "GOOD")


def test_a_user_can_add_to_a_built_in_entry(own_programs):
    program("L80", say("%Mult. Def. Global X\r\n"))
    program("TOOL", bdos(19, "job"), JOB)
    koffer("run", "L80")
    own_programs.write_text("program L80\n fails ^%Mult\nprogram Menu\n named TOOL\n clears-jobs\n")
    koffer("run", "L80", status=1)
    koffer("run", "TOOL")


@pytest.mark.parametrize("text, cause", [
    ("fails x", "line 1: an entry starts"),
    ("program A\nfials x", 'line 2: unknown keyword "fials"'),
    ("program A\n\nfails (", "line 3: '('"), ("program A\nholds abc", "at least 6 bytes"),
    ("program A\npad 0", "two hexadecimal"), ("program A\nlike B", 'no program "B"'),
    ("program A\nfails", "takes a value"), ("program A\0", "zero byte")])
def test_a_mistake_in_the_users_file_is_named(own_programs, text, cause):
    own_programs.write_text(text)
    said = koffer("run", "DIR", status=2).stderr.decode()
    assert str(own_programs) in said and cause in said


@pytest.mark.parametrize("sign, seen", [
    ("volksFORTH", b"a\nb\n".ljust(128, b"\x1a")),
    ("thing table overflow (0x", b"a\r\nb\r\n".ljust(128, b"\0"))])
def test_a_known_program_reads_files_its_own_way_and_the_next_as_usual(sign, seen):
    Path("x.fs").write_bytes(b"a\nb\n")
    copy = (bdos(15, "5ch") + bdos(20, "5ch") + bdos(22, "copy") + bdos(21, "copy"),
            "copy: db 0,'SEEN    BIN'\n ds 24,0\n")
    program("KNOWN", copy[0], copy[1] + f"db '{sign}'")
    program("OTHER", *copy)
    koffer("build", "-c", "OTHER X.FS", "-c", "REN 1=SEEN.BIN", "-c", "KNOWN X.FS",
           "-c", "REN 2=SEEN.BIN", "-c", "OTHER X.FS", "-c", "REN 3=SEEN.BIN")
    usual = b"a\r\nb\r\n".ljust(128, b"\x1a")
    assert [Path(name).read_bytes() for name in "123"] == [usual, seen, usual]


@pytest.mark.parametrize("command", ["<R X.LIB", "=FOO", "_NOSUCH", ">X", "A:=X", ":NEXT", ".X"])
def test_a_command_that_the_ccp_would_pass_over_fails(command):
    run = koffer("build", "-c", command, "-c", "SAVE 1 LATER", status=1)
    assert command.encode() in run.stderr and not Path("later").exists()


def test_comments_are_no_failure():
    koffer("build", "-c", "; one", "-c", ": two", "-c", ":", "-c", "A: ; three")


def test_a_job_can_name_programs_and_files_with_an_underscore():
    program("_hi", "ld hl,5dh; name: ld a,(hl); call put; inc l; ld a,l; cp 68h; jr nz,name;"
            "ld hl,81h; tail: ld a,(hl); or a; jp z,0; call put; inc l; jr tail")
    Path("te_ansi.c").write_text("text\n")
    assert koffer("run", "_hi", "te_ansi.x").stdout == b"TE_ANSI X   TE_ANSI.X"
    assert koffer("run", "./_hi.COM", "new_old").stdout == b"NEW         NEW_OLD"
    make("b.img", "ibm-3740", {"a_b.txt": b"x"})
    koffer("build", "-d", "B=b.img", "-c", "REN B:A_B.NEW=B:A_B.TXT",
           "-c", "REN TE_ANSI.H=TE_ANSI.C")
    assert b"\0A_B     NEW" in Path("b.img").read_bytes() and Path("te_ansi.h").exists()


def feeder(keys):
    """FEED.COM stays in memory, and types `keys` through the BIOS's vector for console input."""
    program("FEED", "ld hl,stays; ld de,8000h; ld bc,200; ldir; ld hl,(1); ld l,10; ld e,(hl);"
            "ld (hl),0; inc l; ld d,(hl); ld (hl),80h; ld (8000h+usual+1-stays),de; jp 0;"
            "stays: ld hl,8000h+keys-stays; ld a,(hl); or a; usual: jp z,0; inc hl; ld (8001h),hl;"
            f"ret; keys: db {','.join(map(str, keys))},0")


def test_a_job_that_a_resident_program_feeds_runs_to_its_end():
    feeder(b"SAVE 1 ONE\rSAVE 1 TWO\r")
    assert koffer("run", "FEED").stdout.split() == b"A>SAVE 1 ONE A>SAVE 1 TWO".split()
    assert Path("ONE").exists() and Path("TWO").exists()
    program("KEY", bios(CONIN) + "call put")
    run = koffer("build", "-c", "FEED", "-c", "KEY", keys=b"k")
    assert run.stdout.split()[-3:] == [b"TWO", b"A>KEY", b"k"]


def test_a_failure_in_a_fed_job_fails_the_run():
    feeder(b"NOSUCH\rSAVE 1 LATER\r")
    assert b"NOSUCH" in koffer("run", "FEED", status=1).stderr
    assert not Path("LATER").exists()


def test_asking_the_bios_for_a_directory_gets_advice_once_and_does_not_go_on_for_ever():
    select = f"ld c,0; ld e,0; {bios(27)}"
    program("TWICE", select * 2)
    assert koffer("run", "TWICE").stderr.count(b"koffer disk new") == 1
    program("STUBBORN", f"more: {select} jr more")
    assert b"without an image in A:" in koffer("run", "STUBBORN", status=3).stderr
    make("a.img", "ibm-3740")
    assert koffer("run", "-d", "A=a.img", "./TWICE.COM").stderr == b""


@pytest.mark.parametrize("banner, message", [
    ("JRT Pascal   ver 3.0", "PASCAL0.INT file not found"),
    ("FTL Modula-2 V1.30", "M2OVL.OVR missing"),
])
def test_a_compiler_that_lacks_its_overlay_has_failed(banner, message):
    program("TOOL", say(message + "\r\n"), f"db '{banner}'\n")
    assert message.encode() in koffer("run", "TOOL", "E", status=1).stderr
