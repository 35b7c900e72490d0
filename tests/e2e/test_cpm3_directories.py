"""Host directories under CP/M 3. tests/unit/test_hostfs_cpm3_*.c have the details."""

import datetime
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import zipfile
from pathlib import Path

import pytest

from guest import bdos, program, say
from support import KOFFER, koffer

FCB = 0x5C
BUFFER = 0x4000
OPEN, CLOSE, FIRST, DELETE, READ, WRITE, MAKE, RENAME = (
    bdos(function, FCB) for function in (15, 16, 17, 19, 20, 21, 22, 23))
ATTRIBUTES, READ_AT, WRITE_AT, TRUNCATE, LABEL, STAMPS, PASSWORD = (
    bdos(function, FCB) for function in (30, 33, 34, 99, 100, 102, 103))
RESULT = "ld a,h; call hex; ld a,l; call hex;" + say(" ")
THEN = 1_000_000_000  # 2001-09-09 01:46:40 UTC


def put(offset, *values):
    return "".join(f"ld a,{value}; ld ({FCB + offset + n}),a;" for n, value in enumerate(values))


def mark(offset):
    return f"ld hl,{FCB + offset}; set 7,(hl);"


def at(record):
    return put(33, *record.to_bytes(3, "little"))


def show(address, count):
    return "".join(f"ld a,({address + n}); call hex;" for n in range(count)) + say(" ")


def several(count):
    return bdos(44, count) + bdos(26, BUFFER)


def run(code, *words, options=(), **more):
    program("P", code)
    return koffer("run", "--os", "3", *options, "P", *words, **more)


def answers(code, *words, **more):
    return run(code, *words, **more).stdout.decode().split()


def stamp(*moment):
    moment = datetime.datetime(*moment)
    day = (moment - datetime.datetime(1977, 12, 31)).days
    return f"{day & 255:02X}{day >> 8:02X}{moment:%H%M}"


def dated(name, seconds, data=b"\0"):
    Path(name).write_bytes(data)
    os.utime(name, (seconds, seconds))


@pytest.mark.parametrize("data, count", [(bytes(300), 44), (bytes(256), 0), (b"a\nb\n", 7)])
def test_open_and_search_give_the_byte_count(data, count):
    Path("f").write_bytes(data)
    code = put(32, 255) + OPEN + show(FCB + 32, 1) + FIRST + show(0x80 + 13, 1)
    assert answers(code, "F") == [f"{count:02X}"] * 2


@pytest.mark.parametrize("count, length", [(1, 129), (127, 255), (0, 256)])
def test_the_byte_count_is_the_length_on_the_host(count, length):
    code = MAKE + WRITE + WRITE + CLOSE + mark(6) + put(32, count) + ATTRIBUTES + RESULT
    assert answers(code, "F") == ["0000"]
    assert Path("F").stat().st_size == length


def test_the_files_of_an_archive_and_of_the_path_have_byte_counts():
    with zipfile.ZipFile("files.zip", "w") as archive:
        archive.writestr("f", bytes(300))
    code = put(32, 255) + OPEN + show(FCB + 32, 1)
    assert answers(code, "B:F", options=["-d", "B=files.zip"]) == ["2C"]
    Path("tools").mkdir()
    Path("tools/g").write_bytes(bytes(5))
    program("tools/T", code)
    assert koffer("run", "--os", "3", "--path", "tools", "T", "G").stdout.split() == [b"05"]


def test_truncation_shortens_the_host_file():
    data = random.Random(1).randbytes(40000)
    Path("f").write_bytes(data)
    code = at(400) + TRUNCATE + RESULT + at(130) + TRUNCATE + RESULT
    assert answers(code, "F") == ["00FF", "0000"]
    assert Path("f").read_bytes() == data[:131 * 128]


def test_the_last_record_of_32_mb_is_written_and_read_in_a_later_run():
    code = "ld a,77h; ld (0ffh),a;" + MAKE + at(262143) + WRITE_AT + RESULT + CLOSE
    assert answers(code, "F") == ["0000"]
    assert Path("F").stat().st_size == 32 << 20
    code = OPEN + at(262143) + READ_AT + show(0xFF, 1) + at(262144) + READ_AT + RESULT
    assert answers(code, "F") == ["77", "0006"]


def test_a_search_leaves_an_open_fcb_in_its_module():
    code = MAKE + at(4096) + WRITE_AT + FIRST + RESULT + WRITE + WRITE + CLOSE
    assert answers(code, "F") == ["0000"]
    assert Path("F").stat().st_size == 4098 * 128


@pytest.mark.parametrize("name, result, rest", [("F", "0000", "00"), ("NONE", "00FF", "55")])
def test_asking_for_stamps_clears_the_extent_and_the_module(name, result, rest):
    Path("f").touch()
    code = put(12, 2, 0, 0xC1, 5, 0x55) + STAMPS + RESULT + show(FCB + 12, 5)
    assert answers(code, name) == [result, "00000005" + rest]


def test_several_records_are_read_at_once_and_the_last_call_tells_how_many():
    data = random.Random(2).randbytes(200 * 128)
    Path("f").write_bytes(data)
    code = (OPEN + several(128) + READ + RESULT + show(BUFFER + 16383, 1)
            + READ + RESULT + show(BUFFER + 72 * 128 - 1, 2))
    assert answers(code, "F") == ["0000", f"{data[16383]:02X}", "4801",
                                  f"{data[-1]:02X}{data[72 * 128]:02X}"]


def test_several_records_move_across_an_extent_and_keep_the_random_field():
    data = random.Random(3).randbytes(300 * 128)
    Path("f").write_bytes(data)
    code = (OPEN + several(10) + at(250) + READ_AT + show(FCB + 33, 3)
            + at(295) + WRITE_AT + RESULT + show(FCB + 33, 3) + CLOSE)
    assert answers(code, "F") == ["FA0000", "0000", "270100"]
    assert Path("f").read_bytes() == data[:295 * 128] + data[250 * 128:260 * 128]


@pytest.mark.parametrize("zone, hour", [("UTC0", 1), ("EAST-2", 3), ("WEST1", 0)])
def test_stamps_are_the_hosts_in_local_time(monkeypatch, zone, hour):
    monkeypatch.setenv("TZ", zone)
    dated("f", THEN)
    assert answers(STAMPS + show(FCB + 24, 8), "F") == [stamp(2001, 9, 9, hour, 46) * 2]


def test_source_date_epoch_makes_stamps_reproducible(monkeypatch):
    monkeypatch.setenv("TZ", "EAST-2")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(THEN))
    dated("old", THEN - 86400)
    Path("new").touch()
    code = STAMPS + show(FCB + 24, 8)
    assert answers(code, "OLD") == [stamp(2001, 9, 8, 1, 46) * 2]
    assert answers(code, "NEW") == [stamp(2001, 9, 9, 1, 46) * 2]
    assert answers(MAKE + WRITE + CLOSE + code, "MADE") == [stamp(2001, 9, 9, 1, 46) * 2]


def test_a_directory_has_a_label_with_stamps_and_room_for_the_largest_file():
    code = bdos(101, 0) + RESULT + bdos(101, 15) + RESULT + bdos(46, 0) + show(0x80, 3)
    label, label_of_p, free = answers(code)
    assert (label, label_of_p) == ("0031", "0000")
    assert int.from_bytes(bytes.fromhex(free), "little") >= 262144


ERRORS = {
    "read-only disk": (MAKE, "B:NEW", 2, "is mounted read-only"),
    "protected disk": (bdos(28) + DELETE, "F", 2, "read-only|write-protected"),
    "read-only file": (DELETE, "LOCKED", 3, "locked is read-only"),
    "make": (MAKE, "F", 8, "f exists already"),
    "rename": (RENAME, "LOCKED F", 8, "f exists already"),
    "wildcard": (OPEN, "F?", 9, r"holds a \?"),
}


@pytest.mark.parametrize("mode", [0, 0xFE, 0xFF])
@pytest.mark.parametrize("case", ERRORS)
def test_an_error_is_shown_and_returned_as_the_mode_says(case, mode):
    code, words, error, cause = ERRORS[case]
    Path("f").write_bytes(b"kept")
    Path("locked").touch(0o444)
    Path("other").mkdir()
    done = run(bdos(45, mode) + code + RESULT, *words.split(), options=["-d", "B=other,ro"],
               status=int(mode == 0))
    assert (b"CP/M Error On" in done.stdout) == (mode != 0xFF)
    assert (b"%02XFF" % error in done.stdout) == (mode != 0)
    assert bool(re.search(cause, done.stderr.decode())) == (mode == 0)
    assert Path("f").read_bytes() == b"kept" and Path("locked").exists()
    assert not os.listdir("other")


@pytest.mark.parametrize("mode", [0, 0xFF])
@pytest.mark.parametrize("ending", [CLOSE, bdos(48)], ids=["close", "flush"])
def test_a_host_that_takes_no_more_fails_the_run_in_any_mode(mode, ending):
    done = run(bdos(45, mode) + MAKE + several(100) + WRITE + ending + say("went on"), "OUT",
               status=2,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
    assert b"OUT: File too large" in done.stderr and b"went on" not in done.stdout


@pytest.mark.parametrize("ending", [mark(5) + CLOSE, bdos(48)], ids=["partial close", "flush"])
def test_what_is_flushed_is_whole_when_koffer_is_killed(ending):
    program("W", MAKE + several(100) + WRITE + ending + say("!\n") + "spin: inc hl; jp spin")
    with subprocess.Popen([KOFFER, "run", "--os", "3", "--timeout", "60", "W", "OUT"],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert b"!" in process.stdout.readline()
        process.send_signal(signal.SIGKILL)
    assert Path("OUT").stat().st_size == 100 * 128


@pytest.mark.parametrize("call", [LABEL, PASSWORD], ids=["label", "file"])
def test_a_password_is_refused_with_the_reason(call):
    Path("f").touch()
    done = run(put(12, 0x81) + call + RESULT, "F")
    assert done.stdout.split() == [b"00FF"]
    assert b"cannot keep passwords" in done.stderr


def test_another_user_reads_a_system_file_of_user_0_even_as_another_drive_writes_it():
    Path("f").write_bytes(b"\1")
    write_on_b = put(0, 2) + OPEN + "ld a,77h; ld (80h),a;" + WRITE + "xor a; ld (80h),a;"
    code = (bdos(32, 3) + OPEN + RESULT + bdos(32, 0) + mark(10) + ATTRIBUTES + write_on_b
            + bdos(32, 3) + put(0, 1) + put(32, 0) + OPEN + READ + show(0x80, 1))
    assert answers(code, "F", options=["-d", "B=."]) == ["00FF", "77"]


def period(path):
    if "CPM_SOFTWARE" not in os.environ:
        pytest.skip("set CPM_SOFTWARE to the period software")
    return Path(os.environ["CPM_SOFTWARE"], path)


def with_originals(*commands):
    disk = period("udo-munk/z80pack/cpmsim/disks/library/cpm3-1.dsk")
    words = [word for command in commands for word in ("-c", f"B:{command}")]
    return koffer("build", "--os", "3", "-d", f"B={disk},ro", *words).stdout.decode()


def test_the_original_dir_shows_the_hosts_sizes_and_dates(monkeypatch):
    monkeypatch.setenv("TZ", "UTC0")
    for n in range(7):
        dated(f"f{n}.bin", THEN + n * 86400, bytes(100000 * n))
    listed = re.findall(r"^F\d +BIN +\d+k +(\d+) Dir RW +None +(\S+ \S+)",
                        with_originals("DIR [FULL]"), re.M)
    assert listed == [(str(-(-100000 * n // 128)), f"09/{9 + n:02}/01 01:46") for n in range(7)]


def test_the_original_set_show_and_pip_work_on_a_directory():
    data = random.Random(4).randbytes(70000)
    dated("f.bin", THEN, data)
    shown = with_originals("SET F.BIN[RO]", "SET [NAME=WORK]", "SHOW A:[LABEL]",
                           "PIP A:[G4]=F.BIN[V]")
    assert re.search(r"^WORK +\. +off +on +on ", shown, re.M)
    assert Path("4/f.bin").read_bytes() == data.ljust(547 * 128, b"\x1a")
    facts = Path("f.bin").stat()
    assert (facts.st_size, facts.st_mtime, facts.st_mode & 0o222) == (70000, THEN, 0)


def test_hi_tech_c_reads_and_writes_exact_lengths():
    shutil.copytree(period("agn453/HI-TECH-Z80-C/dist"), "tools")
    Path("twice.c").write_text("""#include <stdio.h>
int main() {
    FILE *in = fopen("in.bin", "rb"), *out = fopen("out.bin", "ab");
    int c;
    while ((c = fgetc(in)) != EOF)
        fputc(c, out);
    return fclose(out);
}
""")
    data = random.Random(5).randbytes(1001)
    Path("in.bin").write_bytes(data)
    koffer("build", "--os", "3", "--path", "tools", "-c", "C309-19 TWICE.C", "-c", "TWICE",
           "-c", "TWICE")
    assert Path("out.bin").read_bytes() == data * 2
