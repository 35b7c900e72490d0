"""Images under CP/M 3, in what the recordings do not reach: sizes, many drives, and safety."""

import random
import struct
from pathlib import Path

import pytest

from guest import bdos, program
from recordings import portable, run_probe
from support import koffer
from window import Window

BLOCK = 16384
DEFINITIONS = {
    "widest": (512, 8, 1024, BLOCK, 8192),  # 4 MB, with the most entries that there can be
    "largest": (512, 128, 8192, BLOCK, 8192),
    "huge": (512, 128, 10000, BLOCK, 8192),
}


@pytest.fixture(autouse=True)
def formats():
    Path("defs").write_text("".join(
        "diskdef %s\n seclen %d\n sectrk %d\n tracks %d\n blocksize %d\n maxdir %d\n boottrk 0\n"
        " os 3\nend\n" % (name, *values) for name, values in DEFINITIONS.items()))


def disk(verb, image, disk_format, *args):
    return koffer("disk", verb, image, "--diskdefs", "defs", "-f", disk_format, *args).stdout


def sparse(path, entries=b"", size=512 << 20):
    with open(path, "wb") as image:
        image.write(entries.ljust(16 * BLOCK, b"\xe5"))
        image.truncate(size)


def entry(user, name, records, block=0):
    return struct.pack("<B11s3xBH14x", user, name.ljust(11), records, block)


def probe(script, mount):
    lines = run_probe(script.replace(";", "\n"), "I", mount, "--os", "3", "--diskdefs", "defs")
    return lines[1:]


def test_sixteen_of_the_largest_drives_take_no_memory_and_keep_their_own_tables():
    letters = "ABCDEFGHIJKLMNOP"
    for letter in letters:
        sparse(letter)
    each = "ld b,16; {0}: push bc; ld hl,4000h-64; ld de,64; {0}1: add hl,de; djnz {0}1; pop bc;" \
           "push bc; {1} pop bc; djnz {0};"
    name = "push hl; ld (hl),b; inc hl; ex de,hl; ld hl,file; ld bc,35; ldir; pop hl;"
    call = "ex de,hl; ld c,{}; call 5;".format
    program("P", "ld a,(7); call hex; ld a,(6); call hex;" + each.format("make", name + call(22))
            + "ld a,140; more: push af; ld (81h),a;"
            + each.format("write", "ld a,b; ld (80h),a;" + call(21)) + "pop af; dec a; jp nz,more;"
            + each.format("close", call(16)), "file: db 'DATA       '\n ds 24")
    disk("put", "A", "largest", "P.COM")
    mounts = [word for letter in letters for word in ("-d", f"{letter}={letter},format=largest")]
    assert koffer("run", "--os", "3", "--diskdefs", "defs", *mounts, "A:P").stdout == b"FC06"
    for number, letter in enumerate(letters, 1):
        data = disk("get", letter, "largest", "-o", "-", "DATA")
        assert [data[at:at + 2] for at in range(0, len(data), 128)] == [
            bytes([number, left]) for left in range(140, 0, -1)]
        disk("check", letter, "largest")


def test_the_last_block_of_512_mb_is_read_and_written():
    sparse("i", entry(0, b"FAR", 127, 32767))
    with open("i", "r+b") as image:
        image.seek(32767 * BLOCK)
        image.write(b"far")
    lines = probe("bdos 26 0x9000; name 0 FAR; open 0; read 0; show 0x9000 3; write-at 0 127;"
                  "close 0; bdos 46 8; show 0x9000 3", "i,format=largest")
    assert lines[3] == "show 0x9000 3: " + b"far".hex()
    assert lines[-1].endswith(((32768 - 17) * 128).to_bytes(3, "little").hex())
    with open("i", "rb") as image:
        image.seek(-128, 2)
        assert image.read(3) == b"far"


def test_an_image_with_files_beyond_512_mb_is_refused():
    sparse("i", entry(0, b"FAR", 1, 32768), 10000 << 16)
    run = koffer("run", "--os", "3", "--diskdefs", "defs", "-d", "I=i,format=huge", "DIR", "I:",
                 status=None)
    assert run.returncode != 0 and b"beyond the 512 MB that CP/M 3 can address" in run.stderr


def test_a_file_of_32_mb_is_copied_whole():
    data = random.Random(1).randbytes(32 << 20)
    Path("big").write_bytes(data)
    sparse("i")
    disk("put", "i", "largest", "big")
    program("P", bdos(44, 128) + bdos(26, 0x4000) + bdos(15, 0x5C) + bdos(22, "copy") + "more: nop;"
            + bdos(20, 0x5C) + "or a; jp nz,done;" + bdos(21, "copy") + "jp more; done: nop;"
            + bdos(16, "copy"), "copy: db 9,'COPY       '\n ds 24")
    koffer("run", "--os", "3", "--diskdefs", "defs", "-d", "I=i,format=largest", "P", "I:BIG")
    assert disk("get", "i", "largest", "-o", "-", "COPY") == data


def test_a_directory_takes_8192_files_and_finds_each():
    def for_all(label, function):
        return (f"ld hl,0; {label}: push hl; call name;" + bdos(function, 0x5C)
                + f"pop hl; inc a; jp z,{label}1; inc hl; jp {label};"
                f"{label}1: ld a,h; call hex; ld a,l; call hex;")

    name = ("name: ld de,5dh\n ld b,4\nletter: ld a,l\n and 15\n add a,'A'\n ld (de),a\n inc de\n"
            " rept 4\n srl h\n rr l\n endm\n djnz letter\n ret\n")
    program("P", for_all("make", 22) + bdos(37, 256) + for_all("open", 15)
            + for_all("erase", 19) + for_all("gone", 15), name)
    sparse("i", size=4 << 20)
    run = koffer("run", "--os", "3", "--diskdefs", "defs", "-d", "I=i,format=widest", "P", "I:X")
    assert run.stdout == b"2000" b"2000" b"2000" b"0000"


def test_function_40_fills_a_block_of_larger_sectors_with_zeros():
    disk("new", "i", "widest")
    probe("name 0 F; make 0; zero-write-at 0 127; close 0", "i,format=widest")
    assert disk("get", "i", "widest", "-o", "-", "F")[:127 * 128] == bytes(127 * 128)


def test_a_read_only_image_is_a_read_only_disk():
    disk("new", "i", "widest")
    lines = probe("bdos 45 255; name 0 F; make 0; reset; bdos 29", "i,format=widest,ro")
    assert "HL=02FF" in lines[1] and lines[-1] == "bdos 29: HL=0100"


def test_the_blocks_of_users_16_to_31_are_spared_on_a_disk_without_a_label():
    sparse("i", entry(20, b"OLD", 128, 16))
    assert "map=1100" in probe("name 0 F; make 0; write 0", "i,format=largest")[-1]


def test_blocks_that_a_close_records_after_function_98_are_not_given_out_again():
    sparse("i")
    lines = probe("name 0 F; make 0; write 0; bdos 98; close 0; name 1 G; make 1; write 1",
                  "i,format=largest")
    assert "map=1000" in lines[1] and "map=1100" in lines[-1]


def test_a_make_with_no_room_for_its_password_erases_only_what_it_has_made():
    others = b"".join(entry(1, b"%d" % number, 0) for number in range(8189))
    sparse("i", b"\x20LABEL      \x81".ljust(32, b"\0") + entry(0, b"OLD", 5, 16) + others)
    lines = probe("name 0 NEW; set 0 f6=0xa0; make 0; open 0; name 0 FULL; make 0;"
                  "name 0 OLD; set 0 f6=0xa0 ex=1; make 0; size 0", "i,format=largest")
    assert [line.split()[2] for line in lines] == ["A=FF", "A=FF", "found", "A=FF", "r=5"]


def test_other_calls_do_not_disturb_a_search():
    sparse("i", entry(0, b"A", 0) + entry(0, b"B", 0))
    lines = probe("name 0 ?; first 0; name 1 B; open 1; next 0; next 0", "i,format=largest")
    assert "HL=0001" in lines[2] and portable(lines)[3] == "next 0: A=FF "


def test_a_file_that_is_open_on_a_disk_that_has_been_changed_is_not_written():
    for image in "old", "new":
        koffer("disk", "new", image, "-f", "kpii")
    blank = Path("new").read_bytes()
    program("P", bdos(22, 0x5C) + "ld a,'?'; call put;" + bdos(1) + bdos(21, 0x5C) + "call hex;"
            + bdos(16, 0x5C) + "call hex;")
    with Window("--os", "3", "-d", "B=old,format=kpii") as window:
        window.wait_for("A>")
        window.type("p b:x\r")
        window.wait_for("?")
        window.menu("dB=new,format=kpii\r")
        window.wait_for("changed to B=new")
        window.type("k")
        window.wait_for("?k0AFF")
    assert Path("new").read_bytes() == blank


def test_a_drive_takes_disks_of_other_formats_and_directories():
    Path("folder").mkdir()
    Path("folder/found").touch()
    with Window("--os", "3") as window:
        window.wait_for("A>")
        for name in "kpii", "hd8m", "folder", "pcw":
            if name != "folder":
                koffer("disk", "new", name, "-f", name)
                koffer("disk", "put", name, "-f", name, "folder/found", "--as", name)
            window.menu(f"dB={name}{'' if name == 'folder' else ',format=' + name}\r")
            window.wait_for(f"changed to B={name}")
            window.type("dir b:\r")
            window.wait_for(f"B: {'FOUND' if name == 'folder' else name.upper()}")
