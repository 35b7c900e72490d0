"""What the page of `koffer serve --web --per-client` may upload and download."""

import os
import random
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from guest import CONIN, LIST, bdos, bios, program, say
from line_guests import sender, spinner
from support import koffer
from web import PIECE, Page, Refused, page_at_prompt, serve_web
from window import wait_until


def serve_each(*options):
    return serve_web("--per-client", *options)


def noise(size):
    return random.Random(size).randbytes(size)


@pytest.fixture(params=["directory", "image"])
def drive(request):
    """The options for a B: that holds OLD.TXT and KEPT.TXT."""
    Path("b").mkdir()
    for name in "old", "kept":
        Path(f"b/{name}.txt").write_text(f"{name} text\r\n")
    if request.param == "directory":
        return "-d", "B=b"
    koffer("disk", "new", "b.img", "-f", "ibm-3740")
    koffer("disk", "put", "b.img", "-f", "ibm-3740", "b/old.txt", "b/kept.txt")
    return "-d", "B=b.img,format=ibm-3740"


def settled(page, line):
    """A file for an image brings a new prompt, which a command must not take for its own."""
    page.send(line.encode() + b"\r")
    page.until(line.encode())
    return page.until(b"\nA>")[:-2].decode().split()


@pytest.mark.parametrize("version", ["2.2", "3"])
def test_the_guest_copies_what_was_uploaded_and_the_host_stays_as_it_was(drive, version):
    before = {path: path.read_bytes() for path in Path().rglob("*.*")}
    with serve_each(*drive, "--os", version) as server, page_at_prompt(server) as page:
        settled(page, "dir b:")
        for size in 0, 128, PIECE, PIECE + 128:
            page.put(f"f{size}.bin", noise(size), "B")
            assert settled(page, f"pip b:copy.bin=b:f{size}.bin[o]") == []
            assert page.get("B 0 COPY.BIN") == noise(size)
        for size in 0, 128, PIECE, PIECE + 128:
            assert page.get(f"B 0 F{size}.BIN") == noise(size)
        with page_at_prompt(server) as other:
            assert other.files() == []
    assert {path: path.read_bytes() for path in Path().rglob("*.*")} == before


def test_a_text_gets_cpms_line_ends_and_comes_back_without_filler(drive):
    with serve_each(*drive) as server, page_at_prompt(server) as page:
        page.put("note.txt", b"\xef\xbb\xbfone\ntwo\n", "B")
        page.put("tiny.com", b"one\n", "B")
        page.put("odd.bin", noise(1001), "B")
        assert settled(page, "type b:note.txt") == ["one", "two"]
        settled(page, "pip b:copy.txt=b:note.txt")
        assert page.get("B 0 COPY.TXT") == b"one\r\ntwo\r\n"
        assert page.get("B 0 TINY.COM") == b"one\n"
        assert page.get("B 0 ODD.BIN") == noise(1001)


def test_an_archive_takes_files_too():
    with zipfile.ZipFile("b.zip", "w") as archive:
        archive.writestr("old.txt", "old\r\n")
        archive.writestr("kept.txt", "kept\r\n")
    with serve_each("-d", "B=b.zip") as server, page_at_prompt(server) as page:
        page.put("old.txt", b"new\n", "B")
        assert page.command("type b:old.txt") == ["new"]
        assert page.files() == ["B 0 OLD.TXT"]


def test_a_read_only_file_is_not_replaced(drive):
    with serve_each(*drive) as server, page_at_prompt(server) as page:
        page.command("stat b:old.txt $r/o")
        with pytest.raises(Refused, match="cannot be replaced"):
            page.put("old.txt", b"new\n", "B")
        assert page.command("type b:old.txt") == ["old", "text"]


def test_a_drive_with_raw_text_converts_nothing():
    with serve_each("-d", "A=.,text=raw") as server, page_at_prompt(server) as page:
        for text in b"one\n", b"one\r\n\x1a":
            page.put("note.txt", text)
            assert page.get("A 0 NOTE.TXT") == text


def test_only_what_the_visitor_has_made_or_changed_can_be_had(drive):
    program("CHANGE", bdos(15, "file") + bdos(26, "file") + bdos(34, "file"),
            "file: db 2,'OLD     TXT'\n ds 128,0")
    with serve_each(*drive) as server, page_at_prompt(server) as page:
        page.command("type b:kept.txt")
        page.command("change")
        page.send(b"user 3\rsave 1 b:new.dat\rdir b:\r")
        page.until(b"NEW ")
        assert page.files() == ["B 0 OLD.TXT", "B 3 NEW.DAT"]
        assert len(page.get("B 3 NEW.DAT")) == 256
        for other in ["B 0 KEPT.TXT", "B 0 NEW.DAT", "B 259 NEW.DAT", "A 0 CHANGE.COM", "C 0 X",
                      "P 0 PIP.COM", "A 0 b/kept.txt", "A 0 ../x", "Z 0 X", "A", "", "A -1 X"]:
            with pytest.raises(Refused) as refusal:
                page.get(other)
            assert os.getcwd() not in str(refusal.value)


@pytest.mark.parametrize("name", ["", "two words", "toolongname.txt", "a.long", "../up", "a/b",
                                  "*.*", "a.b.c", "ä.txt", "<b>", ".txt"])
def test_a_name_that_cpm_cannot_hold_is_refused(name):
    with serve_each() as server, page_at_prompt(server) as page:
        with pytest.raises(Refused, match="names of 8 and 3"):
            page.put(name, b"x")
        assert page.files() == []


def test_any_name_that_a_guest_makes_is_listed_on_one_line_and_can_be_had():
    program("MAKE", bdos(22, "file") + bdos(21, "file") + bdos(16, "file"),
            "file: db 0,'<B> ',10,'/\"     '\n ds 24,0")
    with serve_each() as server, page_at_prompt(server) as page:
        page.command("make")
        assert page.files() == ['A 0 %3CB%3E%20%0A%2F"']
        assert page.get(page.files()[0])


def test_an_upload_that_does_not_fit_is_refused_and_the_old_file_stays(drive):
    with serve_each(*drive, "--scratch-limit", "64K") as server, page_at_prompt(server) as page:
        page.put("big.bin", noise(20000), "B")
        room = int(page.ask(b"L").split()[0])
        assert 30000 < room < 65536 - 20000
        for size in room + 1, 1 << 62:
            with pytest.raises(Refused, match=f"only {room} bytes of scratch space"):
                page.ask(b"UB %d big.bin" % size)
        if drive[1] != "B=b":  # an image reuses the old file's place, so use up the rest
            page.put("more.bin", noise(room - 12000), "B")
            room = int(page.ask(b"L").split()[0])
        with pytest.raises(Refused, match="scratch space"):
            page.put("big.bin" if drive[1] == "B=b" else "old.txt", noise(room), "B")
        assert page.get("B 0 BIG.BIN") == noise(20000)
        assert settled(page, "type b:old.txt") == ["old", "text"]


def test_a_full_disk_is_named():
    koffer("disk", "new", "b.img", "-f", "ibm-3740")
    with serve_each("-d", "B=b.img,format=ibm-3740") as server, page_at_prompt(server) as page:
        with pytest.raises(Refused, match="out of blocks"):
            page.put("big.bin", noise(250000), "B")


def test_a_running_program_gets_files_in_a_directory_but_not_on_an_image(drive):
    spinner()
    with serve_each(*drive, "--run", "SPIN", "--clock", 1) as server, Page(server.address) as page:
        page.until(b"!")
        if drive[1] == "B=b":
            page.put("new.bin", b"x", "B")
        else:
            with pytest.raises(Refused, match="only at the prompt"):
                page.put("new.bin", b"x", "B")
        assert page.files() == ["B 0 NEW.BIN"] * (drive[1] == "B=b")


@pytest.mark.parametrize("machine", ["mc8030", "dsk780"])
def test_a_period_machines_system_disk_takes_files(machine):
    with serve_each("-m", machine, "--clock", "max") as server, page_at_prompt(server) as page:
        page.put("one.bin", noise(1280))
        page.put("two.bin", noise(2560))
        page.send(b"pip all.bin=one.bin[o],two.bin[o]\r")
        wait_until(lambda: "A 0 ALL.BIN" in page.files())
        assert page.files() == ["A 0 ALL.BIN", "A 0 ONE.BIN", "A 0 TWO.BIN"]
        assert page.get("A 0 ALL.BIN") == noise(1280) + noise(2560)


def test_a_list_does_not_disturb_the_guests_search():
    for name in "abc":
        Path(f"{name}.txt").touch()
    program("COUNT", bdos(17, "file") + say("?") + bios(CONIN) + "ld b,0; next: inc b; push bc;"
            + bdos(18) + "pop bc; inc a; jr nz,next; ld a,b; call hex",
            "file: db 0,'????????TXT'\n ds 24,0")
    with serve_each("--run", "COUNT") as server, Page(server.address) as page:
        page.until(b"?")
        page.put("new.bin", b"x")
        assert page.files() == ["A 0 NEW.BIN"]
        page.send(b" ")
        page.until(b"03")


def test_requests_out_of_order_are_refused_and_store_nothing():
    with serve_each("-d", "B=.,ro") as server, page_at_prompt(server) as page:
        for requests, cause in [([b"Dx"], "no upload"), ([b"N"], "no download"),
                                ([b"?"], "unknown"), ([b"UB 1 x"], "read-only"),
                                ([b"UA 1 x", b"Dxx"], "more came"),
                                ([b"UA 2 x", b"Dx", b"L", b"Dx"], "no upload")]:
            with pytest.raises(Refused, match=cause):
                for request in requests:
                    page.ask(request)
        assert page.files() == []
        page.socket.sendall((b"\x82\x81" + bytes(4) + b"L") * 2)
        assert page.farewell() == (1008, "a request came before the last was answered")


def test_the_printout_is_exact_and_counts_as_scratch_space():
    printed = sender(LIST, 150)
    with serve_each("--scratch-limit", "64K") as server, page_at_prompt(server) as page:
        page.command("send")
        assert page.get() == printed
        page.command("send")
        assert page.ask(b"L").split()[:3] == [b"0", b"65536", b"1"]
        assert page.get() == (printed * 2)[:65536]
        page.ask(b"C")
        assert page.ask(b"L").split()[:3] == [b"65536", b"0", b"0"]


@pytest.mark.parametrize("options", [[], ["--per-client", "--no-files"]])
def test_no_file_moves_on_a_shared_machine_or_with_no_files(options):
    with serve_web(*options) as server, page_at_prompt(server) as page:
        assert not page.hello["files"]
        with pytest.raises(Refused, match="moves no files"):
            page.put("new.txt", b"x")
    assert list(Path().iterdir()) == []


def test_visitors_who_come_and_go_at_once_keep_their_own_files(drive):
    def visit(number):
        ticket, data = None, noise(1000 + number)
        for step in range(8):
            with Page(address, ticket) as page:
                ticket = page.hello["ticket"]
                assert page.files() == [f"B 0 F{earlier}" for earlier in range(step)]
                page.put(f"f{step}", data, "B")
                assert page.get("B 0 F0") == data
                if step % 2:
                    page.vanish()

    with serve_each(*drive, "--max-clients", 6) as server, ThreadPoolExecutor(6) as pool:
        address = server.address
        list(pool.map(visit, range(6)))
