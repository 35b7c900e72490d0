"""`run` and `build` under CP/M 3: input lines, return codes, errors, the path and boot disks."""

from pathlib import Path

import pytest

from guest import bdos, program, say
from support import koffer

VERSION = bdos(12) + "ld a,l; call hex"
ECHO_LINE = ("ld a,60; ld (4000h),a;" + bdos(10, 0x4000) + say("[")
             + "ld hl,4001h; ld b,(hl); inc b; next: dec b; jp z,done; inc hl; ld a,(hl); call put;"
             "jp next; done:" + say("]"))


def run(*args, **options):
    return koffer("run", "--os", "3", *args, **options)


def build(*commands, mounts=(), **options):
    words = [word for command in commands for word in ("-c", command)]
    return koffer("build", "--os", "3", *mounts, *words, **options)


def test_run_shows_only_what_the_program_prints():
    program("VERSION", VERSION)
    assert run("VERSION").stdout == b"31"
    assert koffer("run", "VERSION").stdout == b"22"


def test_a_profile_runs_first_and_unseen():
    Path("b").mkdir()
    program("b/HELLO", say("hello"))
    Path("profile.sub").write_text("SETDEF *,B:\n")
    assert run("-d", "B=b", "HELLO").stdout == b"hello"
    assert sorted(path.name for path in Path().iterdir()) == ["b", "profile.sub"]


def test_a_program_reads_the_lines_that_follow_it_and_then_standard_input():
    program("LINE", ECHO_LINE)
    Path("job.sub").write_text("LINE\n<Mixed $1 \nLINE!LINE\n<one\n<\nLINE\n")
    done = koffer("build", "--os", "3", "job.sub", "case", keys=b"piped\n")
    assert [part.partition(b"]")[0] for part in done.stdout.split(b"[")[1:]] == [
        b"Mixed case ", b"one", b"", b"piped"]
    assert done.stderr == b""


def test_input_that_is_left_over_reaches_no_other_program():
    program("KEY", bdos(1))
    program("LINE", ECHO_LINE)
    done = build("KEY", "<yes", "<more", "LINE", "<own")
    assert b"[own]" in done.stdout
    assert done.stderr == b"koffer: warning: no program has read the line `<more`\n"


def test_cpm_22_names_the_option_for_such_a_line():
    assert b"add --os 3" in koffer("build", "-c", "<x", status=1).stderr


@pytest.mark.parametrize("code, status", [(0, 0), (0xFEFF, 0), (0xFF00, 1), (0xFF01, 1)])
def test_a_return_code_decides_the_status(code, status):
    program("CODE", bdos(108, code))
    program("NEXT", say("next"))
    done = build("CODE", "NEXT", status=status)
    assert (b"next" in done.stdout) == (status == 0)
    assert (b"return code %04Xh" % code in done.stderr) == (status == 1)


def test_ctrl_c_is_a_way_out_of_a_program_and_no_failure():
    program("LINE", ECHO_LINE)
    assert b"[" not in build("LINE", "<\x03").stdout


@pytest.mark.parametrize("second, status", [("nop", 1), (bdos(108, 0), 0)])
def test_a_chained_program_may_take_back_a_failure(second, status):
    program("FIRST", bdos(108, 0xFF00) + "ld hl,'S'; ld (80h),hl;" + bdos(47))
    program("S", second)
    run("FIRST", status=status)


@pytest.mark.parametrize("mode, status", [(0, 1), (0xFE, 0), (0xFF, 0)])
def test_only_an_error_that_ends_the_program_fails_the_job(mode, status):
    program("MAKE", bdos(45, mode) + bdos(22, 0x5C))
    done = run("-d", "B=.,ro", "MAKE", "B:X", status=status)
    assert (b"Read/Only" in done.stdout) == (mode != 0xFF)
    assert (b"`MAKE B:X` failed: BDOS error on B:" in done.stderr) == (status == 1)


@pytest.mark.parametrize("command, cause", [
    ("NOTHING", b"no such program"), ("DIR C:", b"there is no such drive"),
    ("EMPTY", b"file is empty"), ("<INPUT", b"follows none"),
    ("REN A=B", b"failed"), ("PIP X=NOTHING", b"failed"),
])
def test_a_command_that_fails_ends_the_build(command, cause):
    Path("empty.com").touch()
    program("NEXT", say("next"))
    done = build(command, "NEXT", status=1)
    assert cause in done.stderr and b"next" not in done.stdout


def test_a_failure_within_submit_fails_the_job_and_leaves_no_file():
    program("CODE", bdos(108, 0xFF00))
    Path("job.sub").write_text("CODE\n" + "DIR\n" * 300)
    before = sorted(Path().iterdir())
    assert b"`CODE` failed" in run("SUBMIT", "JOB", status=1).stderr
    assert sorted(Path().iterdir()) == before


def test_a_program_that_erases_the_job_file_fails():
    program("ABORT", bdos(19, 0x5C))
    assert b"erased A:$$$.SUB" in run("ABORT", "A:$$$.SUB", status=1).stderr


@pytest.mark.parametrize("a", ["A=a", "A=a.img"])
def test_the_path_and_p_are_searched_from_any_drive_and_user(a):
    for folder in "a", "b", "tools":
        Path(folder).mkdir()
    koffer("disk", "new", "a.img", "-f", "ibm-3740")
    program("tools/HELLO", say("hello"))
    done = build("HELLO", "B3:", "HELLO", "STAT", mounts=["-d", a, "-d", "B=b", "--path", "tools"])
    assert done.stdout.count(b"hello") == 2 and b"Space" in done.stdout


@pytest.mark.parametrize("a", ["A=a", "A=a.img,format=ibm-3740"])
def test_a_job_on_the_path_runs_by_its_name(a):
    for folder in "a", "b", "tools":
        Path(folder).mkdir()
    koffer("disk", "new", "a.img", "-f", "ibm-3740")
    program("tools/HELLO", say("hello"))
    Path("tools/job.sub").write_text("HELLO $1\n")
    mounts = ["-d", a, "-d", "B=b", "--path", "tools"]
    done = build("JOB.SUB ONE", "SETDEF [ORDER=(COM,SUB)]", "B:", "job TWO", "3:", "JOB THREE",
                 mounts=mounts)
    assert done.stdout.count(b"hello") == 3
    assert all(b">HELLO " + word in done.stdout for word in (b"ONE", b"TWO", b"THREE"))
    assert b"HELLO" not in build("TYPE JOB.SUB", mounts=mounts, status=1).stdout


def test_a_name_may_hold_an_underscore():
    Path("a_b.txt").write_text("inside\n")
    program("S_T", say("ran"))
    shown = build("TYPE A_B.TXT", "S_T").stdout
    assert b"inside" in shown and b"ran" in shown


def test_exit_ends_the_run_and_so_does_the_end_of_input():
    assert b"DIR" not in koffer("boot", "--os", "3", keys=b"EXIT\nDIR\n").stdout
    assert koffer("boot", "--os", "3", keys=b"DIR P:\n").stdout.endswith(b"A>")


def test_a_system_disk_boots_cpm_3_with_directories_beside_it():
    program("VERSION", VERSION)
    koffer("disk", "new", "boot.img", "--system", "generic", "--os", "3")
    mounts = ["--boot-disk", "-d", "A=boot.img", "-d", "B=."]
    assert koffer("run", *mounts, "B:VERSION").stdout == b"31"
    assert b"SETDEF" in koffer("run", *mounts, "DIR", "A:").stdout
    assert b"SETDEF" in koffer("run", *mounts, "DIR", "P:").stdout
    refusal = koffer("disk", "new", "x.img", "--system", "dsk780", "--os", "3", status=2)
    assert b"--system generic" in refusal.stderr


def test_the_trace_names_its_functions_and_shows_results():
    program("TRACED", bdos(44, 2) + bdos(15, 0x5C))
    said = run("--trace", "bdos", "TRACED", "NONE").stderr
    assert b"bdos 44 multi-sector DE=0002\nbdos 15 open DE=005C NONE\nbdos   returns FF" in said


def test_an_error_of_the_originals_utilities_fails_although_they_set_no_code():
    program("G", say("ERROR: File not found.\r\n"), " db 'enough available RSX slots'")
    assert b'failed: "ERROR: File not found."' in run("G", status=1).stderr


def test_an_argument_of_run_may_hold_an_exclamation_mark():
    program("TAIL", "ld hl,81h; next: ld a,(hl); or a; jp z,0; call put; inc hl; jp next")
    assert run("TAIL", "a!b", "!").stdout == b" A!B !"


def test_function_29_names_the_drives_that_were_mounted_read_only():
    program("RO", bdos(14, 1) + bdos(14, 15) + bdos(29) + "ld a,h; call hex; ld a,l; call hex")
    assert run("-d", "B=.,ro", "RO").stdout == b"8002"
