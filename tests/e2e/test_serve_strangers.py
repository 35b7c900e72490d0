"""A served guest may be hostile: it gets its share of memory, time and log, and no more.

Time is the processor's, so that a busy host does not matter, and every bound is far from both the
right figure and the wrong one."""

import os
import re
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

from disk_support import disk, make
from guest import bdos, bios, program, say
from network import at_prompt, serve
from support import KOFFER, koffer, traced

SELDSK, SETTRK, SETSEC, WRITE = 27, 30, 33, 42
unsanitized = pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="a sanitizer keeps memory")


def numbered_files(count, body):
    """Runs `body` for so many files, each named in the FCB at `file`."""
    return (f"ld b,{count}; next: push bc; ld hl,file+12; ld de,file+13; ld bc,23; ld (hl),0; ldir;"
            "pop bc; push bc; ld a,b; and 15; add a,'A'; ld (file+1),a; ld a,b; and 0f0h;"
            f"rrca; rrca; rrca; rrca; add a,'A'; ld (file+2),a; {body} pop bc; dec b; jp nz,next;")


def at_record(function):
    return f"ld (file+33),hl; {bdos(function, 'file')}"


GROW = f"{bdos(22, 'file')} ld hl,7167; {at_record(34)}"
SHORTEN = ("ld hl,55*128; cut: push hl;" + at_record(33) + "ld hl,file+14; res 7,(hl); inc hl;"
           f"ld (hl),0; {bdos(16, 'file')} pop hl; ld de,-128; add hl,de; jr c,cut;")
READ = bdos(15, "file") + bdos(20, "file")


@unsanitized
@pytest.mark.parametrize("body", [GROW + SHORTEN, READ], ids=["shortening", "reading"])
def test_a_guest_takes_no_more_memory_than_its_limit(body):
    program("HOG", bdos(1) + numbered_files(100, body) + say("!") + bdos(1),
            "file: db 0,'AA      DAT'\n ds 24,0")
    for number in range(1, 101) if body == READ else ():
        with open(f"{chr(65 + number % 16)}{chr(65 + number // 16)}.DAT", "wb") as file:
            file.truncate(900 << 10)
    with serve("--per-client", "--scratch-limit", "1M", "--raw", "--run", "HOG") as server:
        with server.connect() as client:
            server.wait_until_asleep()
            before = server.peak_memory()
            client.send(b" ")
            client.until(b"!")
            assert server.peak_memory() - before < 6 << 20


def many_files():
    for number in range(2000):
        Path(f"{number}.dat").write_bytes(b"x")
    return []


def container():
    disk("new", "b.imd", "-f", "cf2dd")
    return ["-d", "B=b.imd,format=cf2dd"]


SECTOR = (f"ld c,1; ld e,0; {bios(SELDSK)} ld bc,9; {bios(SETTRK)} ld bc,1; {bios(SETSEC)}"
          f"ld c,1; {bios(WRITE)}")


@pytest.mark.parametrize("call, prepare", [
    (bdos(27), many_files), (bdos(13) + bdos(17, "5ch"), many_files), (SECTOR, container)],
    ids=["allocation", "reset", "sector"])
def test_calls_that_cost_the_host_time_do_not_outlast_a_timeout(call, prepare):
    program("COSTLY", f"more: {call} jp more")
    with subprocess.Popen([KOFFER, "run", *prepare(), "--timeout", "0.2", "COSTLY", "*.X"],
                          stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, ending, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(ending) == 124
    assert usage.ru_utime + usage.ru_stime < 1.5


def test_a_guest_with_costly_calls_does_not_starve_a_neighbour():
    many_files()
    program("COSTLY", f"{say('!')} more: {bdos(27)} jp more")
    one_core = {min(os.sched_getaffinity(0))}
    with serve("--per-client", preexec_fn=lambda: os.sched_setaffinity(0, one_core)) as server:
        with at_prompt(server) as greedy, at_prompt(server) as other:
            greedy.send(b"costly\r")
            greedy.until(b"!")
            before = server.processor_time()
            for key in b"abcde":
                other.send(bytes([key]))
                other.until(bytes([key]))
            assert server.processor_time() - before < 3


def test_a_guest_that_moves_blocks_byte_by_byte_does_not_starve_a_neighbour():
    program("MOVER", f"{say('!')} ld hl,order; ld a,l; out (29),a; ld a,h;"
            "more: out (30),a; jp more", "order: dw 0,1,1024\n db 5,5")
    one_core = {min(os.sched_getaffinity(0))}
    with serve("--per-client", "--os", "3",
               preexec_fn=lambda: os.sched_setaffinity(0, one_core)) as server:
        with at_prompt(server) as greedy, at_prompt(server) as other:
            greedy.send(b"mover\r")
            greedy.until(b"!")
            before = server.processor_time()
            for _ in range(200):
                other.send(b"\r")
                other.until(b"A>")
            assert server.processor_time() - before < 1.5


def test_a_guests_text_can_neither_forge_a_line_nor_drive_the_terminal():
    forgery = b"X\nkoffer: 192.0.2.7:1 connected\r\xc2\x9b31m\x9d0\x1b[2J\xe2\x80\xa8"
    program("FORGE", bdos(22, "job") + bdos(26, "line") + bdos(21, "job") + bdos(16, "job"),
            f"job: db 1,'$$$     SUB'\n ds 24,0\n"
            f"line: db {len(forgery)},{','.join(map(str, forgery))}\n ds 128,0")
    said = koffer("run", "FORGE", status=1).stderr
    assert b"192.0.2.7" in said and re.fullmatch(rb"koffer: [ -~]*\n", said)


def test_a_guest_cannot_flood_the_log():
    Path("x.one").touch()
    Path("x.two").touch()
    program("FLOOD", f"ld hl,3000; more: push hl; {bdos(23, 'names')} pop hl; dec hl; ld a,h; or l;"
            f"jr nz,more; {say('!')}", "names: db 0,'X       ONE',0,0,0,0,0,'X       TWO'\n ds 8,0")
    start = time.monotonic()
    with serve("--raw") as server, at_prompt(server) as client:
        assert client.command("flood") == ["!"]
    assert 0 < server.log().count("cannot rename") <= 11 + (time.monotonic() - start) / 5
    assert re.search(r"\d+ .*left out", server.log())


def test_a_container_is_read_once_however_many_clients_come():
    make("b.imd", "kpii", {"old.txt": b"x"})
    tracer = traced("-D", "-f", "-e", "trace=%file,%process")
    with serve("--per-client", "-d", "B=b.imd", before=tracer) as server, ExitStack() as clients:
        for _ in range(3):
            assert "OLD" in clients.enter_context(at_prompt(server)).command("dir b:")
    before, after = Path("trace").read_text().split("CLONE_THREAD", 1)
    assert re.search(r"open.*b\.imd", before) and not re.search(r"open.*b\.imd", after)
