"""koffer in place of ZXCC. The tails, FCBs and statuses that are expected here are those that ZXCC
gave, in the builds of agn453/ZXCC and of RomWBW."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from guest import bdos, program, say
from support import KOFFER, koffer

SHOW = "show: ld a,b\n or a\n ret z\n ld a,(hl)\n call put\n inc hl\n dec b\n jp show\n"
TAIL = "ld hl,80h; ld b,(hl); inc hl; call show"
FCBS = "".join(f"ld a,({at}); call hex; ld hl,{at + 1}; ld b,11; call show;" for at in (92, 108))
OPEN, CLOSE, READ, WRITE, MAKE = (bdos(function, 0x5C) for function in (15, 16, 20, 21, 22))
# Every record of the file, or nothing.
CAT = (OPEN + "inc a; jp z,0; again:" + READ + "or a; jp nz,0; ld hl,80h; ld b,128; call show;"
       "jp again")
WRITE_ONE = bdos(19, 0x5C) + MAKE + WRITE + CLOSE


@pytest.fixture(autouse=True)
def folders(monkeypatch):
    for name in "cpm/bin80", "cpm/lib80", "cpm/include80", "sub", "other":
        Path(name).mkdir(parents=True)
    for name in "BINDIR80", "LIBDIR80", "INCDIR80", "KOFFER_NO_FAIL_TABLE":
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("CPMDIR80", f"{Path.cwd()}/cpm/")


def tool(name, code, data=""):
    program(name, code, SHOW + data)


def zxcc(*args, **options):
    """What the program has printed: ZXCC adds a line feed."""
    shown = koffer("zxcc", *args, **options).stdout
    assert shown.endswith(b"\n")
    return shown[:-1]


def refusal(*args):
    run = koffer("zxcc", *args, status=1)
    assert run.stdout == b""
    return run.stderr.decode()


@pytest.mark.parametrize("arguments, tail", [
    ([], ""),
    (["Foo.Txt", "bar"], " p:Foo.Txt p:bar"),
    ("--Q -A /dev/null --I +/dev/zero +-, +/foo/bar".split(), " -Q A d:null -Id:zero,e:bar"),
    ("sub/x.c other/Y.c sub/z.c ./a ../b sub/".split(), " d:x.c e:Y.c d:z.c f:a g:b d:"),
    (["=foo", "-/L", "XM=xmdm125,xmhb", "b:foo"], " p:=foo /L p:XM=xmdm125,xmhb b:foo"),
    (["-", "", "x"], "  p:x"),
    (["+x", "+-y"], "p:xy"),
    (["-a!b", "-" + "x" * 122], " a!b " + "x" * 122),
])
def test_arguments_become_a_tail_in_their_own_letter_case(arguments, tail):
    tool("TAIL", TAIL)
    assert zxcc("TAIL", *arguments).decode() == tail


@pytest.mark.parametrize("arguments, fcbs", [
    ([], "00           00           "),
    (["Foo.Txt", "sub/a_b"], "10FOO     TXT04A_B        "),
    (["-a=b", "-b:$po"], "00A=B        02$PO        "),
    (["-x*.y"], "00X???????Y  00           "),
])
def test_the_first_two_words_become_fcbs(arguments, fcbs):
    tool("FCBS", FCBS)
    assert zxcc("FCBS", *arguments).decode() == fcbs


def test_the_three_folders_are_a_to_c_and_their_own_variables_come_first(monkeypatch):
    tool("TAIL", TAIL)
    top = Path.cwd()
    monkeypatch.setenv("CPMDIR80", f"{top}/cpm")
    monkeypatch.setenv("LIBDIR80", "other")
    paths = [f"{top}/cpm/bin80/x", "other/y", f"{top}/cpm/include80/z", f"{top}/cpm/lib80/w"]
    assert zxcc("TAIL", *paths) == b" a:x b:y c:z d:w"


@pytest.mark.parametrize("place, word", [
    ("p.com", "p"), ("P.COM", "P"), ("p.cpm", "p"), ("p", "p"),
    ("sub/Long-name.com", "sub/long-name"),
    ("cpm/bin80/P.COM", "P"), ("cpm/bin80/P.COM", "p.com"), ("sub.com", "sub"),
])
def test_the_program_is_found(place, word):
    program("FOUND", say("found"))
    os.rename("FOUND.COM", place)
    assert zxcc(word) == b"found"


def test_the_current_directory_comes_before_bindir80():
    program("cpm/bin80/P", say("there"))
    program("P", say("here"))
    assert zxcc("P") == b"here"


@pytest.mark.parametrize("argument, found", [
    ("-f.com", b"b"), ("-f.ovr", b"b"), ("-options", b"b"), ("-f.rel", b"l"), ("-f.obj", b"l"),
    ("-bcload", b"l"), ("-f.h", b"i"), ("-f.txt", b""), ("f.h", b""), ("-a:f.h", b"b"),
    ("-own.h", b"own"), ("-g:own.h", b"own"),
])
def test_a_tools_own_files_are_found_by_their_type(argument, found):
    tool("CAT", CAT)
    for folder in Path("cpm").iterdir():
        for name in "f.com f.ovr options f.rel f.obj bcload f.h f.txt own.h".split():
            (folder / name).write_text(folder.name[0])
    Path("own.h").write_text("own")
    assert zxcc("CAT", argument).rstrip(b"\x1a") == found


def test_a_new_file_has_lower_case_and_its_exact_length():
    tool("NEW", WRITE_ONE + "ld hl,62h; set 7,(hl); ld a,5; ld (7ch),a;" + bdos(30, 0x5C))
    Path("sub/A_B.X").write_text("old")
    zxcc("NEW", "sub/A_B.X")
    assert [(path.name, path.stat().st_size) for path in Path("sub").iterdir()] == [("a_b.x", 5)]


def test_user_numbers_mean_nothing():
    tool("CAT", bdos(32, 3) + CAT)
    Path("f").write_text("text")
    assert zxcc("CAT", "f").rstrip(b"\x1a") == b"text"


def test_a_file_can_be_closed_beyond_its_end():
    tool("SKIP", MAKE + WRITE + "ld a,1; ld (68h),a;" + CLOSE + "call hex")
    assert zxcc("SKIP", "f") == b"00"


@pytest.mark.parametrize("name, text, seen", [
    ("f.mac", b"a\nb\r\nc\rd", b"a\r\nb\r\nc\rd"),
    ("f.mac", b"x" * 126 + b"\n", b"x" * 126 + b"\r\n"),
    ("f.mac", b"\xef\xbb\xbfa\n", b"\xef\xbb\xbfa\r\n"),
    ("f.mac", b"a\n\x01\x02", b"a\n\x01\x02"),
    ("f.dat", b"a\nb\n", b"a\nb\n"),
])
def test_a_source_is_seen_as_after_unix2dos(name, text, seen):
    tool("CAT", CAT)
    Path(name).write_bytes(text)
    assert zxcc("CAT", name) == seen.ljust(128, b"\x1a")


def test_memory_is_all_zeros_behind_the_program():
    tool("ZEROS", "ld hl,last; ld a,(7); dec a; ld d,a; ld e,0; next: ld a,(hl); or e; ld e,a;"
         "inc hl; ld a,h; cp d; jp nz,next; ld a,e; call hex", "last:")
    assert zxcc("ZEROS") == b"00"


def test_output_is_the_programs_own_bytes():
    tool("BYTES", "xor a; next: push af; call put; pop af; inc a; jp nz,next;" + bdos(9, "text"),
         "text: db 9,13,10,'$'")
    assert zxcc("BYTES") == bytes(range(256)) + b"\t\r\n"


def test_lines_of_input_may_end_in_any_way():
    line = "ld a,9; ld (4000h),a;" + bdos(10, 0x4000) + "ld a,(4001h); call hex;"
    tool("LINES", line * 4)
    assert zxcc("LINES", keys=b"a\nbb\r\nccc\rd\n") == b"a\r01bb\r02ccc\r03d\r01"


@pytest.mark.parametrize("code, status", [(0, 0), (5, 0), (0xFF00, 1), (0xFF07, 7), (0xFF80, 128),
                                          (0xFFFE, 254)])
def test_the_return_code_is_the_status(code, status, monkeypatch):
    monkeypatch.setenv("KOFFER_NO_FAIL_TABLE", "1")
    tool("CODE", bdos(108, code))
    zxcc("CODE", status=status)


def test_ctrl_c_at_a_programs_prompt_is_no_failure():
    tool("ASK", "ld a,9; ld (4000h),a;" + bdos(10, 0x4000) + bdos(108, 0xFF01))
    koffer("zxcc", "ASK", keys=b"\x03")


@pytest.mark.parametrize("word, status", [(0, 0), (5, 5), (255, 255), (0xFFFF, 255), (0x101, 0),
                                          (0xFFFE, 0)])
def test_the_word_that_hitech_c_leaves_at_80h_is_the_status(word, status, monkeypatch):
    tool("EXIT", f"ld hl,{word}; ld (80h),hl")
    zxcc("EXIT", "-tail", status=status)
    monkeypatch.setenv("KOFFER_NO_FAIL_TABLE", "1")
    zxcc("EXIT", "-tail")


def test_a_record_that_was_read_to_80h_is_no_status():
    Path("data").write_bytes(b"\5" + bytes(127))
    tool("READ", OPEN + READ)
    zxcc("READ", "data")


@pytest.mark.parametrize("code, arguments, cause", [
    (say("NO SOURCE FILE PRESENT\r\n"), ["x"], b'`MAC p:x` failed: "NO SOURCE FILE PRESENT"'),
    (MAKE, ["nowhere/x"], b"nowhere/, which does not exist"),
])
def test_a_failure_counts_unless_the_variable_says_otherwise(code, arguments, cause, monkeypatch):
    tool("MAC", code)
    assert cause in koffer("zxcc", "MAC", *arguments, status=1).stderr
    monkeypatch.setenv("KOFFER_NO_FAIL_TABLE", "1")
    assert koffer("zxcc", "MAC", *arguments).stderr == b""


def test_a_program_may_chain_to_another():
    tool("FIRST", "ld hl,'S'; ld (80h),hl;" + bdos(47))
    program("cpm/bin80/S", say("second"))
    assert zxcc("FIRST").strip() == b"second"


def test_bad_command_lines_get_a_clear_error():
    tool("TAIL", TAIL)
    many = [f"d{number}/x" for number in range(13)]
    assert "no drive is left for d12/" in refusal("TAIL", *many)
    assert "longer than CP/M's 127 characters" in refusal("TAIL", "-" + "x" * 127)
    for name in "ninechars.c", "a.long", "a.b.c", "a b", "\xe4.c":
        assert f"'{name}' is not a CP/M name" in refusal("TAIL", f"sub/x={name}")
    assert "cannot find the program none, here or in" in refusal("none")
    assert "needs a program" in refusal()
    Path("empty.com").touch()
    assert "empty.com is empty" in refusal("empty")


def test_another_spelling_of_a_directory_shares_its_drive_when_none_is_left():
    tool("TAIL", TAIL)
    spellings = ["./" * count + "sub/x" for count in range(13)]
    assert zxcc("TAIL", *spellings).endswith(b" o:x d:x")


@pytest.mark.parametrize("command, program_name, tail", [
    ("zxcc TAIL sub/a", "TAIL", " d:a"),
    ("zxc -c -O -Dfoo=1 -Isub/ other/a.c -lf -Efoo.com -crsub/x.crf -m", "C",
     " -IC: -c -O -Dfoo=1 -id: e:a.c -lf -ep:foo.com -crd:x.crf -m"),
    ("zxas -j -Ofoo.obj -lsub/x.lst -l a.as", "ZAS", " -j -op:foo.obj -ld:x.lst -l p:a.as"),
    ("zxlink -ptext=0,data -ofoo.com -mm.map -dd.sym a.obj", "LINQ",
     " -ptext=0,data -op:foo.com -mp:m.map -dp:d.sym p:a.obj"),
    ("zxlink a.obj", "LINK", " p:a.obj"),
    ("zxlibr r sub/x.lib a.obj", "LIBR", " r d:x.lib p:a.obj"),
    ("zxobjtohex -R -B100H a.obj sub/b.com", "OBJTOHEX", " -R -B100H p:a.obj d:b.com"),
])
def test_a_link_is_the_command_of_its_name(command, program_name, tail):
    tool(f"cpm/bin80/{program_name}", TAIL)
    name, *arguments = command.split()
    Path("other", name).symlink_to(shutil.which(KOFFER))
    shown = subprocess.check_output([f"other/{name}", *arguments], input="", text=True)
    assert shown == tail + "\n"


def test_runcpms_folders_mount_with_one_option():
    for folder in "tree/A/0", "tree/B/A", "tree/C":
        Path(folder).mkdir(parents=True)
    program("tree/A/0/HELLO", say("hello"))
    Path("tree/B/A/TEN.TXT").write_text("ten\n")
    commands = ["HELLO", "SAVE 1 C:NEW.DAT", "USER 10", "TYPE B:TEN.TXT", "SAVE 1 B:NEW.DAT"]
    shown = koffer("build", "--runcpm", "tree", *(f"-c{command}" for command in commands)).stdout
    assert b"hello" in shown and b"ten\n" in shown
    made = sorted(map(str, Path("tree").rglob("NEW.DAT")))
    assert made == ["tree/B/A/NEW.DAT", "tree/C/0/NEW.DAT"]
    assert b"TEN" not in koffer("run", "--runcpm", "tree", "-d", "B=sub", "DIR B:").stdout
    assert b"no folder named A to P" in koffer("boot", "--runcpm", "sub", status=2).stderr
