"""The generic machine's banks, clock, timer and further consoles. What the ports read at first is
what z80pack's cpmsim gave."""

import re
import time
from pathlib import Path

import pytest

from guest import program, say
from network import Client, Running
from support import assemble, koffer

ENGINES = pytest.mark.parametrize("engine", ["interpreter", "jit"])


def out(port, value):
    return f"ld a,{value}; out ({port}),a;"


def show(*ports):
    return "".join(f"in a,({port}); call hex;" for port in ports)


def in_common(code):
    """Runs code with no labels at D000h. It must select bank 0 again."""
    return ("ld hl,moved; ld de,0d000h; ld bc,200h; ldir; ld sp,0d800h; call 0d000h; jp behind;"
            f"moved: {code} ret; behind: nop;")


def boot_disk(code):
    """The options that boot a sector of code."""
    source = "\n".join(f" {line}" for line in code.split(";"))
    assemble(f" org 0\n{source}", "a.img")
    return ["--boot-disk", "-d", "A=a.img,format=ibm-3740"]


def test_the_ports_read_at_first_as_cpmsim_has_them():
    program("PORTS", show(20, 21, 22, 23, 25, 27, 28, 40, 160))
    assert koffer("run", "PORTS").stdout == b"0100C0" b"00" b"00" b"00" b"00" b"00" b"FF"


@ENGINES
def test_each_bank_has_its_own_memory_below_the_common_area(engine):
    fill = "".join(out(21, bank) + f"ld a,{bank + 1}; ld (7fffh),a; ld (8000h),a;"
                   for bank in range(16))
    gather = "".join(out(21, bank) + f"ld hl,(7fffh); ld ({0xD400 + 2 * bank}),hl;"
                     for bank in (15, 7, 0))
    program("BANKS", out(22, 0x80) + out(20, 16) + out(20, 2) + out(22, 0x40) + show(20, 22)
            + in_common(fill + gather)
            + "".join(f"ld a,({0xD400 + 2 * bank + half}); call hex;"
                      for bank in (0, 7, 15) for half in (0, 1)))
    assert koffer("run", "--engine", engine, "BANKS").stdout == b"1080" b"0110" b"0810" b"1010"


def test_a_sector_is_read_into_the_selected_bank():
    Path("b.img").write_bytes(b"\x42" * 128)
    read = "".join(out(*pair) for pair in [(10, 1), (11, 0), (12, 1), (15, 0), (16, 0x40), (13, 0)])
    program("READ", out(20, 2) + in_common(out(21, 1) + read + "ld a,(4000h); ld b,a;" + out(21, 0))
            + "ld a,b; call hex; ld a,(4000h); call hex")
    assert koffer("run", "-d", "B=b.img,format=ibm-3740,ro", "READ").stdout == b"4200"


def test_a_bank_that_was_not_set_up_ends_the_run():
    program("WRONG", out(20, 3) + out(21, 3))
    assert b"selects bank 3, but has set up only banks 0 to 2" in koffer("run", "WRONG",
                                                                         status=3).stderr


def test_what_a_program_for_another_machine_writes_there_does_no_harm():
    program("KAYPRO", out(20, 0x81) + out(21, 5) + show(20, 21))
    assert koffer("run", "KAYPRO").stdout == b"0100"


@ENGINES
@pytest.mark.parametrize("mode, seen", [(0, b"550000"), (1, b"008100"), (0x41, b"00C101")])
def test_the_common_area_can_be_protected(engine, mode, seen):
    on_nmi = "ld hl,66h; ld (hl),1ch; inc hl; ld (hl),0c9h;"  # inc e; ret
    program("GUARD", "ld sp,8000h;" + on_nmi + "ld e,0;" + out(20, 2) + out(23, mode)
            + "ld a,55h; ld (0c000h),a; nop; in a,(23); ld d,a;" + out(23, 0)
            + "ld a,(0c000h); call hex; ld a,d; call hex; ld a,e; call hex")
    assert koffer("run", "--engine", engine, "GUARD").stdout == seen


def test_source_date_epoch_rules_the_clock(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "503932496")  # 20 December 1985, 13:14:56: day 2911
    fields = "".join(out(25, field) + show(26) for field in range(8))
    program("CLOCK", fields + out(25, 255) + fields)
    assert koffer("run", "CLOCK").stdout == b"5614135F0B201185" b"380E0D5F0B140B55"


def test_without_it_the_clock_has_local_time(monkeypatch):
    monkeypatch.setenv("TZ", "EAST-5")
    program("CLOCK", out(25, 255) + out(25, 2) + show(26))
    hours = {(time.gmtime().tm_hour + 5) % 24}
    shown = int(koffer("run", "CLOCK").stdout, 16)
    assert shown in hours | {(time.gmtime().tm_hour + 5) % 24}


def t_states(*args):
    return int(re.search(rb"(\d+) T-states", koffer("run", "--stats", *args).stderr)[1])


ON_TICK = "ld hl,38h; ld (hl),13h; inc hl; ld (hl),0fbh; inc hl; ld (hl),0c9h;"  # inc de; ei; ret


@ENGINES
@pytest.mark.parametrize("wait", ["halt", "nop"])
def test_the_timer_interrupts_every_40000_t_states(engine, wait):
    for pages in (1, 41):
        program(f"T{pages:02}", ON_TICK + "ld de,0;" + out(27, 1)
                + f"ei; again: {wait}; ld a,d; cp {pages}; jp nz,again; di;" + out(27, 0))
    more = t_states("--engine", engine, "T41") - t_states("--engine", engine, "T01")
    assert more == pytest.approx(40 * 256 * 40000, abs=100)


def test_a_halt_with_the_timer_off_ends_the_run():
    program("STOP", ON_TICK + out(27, 1) + "ei; halt;" + out(27, 0) + "halt")
    assert b"no interrupt can come" in koffer("run", "STOP", status=3).stderr


def test_the_delay_counts_t_states():
    program("SHORT", out(28, 1))
    program("LONGS", out(28, 251))
    assert t_states("LONGS") - t_states("SHORT") == 250 * 40000


def test_the_power_port_obeys_one_command_after_its_key():
    program("OFF", out(160, 0x80) + out(160, 0xAA) + show(160) + out(160, 0) + out(160, 0x80)
            + show(160) + out(160, 0xAA) + out(160, 0x80) + say("still on"))
    assert koffer("run", "OFF").stdout == b"00FF"


def test_a_reset_through_the_power_port_boots_again_without_banks():
    program("RESET", out(20, 4) + out(160, 0xAA) + out(160, 0x40) + say("not reset"))
    program("COUNT", show(20))
    shown = koffer("boot", keys=b"RESET\nCOUNT\n").stdout
    assert shown.count(b"koffer, compatible") == 2 and b"COUNT\n01" in shown


# Like MP/M, it looks at each console on each tick, and halts in between. It echoes in upper case.
TIME_SHARING = """
    jp start; org 38h; ei; ret;
    start: ld sp,100h; ld a,'>'; out (1),a; out (41),a; out (43),a; ld a,1; out (27),a; ei;
    rest: halt; in a,(0); ld c,1; call echo; in a,(40); ld c,41; call echo;
    in a,(42); ld c,43; call echo; jp rest;
    echo: rra; ret nc; in a,(c); and 5fh; out (c),a; ret"""


def addresses(run, count):
    found = run.wait_for_log(r"(?s)" + r"listening on \S+:(\d+)\n.*?" * count)
    return [("127.0.0.1", int(port)) for port in found.groups()]


def test_two_clients_work_at_once_and_the_idle_machine_sleeps():
    consoles = ["--extra-console", "telnet-listen:0"] * 2
    with Running("boot", *boot_disk(TIME_SHARING), *consoles) as run:
        first, second = (Client(address) for address in addresses(run, 2))
        with first, second:
            for client in (first, second):
                client.until(b">")
            second.send(b"two")
            first.send(b"one")
            assert first.until(b"ONE").count(b"TWO") == second.until(b"TWO").count(b"ONE") == 0
            before = run.processor_time()
            time.sleep(2)
            assert run.processor_time() - before < 0.4


def test_a_client_that_does_not_read_holds_up_no_other_user():
    """The guest fills console 1 while that takes output, and says on console 2 when it does not."""
    code = ("ld a,1; out (27),a; start: in a,(42); rra; jr nc,start;"
            "fill: ld a,'x'; out (41),a; in a,(40); and 2; jr nz,fill;"
            "ld a,'F'; out (43),a; full: in a,(40); and 2; jr z,full;"
            "ld a,'.'; out (41),a; rest: in a,(40); jr rest")
    consoles = ["--extra-console", "tcp-listen:0"] * 2
    with Running("boot", *boot_disk(code), *consoles, "--terminal", "raw") as run:
        slow, other = (Client(address) for address in addresses(run, 2))
        with slow, other:
            slow.send(b" ")
            other.send(b" ")
            other.until(b"F")
            assert set(slow.until(b".")) == set(b"x.")


def test_a_guest_that_counts_while_it_polls_an_extra_console_sleeps_too():
    code = "ld a,'>'; out (41),a; again: inc hl; in a,(40); jp again"
    with Running("boot", *boot_disk(code), "--extra-console", "tcp-listen:0") as run:
        with run.connect() as client:
            client.until(b">")
            time.sleep(1)
            before = run.processor_time()
            time.sleep(2)
            assert run.processor_time() - before < 0.6


def test_a_guest_that_rests_on_the_timer_gets_a_scripts_keys_and_then_its_end():
    run = koffer("boot", *boot_disk(TIME_SHARING), keys=b"abc", status=3)
    assert run.stdout.startswith(b">ABC") and b"wants more input" in run.stderr


def test_an_extra_console_says_whether_it_is_connected():
    program("STATUS", show(40, 42, 44) + out(43, ord("x")))
    options = ["--extra-console", "null", "--extra-console", "file:second"]
    assert koffer("run", *options, "STATUS").stdout == b"020200"
    assert Path("second").read_bytes() == b"x"


@pytest.mark.parametrize("options, message", [
    (["--extra-console", "null"] * 5, b"only 4"),
    (["-m", "dsk780", "--extra-console", "null"], b"has only one console"),
    (["-m", "mc8030", "--os", "3"], b"--os 3 is for the generic machine"),
])
def test_what_a_machine_lacks_is_refused(options, message):
    assert message in koffer("boot", *options, status=2).stderr


@pytest.mark.parametrize("code, symptom", [
    ("wait: jr wait; db 1", b"runs on without a word."),
    ("wait: in a,(0f8h); rra; jr c,wait", b"runs on without a word, and uses port F8h"),
    ("out (64),a; halt", b"halts without a word, and uses port 40h"),
])
def test_a_boot_disk_for_other_hardware_gets_a_message(code, symptom):
    said = koffer("boot", *boot_disk(code), status=3).stderr
    assert b"a.img seems to be a boot disk for other hardware" in said and symptom in said


def test_a_system_that_has_spoken_may_compute_for_long():
    code = (out(1, ord("a")) + "ld b,0; outer: ld hl,0; inner: dec hl; ld a,h; or l; jr nz,inner;"
            "djnz outer;" + out(1, ord("z")) + out(160, 0xAA) + out(160, 0x80))
    assert koffer("boot", *boot_disk(code)).stdout == b"az"
