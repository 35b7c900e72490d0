"""SUBMIT, XSUB, GET and PUT under CP/M 3. The examples are those of the User's Guide."""

from pathlib import Path

import pytest

from ccp3_files import bytes_shown, provide, session, text
from guest import CONIN, CONOUT, CONST, LIST, bdos, bios, program, say
from utilities import Floppy, build, folder, run
from window import Window

OS = ("--os", "3")
IGNORED = "WARNING: PROGRAM INPUT IGNORED"


def write(name, *lines):
    Path(name).write_bytes(text(*lines))


def lines_of(name):
    return folder()[name].partition(b"\x1a")[0].decode("latin-1").replace("\r\n", "\n")


def comments(shown):
    return [line.partition(";")[2] for line in shown.splitlines() if ">;" in line]


def next_letter(read, write):
    """Makes NEXT.COM, which answers each key up to a return with the next character."""
    program("NEXT", f"ld sp,1000h; again: nop; {read} cp 13; jp z,0; inc a; {write} jr again")


def test_puts_in_parameters():
    write("aa.sub", ";MAC $1 $$$2 $3|$0 ^^")
    assert comments(session("submit aa zz sz")) == ["MAC ZZ $SZ |AA ^"]
    assert comments(session("submit", "aa zz sz")) == ["MAC ZZ $SZ |AA ^"]
    assert comments(session("aa.sub zz sz")) == ["MAC ZZ $SZ |AA.SUB ^"]


def test_feeds_pip_and_goes_on():
    write("one.asm", "first")
    write("j.sub", "PIP", "<TWO.ASM=ONE.ASM", "<CON:=TWO.ASM", "<", "DIR T*.*")
    assert session("submit j").endswith(
        "A>PIP\n*TWO.ASM=ONE.ASM\n*CON:=TWO.ASM\nfirst\n*\n\nA>DIR T*.*\nA: TWO      ASM \nA>")


def test_warns_of_input_that_is_left_over_and_asks_the_keyboard_for_more():
    provide("ok", "ask")
    write("j.sub", "ok", "<a", "<b", "ask", "ok", "<c")
    assert session("submit j", "k", "ok") == (
        f"A>submit j\n\nA>ok\nok\nA>{IGNORED}\nask\nk\n016B \nA>ok\nok\nA>{IGNORED}\nok\nok\nA>")


def test_the_return_after_a_single_key_is_no_left_over():
    write("x.bak", "")
    write("j.sub", "era *.bak", "<y", ";done")
    assert session("submit j").endswith("ERASE *.BAK (Y/N)? y\nA>;done\nA>")
    assert list(folder()) == ["j.sub"]


def test_control_codes_reach_a_program_and_ctrl_c_ends_it():
    provide("ask")
    write("j.sub", "ask", "<^Za!^^", "ask", "<^C", ";on")
    assert session("submit j").endswith("A>ask\n^Za!^\n041A61215E \nA>ask\n^C\nA>;on\nA>")


def test_edits_a_file_with_ed():
    write("j.sub", "ed new.txt", "<i", "<one", "<two", "<^Zb2t", "<e")
    run("submit j", *OS)
    assert lines_of("new.txt") == "one\ntwo\n"


READS = {"1": bdos(1), "6": bdos(6, 0xFD), "CONIN": bios(CONIN),
         "6 polled": f"poll: nop; {bdos(6, 0xFF)} or a; jr z,poll;"}
READS_AFTER_STATUS = {"11": f"poll: nop; {bdos(11)} or a; jr z,poll; {bdos(6, 0xFD)}",
                      "CONST": f"poll: nop; {bios(CONST)} or a; jr z,poll; {bios(CONIN)}"}


def answer_to_hal(way):
    next_letter({**READS, **READS_AFTER_STATUS}[way], "call put;")
    return "A>next\nHIABLM\nA>" if way == "1" else "A>next\nIBM\nA>"


@pytest.mark.parametrize("way", READS)
def test_a_job_feeds_single_keys(way):
    write("j.sub", "next", "<HAL", ";end")
    answer = answer_to_hal(way)
    assert session("submit j").endswith(f"{answer};end\nA>")


@pytest.mark.parametrize("way", [*READS, *READS_AFTER_STATUS])
def test_get_feeds_single_keys(way):
    write("in", "HAL")
    answer = answer_to_hal(way)
    assert session("get file in", "next").endswith(answer)


STATUS, KEY_IF_ANY = bdos(11) + "and 1;", bdos(6, 0xFF)


# The answers are those of the original's GET and SUBMIT.
@pytest.mark.parametrize("call, mode, under_get, in_job", [
    (STATUS, 0, "000101", "000000"), (bios(CONST), 0, "00FFFF", "000000"),
    (KEY_IF_ANY, 0, "006162", "006162"), (KEY_IF_ANY + "push af;" + bdos(25) + "pop af;", 0,
                                          "000000", "000000"),
    (STATUS, 0x100, "000000", "000000"), (KEY_IF_ANY, 0x100, "000000", "000000"),
    (STATUS, 0x200, "010101", "010101"), (KEY_IF_ANY, 0x200, "616263", "616263"),
], ids=range(8))
def test_the_console_mode_decides_what_the_status_says(call, mode, under_get, in_job):
    program("POLL", "ld sp,1000h;" + bdos(109, mode) + (call + "push af;") * 3 +
            "pop bc; pop de; pop af; call hex; ld a,d; call hex; ld a,b; call hex")
    write("j.sub", "poll", "<abcd")
    write("in", "abcd")
    assert f"A>poll\n{under_get}\n" in session("get file in", "poll")
    assert f"A>poll\n{in_job}\n" in session("submit j")


def test_the_bios_s_table_is_whole_again_after_a_job():
    program("TABLE", "ld hl,(1); ld b,15; each: ld a,(hl); call hex; inc hl; djnz each")
    write("j.sub", "table", "<x", "table")
    before, fed, plain, after = [line for line in session("table", "submit j", "table").splitlines()
                                 if line.startswith("C3")]
    assert before == plain == after != fed


def test_a_conditional_line_depends_on_the_last_program():
    provide("ok", "fail")
    write("j.sub", "fail", ":ok", ":ok", "ok!:ok")
    assert session("submit j").endswith("A>fail\n\nA>:ok\nA>:ok\nA>ok\nok\nA>:ok\nok\nA>")


def test_jobs_nest_and_keep_their_parameters():
    write("outer.sub", ";before $1", "submit inner.job $1x!;between", ";after $1")
    write("inner.job", ";inner $1", "3:")
    assert comments(session("submit outer a")) == ["before A", "inner AX", "between", "after A"]


def test_the_rest_of_a_typed_line_follows_the_job():
    write("j.sub", ";1", ";2")
    assert comments(session("submit j!;3")) == ["1", "2", "3"]


def test_a_job_that_ends_by_submitting_another_uses_no_memory_up():
    program("TOP", "ld a,(7); call hex")
    for number in range(60):
        write(f"j{number}.sub", "top", f"submit j{number + 1}")
    write("j60.sub", ";end")
    shown = session("submit j0")
    assert len(set(bytes_shown(shown))) == 1
    assert comments(shown) == ["end"]


def test_ctrl_c_ends_a_job_that_loops_and_the_one_around_it():
    write("outer.sub", "submit loop", ";never")
    write("loop.sub", ";again", "submit loop")
    with Window("boot", *OS) as window:
        window.wait_for("A>")
        window.type("submit outer\r")
        window.wait_for(";again")
        window.press("C-c")
        window.wait_for("A>^C")
        window.type("dir none\r")
        window.wait_for("No File")
        assert "never" not in window.text()


@pytest.mark.parametrize("size", [511, 512, 513, 640, 1024, 1025, 70000])
@pytest.mark.parametrize("on_image", [False, True])
def test_runs_jobs_of_any_size_and_leaves_no_file(size, on_image):
    lines = [str(number).rjust(48, ".") for number in range(size // 50 - 1)]
    lines.append("x" * (size - 50 * len(lines) - 2))
    write("j.sub", *(f";{line}" for line in lines))
    floppy = Floppy(folder(), drive="A") if on_image else None
    assert comments(session("submit j", options=floppy.options if floppy else ())) == lines
    assert list(floppy.files() if floppy else folder()) == ["j.sub"]


LONG = [";" + "." * 99] * 12


def test_a_long_job_lies_on_the_temporary_drive_and_survives_a_program_s_settings():
    provide("away")
    Path("b").mkdir()
    write("j.sub", "dir b:", "away", "5:", *LONG, "0:", ";end")
    shown = session("setdef [temporary=b:]", "submit j", options=("-d", "B=b"))
    assert "B: SYSIN00  $$$" in shown and comments(shown)[-1] == "end"
    assert not [path for path in Path("b").rglob("*") if path.is_file()]


def test_a_short_job_runs_from_a_drive_that_cannot_be_written():
    write("j.sub", ";runs")
    assert comments(session("submit j", options=("-d", "A=.,ro"))) == ["runs"]


def test_a_job_whose_file_is_erased_fails():
    write("j.sub", "era sysin00.$$$$$$", *LONG, ";end")
    shown = session("submit j")
    assert "can no longer be read" in shown and "end" not in comments(shown)
    assert not comments(shown)[-1].strip(".") and "?" not in shown


@pytest.mark.parametrize("line, cause", [
    ("$x", "line 2: $ needs a digit"), ("x" * 232, "line 2: a command line has up to 231"),
    ("<" + "x" * 256, "line 2: longer than 255 characters")], ids=["dollar", "command", "input"])
def test_a_faulty_job_does_not_start(line, cause):
    write("j.sub", ";first", line)
    shown = run("submit j", *OS, status=1)
    assert cause in shown and "first" not in shown


def test_a_missing_job_fails():
    assert run("submit none", *OS, status=1) == "SUBMIT: NONE.SUB not found\n"


def test_finds_a_job_by_its_name_along_the_chain_and_on_the_runner_s_drives():
    Path("b").mkdir()
    write("ina.sub", ";a $1")
    write("b/inb.sub", ";b $1")
    shown = session("setdef b: [order=(com,sub)]", "inb 1", "ina 2", "4b:", "ina 3",
                    options=("-d", "B=b"))
    assert comments(shown) == ["b 1", "a 2", "a 3"]


def test_a_job_s_type_does_not_pause_and_the_next_typed_one_does():
    write("long.txt", *map(str, range(30)))
    write("j.sub", "type long.txt")
    job, typed = session("submit j", "type long.txt", "").split("A>type long.txt")[1:]
    assert ("Press RETURN" in job, "Press RETURN" in typed) == (False, True)


def test_xsub_lets_a_job_of_cp_m_2_2_answer():
    write("one", "1")
    write("j.sub", "xsub", "pip", "two=one", "", ";end")
    assert comments(session("submit j")) == ["end"]
    assert lines_of("two") == "1\n"
    assert "XSUB: no job" in session("xsub")


def test_get_feeds_the_next_program_alone():
    provide("ask")
    write("in", "ab", "cd")
    assert session("get file in", "ask", "ask", "k").endswith(
        "A>ask\nab\n026162 \nA>ask\nk\n016B \nA>")


def test_get_goes_back_to_the_keyboard_at_the_file_s_end():
    next_letter(bios(CONIN), "call put;")
    Path("in").write_bytes(b"HA\x1aX")
    assert session("get console input from file in [no echo]!next", "L").endswith("A>next\nIBM\nA>")


@pytest.mark.parametrize("end", ["\r\n", "\n", "\r"])
def test_get_feeds_commands_too_until_get_console(end):
    provide("ask")
    Path("in").write_text(end.join([";1", "ask", "<x", "0:!;2", "get console", ";never", ""]),
                          newline="")
    shown = session("get file in [system]", ";3", options=("-d", "A=.,text=raw"))
    assert comments(shown) == ["1", "2", "3"] and "023C78" in shown


def test_get_without_echo_shows_only_prompts_and_output():
    provide("ok")
    write("in", "ok")
    assert session("get file in [system,no echo]").endswith("\nA>\nok\nA>")


def test_get_reads_a_long_file_in_place():
    lines = [f"line {number}" for number in range(300)]
    write("in", "i", *lines)
    write("j.sub", "get file in [no echo]", "ed new.txt", "<^Ze")
    run("submit j", *OS)
    assert lines_of("new.txt").splitlines() == lines
    assert lines_of("in").splitlines() == ["i", *lines]


def test_get_feeds_a_program_of_a_build():
    provide("ask")
    write("in", "ab")
    assert "026162" in build("get file in", "ask", options=OS)


@pytest.mark.parametrize("command, cause", [
    ("get file none", "NONE not found"), ("get file", "a file name is needed"),
    ("get in", "expected FILE NAME or CONSOLE"), ("get file in [loud]", "no such option: LOUD]"),
    ("put out", "expected FILE NAME"), ("put console to printer", "expected FILE NAME"),
    ("put file *.*", "wildcards"), ("put file p:out", "drive P: is read-only")])
def test_a_wrong_command_fails(command, cause):
    assert cause in run(command, *OS, status=1)
    assert not folder()


@pytest.mark.parametrize("on_image", [False, True])
def test_put_copies_a_directory_while_it_is_being_searched(on_image):
    for number in range(55):
        write(f"file{number}.x", "")
    floppy = Floppy(folder(), drive="A") if on_image else None
    shown = session("put console output to file dir.prn", "dir *.x", "dir file1.x",
                    options=floppy.options if floppy else ())
    listing = shown.split("A>")[2].partition("\n")[2]
    stored = (floppy.files() if floppy else folder())["dir.prn"]
    assert listing.count("FILE") == 55
    assert stored.partition(b"\x1a")[0].decode().replace("\r", "") == listing


def test_put_system_logs_until_it_is_ended():
    provide("ask")
    session("put console file log [system]", "ask!dir x", "k", "put console to console", "dir y")
    assert lines_of("log") == \
        "\nA>ask!dir x\nk\n016B \nA>dir x\nNo File\nA>put console to console\n"


def test_put_has_stored_all_when_a_build_ends():
    provide("ok")
    build("put file log [system]", "ok", options=OS)
    assert lines_of("log") == "\nA>ok\nok"


def test_put_gets_every_kind_of_output_and_can_hide_and_filter_it():
    program("ALL", bdos(2, 27) + bdos(9, "words") + bdos(6, 66) + bdos(111, "block") + "ld c,68;" +
            bios(CONOUT) + bdos(5, 80), "words: db 'A$C'\nblock: dw words+2,1")
    assert session("put file raw [no echo]", "all").endswith("A>all\n\nA>")
    assert session("put file shown [filter]", "all").endswith("A>all\n\x1bABCD\nA>")
    assert (lines_of("raw"), lines_of("shown")) == ("\x1bABCD", "^[ABCD")


@pytest.mark.parametrize("option, printed", [("", b""), ("[echo]", b"ABC")])
def test_put_printer_takes_the_printer_s_place(option, printed):
    program("PRINT", bdos(5, 65) + bdos(112, "block") + "ld c,67;" + bios(LIST) + say("x"),
            "letter: db 'B'\nblock: dw letter,1")
    session(f"put printer output to file out {option}", "print", "put printer to printer",
            options=("--printer", "file:paper"))
    assert (lines_of("out"), Path("paper").read_bytes()) == ("ABC", printed)


def test_put_asks_before_it_replaces_a_file():
    write("out", "old")
    run("put file out", *OS, keys=b"n", status=1)
    assert lines_of("out") == "old\n"


def test_put_fails_on_a_full_disk_and_leaves_it_sound():
    floppy = Floppy({"big": bytes(239 * 1024)})
    write("long.txt", *["x" * 70] * 100)
    shown = session("put file b:out", "pip con:=long.txt", ":dir x", options=floppy.options)
    assert "PUT: the file cannot be written" in shown and shown.endswith("A>:dir x\nA>")
    assert len(floppy.files()["out"]) == 2048


def test_put_outlasts_a_job_that_ends_with_input_left_over():
    provide("ok")
    write("j.sub", "ok", "<x")
    shown = build("put file log [system]", "submit j", "ok", "put console", options=OS)
    assert f"A>{IGNORED}\nok\nok\nA>put console\n" in shown
    assert lines_of("log").endswith(f"A>{IGNORED}\nok\nok\nA>put console\n")


@pytest.mark.parametrize("function", [13, 37, 98])
def test_put_loses_nothing_when_a_program_resets_the_disks(function):
    program("LOUD", f"ld h,5; round: nop; ld l,0; more: nop; push hl; {bdos(9, 'words')}"
            f"pop hl; dec l; jr nz,more; push hl; {bdos(function, 3)} pop hl; dec h; jr nz,round",
            "words: db 'fourteen bytes$'")
    floppy = Floppy({})
    session("put file b:out [no echo]", "loud", options=floppy.options)
    assert floppy.files()["out"] == b"fourteen bytes" * 1280
