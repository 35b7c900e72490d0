"""The programs of P: under CP/M 3, but for those of test_submit3.py."""

import re
from pathlib import Path

import pytest

from ccp3_files import provide, recorded_disks, session, text
from guest import program
from support import koffer
from utilities import Floppy, build, folder
from utilities import run as run_under
from utilities import text as content

OS = ("--os", "3")


def run(command, *options, **more):
    return run_under(command, *OS, *options, **more)


def write(**files):
    for name, line in files.items():
        Path(name.replace("_", ".")).write_bytes(text(line))


def programs(*options):
    return set(re.findall(r"(\w+) +COM", run_under("dir p:", *options)))


def test_p_has_more_programs_and_a_page_for_each():
    more = {"DATE", "ERASE", "GET", "PUT", "RENAME", "SETDEF", "TYPE"}
    assert programs(*OS) - programs() == more and programs() < programs(*OS)
    pages = {line.split()[0] for line in run("help").splitlines()}
    assert pages == programs(*OS) - {"ERASE", "RENAME"} | {"DIR", "ERA", "KEYS", "LINE", "REN",
                                                           "USER"}
    assert "<B:=*.ASM" in run("help submit") and "<" not in run_under("help submit")


@pytest.mark.parametrize("typed, shown", [
    ("08/14/82 10:30:00", "Sat 08/14/82 10:30:00"), ("1/1/78 0:0:7", "Sun 01/01/78 00:00:07"),
    ("02/29/00 23:59:30", "Tue 02/29/00 23:59:30"), ("3/1/2100 1:2:3", "Mon 03/01/00 01:02:03"),
    ("12/31/77 12:00:00", "Fri 12/31/77 12:00:00")])
def test_date_sets_the_clock(typed, shown, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    assert session(f"date {typed}", " date").count(shown) == 2


def test_date_shows_the_host_s_and_set_keeps_what_is_not_answered(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "398078137")
    monkeypatch.setenv("TZ", "UTC")
    assert run("date") == "Fri 08/13/82 09:15:37\n"
    assert "\nSat 01/01/83 09:15:3" in session("date set", "01/01/83", "")
    assert "\nFri 08/13/82 01:02:03" in session("date set", "", "1:2:3", "")


def test_date_continuous_ends_at_a_key():
    assert re.search(r"\d\d:\d\d:\d\d\n\nA>dir x\n", session("date c", " dir x"))


@pytest.mark.parametrize("command, cause", [
    ("date 13/1/82 1:2:3", "no such month: 13"), ("date 2/29/83 1:2:3", "no such day: 29"),
    ("date 1/1/1977 1:2:3", "no such year: 1977"), ("date 1/1/82 24:0:0", "no such hour: 24"),
    ("date 1/1/82", "expected MM/DD/YY HH:MM:SS"), ("date now", "expected MM/DD/YY"),
    ("setdef a,b,c,d,e", "up to four drives"), ("setdef q:", "expected a drive"),
    ("setdef a:,a:", "named twice"), ("setdef [order=(sub)]", "ORDER is"),
    ("setdef [order=(com,com)]", "ORDER is"), ("setdef [quiet]", "no such option"),
    ("type *.x", "not found"), ("era *.x [c]", "not found"), ("era x [q]", "no such option"),
    ("ren *.x=a*.y", "wildcards in the same places"), ("stat lst:=none:", "one of its devices"),
    ("stat conin:=lpt:", "one of its devices"), ("pip x=ur1:", "PIP: ")])
def test_a_wrong_command_fails_with_its_cause(command, cause):
    assert cause in run(command, status=1)


def settings(shown):
    return dict(re.findall(r"(\w[\w ]*?) +- (.*)", shown.rpartition("A>setdef\n")[2]))


def test_setdef_shows_what_it_has_set_and_a_faulty_line_sets_nothing():
    usual = {"1st Drive": "Default", "Search Order": "COM", "Temporary Drive": "Default",
             "Console Page Mode": "On", "Program Name Display": "Off"}
    assert settings(session("setdef p:,* [no page,loud]", "setdef")) == usual
    assert settings(session("setdef p:,* [order=(sub,com),temporary=c:,nopage,display]",
                            "setdef")) == {
        "1st Drive": "P:", "2nd Drive": "Default", "Search Order": "SUB, COM",
        "Temporary Drive": "C:", "Console Page Mode": "Off", "Program Name Display": "On"}


def test_the_ccp_follows_setdef():
    provide("ok")
    write(ok_sub=";the job")
    shown = session("setdef [display]", "ok", "setdef [order=(sub,com)]", "ok")
    assert "A>ok\nA:OK       COM\nok\n" in shown
    assert "A>ok\nA:OK       SUB\nP:SUBMIT   COM\n\nA>;the job\n" in shown


def test_the_built_in_commands_ask_for_what_is_missing():
    write(a="text", b="")
    shown = session("ren", "c", "a", "type", "c", "era", "b")
    assert "Enter New Name: c\nEnter Old Name: a\n" in shown
    assert "Enter file: c\ntext\n" in shown and "Enter filename: b\n" in shown
    assert list(folder()) == ["c"]


def test_erase_confirms_each_file_and_spares_a_read_only_one():
    floppy = Floppy({"a.x": b"a", "b.x": b"b", "c.x": b"c"})
    run("stat b:c.x $r/o", *floppy.options)
    shown = run("era b:*.x [confirm]", *floppy.options, keys=b"yn", status=1)
    assert "B:C.X is read-only, and stays" in shown and sorted(floppy.files()) == ["b.x", "c.x"]


def test_rename_takes_wildcards_and_asks_before_it_replaces():
    write(a1_tex="1", a2_tex="2", s2_tex="old", b_tex="b")
    run("ren s*.tex=a*.tex", keys=b"n", status=1)
    assert sorted(folder()) == ["a2.tex", "b.tex", "s1.tex", "s2.tex"]
    assert content("s2.tex").split() == [b"old"]
    run("ren s2.tex=a2.tex", keys=b"y")
    assert content("s2.tex").split() == [b"2"]


def test_type_takes_wildcards_and_its_option():
    Path("long.txt").write_bytes(text(*map(str, range(30))))
    write(one_x="1", two_x="2")
    assert run("type *.x") == "\nONE.X\n1\n\nTWO.X\n2\n"
    assert "Press" not in session("type long.txt [no page]")
    assert "21\n\nPress RETURN to Continue" in run("type long.txt [page]", keys=b" ")


@pytest.mark.parametrize("size", [1, 127, 128, 20001])
def test_pip_keeps_the_exact_length(size):
    data = bytes(number * 7 % 256 for number in range(size))
    Path("one.bin").write_bytes(data)
    floppy = Floppy({})
    build("pip b:=one.bin[v]", "pip b:two.bin=b:one.bin", "pip back.bin=b:two.bin",
          "pip back.bin=back.bin", options=(*OS, *floppy.options))
    assert folder()["back.bin"] == floppy.files()["two.bin"] == data


def test_pip_reads_and_writes_aux():
    Path("tape").write_bytes(b"in\x1a")
    run("pip aux:=aux:[u]", "--reader", "file:tape", "--punch", "file:out")
    assert Path("out").read_bytes() == b"IN"


def test_stat_counts_free_space_and_files_as_under_cp_m_2_2():
    floppy = Floppy({"big": bytes(40000), "small": b"x"})
    for command in ("stat b:", "stat b:*.*", "stat b:dsk:"):
        assert run(command, *floppy.options) == run_under(command, *floppy.options)
    assert "200k" in run("stat b:", *floppy.options)


def test_stat_protects_a_drive_for_the_next_program():
    write(x="")
    assert "drive A: is read-only" in session("stat a:=r/o", "pip y=x")


def test_stat_shows_and_assigns_the_bios_s_devices():
    write(x="words")
    shown = session("stat dev:", "stat lst:=crt:", "pip lst:=x", "stat val:")
    assert "CONOUT: is CRT:\n" in shown and "LST: is LPT:\n" in shown
    assert "A>pip lst:=x\nwords\n" in shown and "AUXIN: = CRT: SIO: TAPE:\n" in shown


def test_ed_warns_only_of_a_disk_that_is_too_full():
    for filler, warned in ((10, False), (200, True)):
        floppy = Floppy({"text": b"x\r\n" * 10000, "filler": bytes(filler * 1024)})
        shown = run("ed b:text", *floppy.options, keys=b"q\ny")
        assert ("nearly full" in shown) == warned
        Path("floppy").rename(f"floppy{filler}")


@pytest.mark.parametrize("commands", [("asm hi", "load hi"), ("zasm zhi", "ren hi.com=zhi.com")])
def test_the_assemblers_make_a_program_that_runs(commands):
    Path("hi.asm").write_bytes(text(" org 100h", " mvi e,'!'", " mvi c,2", " jmp 5"))
    Path("zhi.mac").write_bytes(text(" org 100h", " ld e,'!'", " ld c,2", " jp 5"))
    assert "A>hi\n!" in build(*commands, "hi", "dump hi.com", options=OS)


def test_a_failure_of_an_assembler_skips_a_conditional_command():
    Path("hi.asm").write_bytes(text(" nonsense 1"))
    assert session("asm hi!:load hi").endswith("A>:load hi\nA>")


@pytest.mark.parametrize("in_job", [False, True])
def test_zdb_runs_a_program_below_itself(in_job):
    program("TOP", "ld a,(7); call hex; rst 38h")
    Path("j.sub").write_bytes(text("zdb top.com", "<g", "<^C", ";end"))
    shown = session("submit j") if in_job else session("zdb top.com", "g", "\x03;end")
    assert 0x90 < int(re.search(r"\n([0-9A-F]{2})\b", shown.partition("g")[2])[1], 16) < 0xD0
    assert "A>;end" in shown


def test_xmodem_receives_and_sends():
    data = bytes(range(256)) * 9
    Path("host").mkdir()
    Path("host/in").write_bytes(data)
    run("xmodem r got.bin", "--serial", "exec:sx -q host/in")
    run("xmodem s got.bin", "--serial", "exec:rx -q host/out")
    assert Path("host/out").read_bytes() == data


def test_exit_ends_koffer():
    assert "never" not in session("exit", ";never")
    assert koffer("run", *OS, "exit").stdout == b""


def test_the_programs_behind_the_built_in_commands_take_passwords():
    recorded_disks()
    drives = ("-d", "A=a.img,format=ibm-3740", "-d", "B=b.img,format=ibm-3740")
    shown = session("lock", "era b:other.com", "ren b:o*.x=o*.com;secret", "dir b:o*.*",
                    "era b:other.x;secret [c]", "ydir b:o*.*", options=drives)
    assert shown.count("Password Error") == 1 and "B: OTHER    X " in shown
    assert shown.endswith("No File\nA>")
