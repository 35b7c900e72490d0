"""--serial modem. tests/unit/test_hayes.c has the commands in detail."""

import random
import socket
import time
from pathlib import Path

import pytest

from guest import program, say
from modems import (AT_ONCE, BUSY, CONNECT, NO_CARRIER, NO_DIALTONE, OK, RING, Host, ask, expect,
                    terminal)
from network import ALL_VALUES, BINARY, DO, DONT, ECHO, IAC, SGA, WILL, WONT, Running
from support import koffer
from window import wait_until

DATA = ALL_VALUES + b"+++\r\0\r\n" * 64 + random.Random(1).randbytes(2368)
MACHINES = ["generic", "dsk780", "mc8030"]


@pytest.fixture
def host():
    with Host() as far:
        yield far


def job(*commands):
    return ["build", *(word for command in commands for word in ("-c", command))]


@pytest.mark.parametrize("options, number", [
    ("555-1234={name}", "T555 1234"), ("book=phones", "P1,555"), ("allow={name}", " {name}"),
    ("allow=127.0.0.0/8:*", "T{name}"), ("allow=localhost:{port}", " LOCALHOST:{port}")])
def test_a_call_carries_all_values_until_the_other_side_hangs_up(host, options, number):
    Path("phones").write_text(f"# boards\r\n1 555  {host.name}\r\n")
    with terminal(f"{AT_ONCE},{options.format(**vars(host))}") as (_, user):
        ask(user, f"ATD{number.format(**vars(host))}", CONNECT)
        user.send(DATA)
        with host.answer() as far:
            expect(far, DATA)
            far.send(DATA * 10)
        expect(user, DATA * 10 + NO_CARRIER)


@pytest.mark.parametrize("options, number, cause", [
    ("", "{name}", "{name} is not allowed; add the option allow={name}"),
    ("1={name}", "{name}", "is not allowed"),
    ("1={name}", "2", "2 is not in the phone book"),
    ("allow=127.0.0.1:23", "{name}", "is not allowed"),
    ("allow=127.0.0.1:*", "localhost:{port}", "is not allowed"),
    ("allow=*:*", "{name}", "is not allowed"),
    ("allow=*:*", "localhost:{port}", "localhost has no public address"),
    ("allow=*:*", "0x7f.1:{port}", "has no public address")])
def test_nothing_is_dialled_that_the_options_do_not_allow(host, options, number, cause):
    with terminal(f"{AT_ONCE},{options.format(**vars(host))}") as (machine, user):
        ask(user, f"ATD {number.format(**vars(host))}", NO_DIALTONE)
        assert cause.format(**vars(host)) in machine.log()
    assert not host.was_called()


def test_a_closed_port_is_busy_and_is_not_flooded():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with terminal(f"{AT_ONCE},1=127.0.0.1:{closed.getsockname()[1]}") as (machine, user):
            start = time.monotonic()
            for _ in range(3):
                ask(user, "ATD1", BUSY)
            assert time.monotonic() - start > 0.9
            assert "Connection refused" in machine.log()


def test_a_user_escapes_goes_back_and_hangs_up(host):
    with terminal(f"{AT_ONCE}S12=10,1={host.name}") as (_, user):
        def escape():
            time.sleep(0.3)
            user.send(b"+++")
            expect(user, OK)
            expect(far, b"+++")

        ask(user, "ATD1", CONNECT)
        with host.answer() as far:
            escape()
            far.send(b"kept")
            ask(user, "AT", OK)
            ask(user, "ATO", CONNECT + b"kept")
            escape()
            ask(user, "ATH", OK)
            assert far.rest() == b""


def test_the_words_of_a_short_call_outlast_a_long_s9(host):
    with terminal(f"{AT_ONCE}S9=5S10=1,speed=300,1={host.name}") as (_, user):
        ask(user, "ATD1", b"\r\nCONNECT\r\n")
        with host.answer() as far:
            far.send(b"hello")
        expect(user, b"hello" + NO_CARRIER)


def test_a_reset_connection_only_ends_the_call(host):
    with terminal(f"{AT_ONCE},1={host.name}") as (_, user):
        for _ in range(2):
            ask(user, "ATD1", CONNECT)
            host.answer().vanish()
            expect(user, NO_CARRIER)


OFFERS = IAC + DO + SGA + IAC + WILL + BINARY + IAC + DO + BINARY


@pytest.mark.parametrize("options", ["1=telnet:{}", "telnet,1={}"])
def test_telnet_is_binary_if_the_server_agrees(host, options):
    with terminal(f"{AT_ONCE},{options.format(host.name)}") as (_, user):
        ask(user, "ATD1", CONNECT)
        with host.answer() as far:
            expect(far, OFFERS)
            far.send(IAC + DO + BINARY + IAC + WILL + BINARY + IAC + WILL + ECHO +
                     DATA.replace(IAC, IAC * 2))
            expect(user, DATA)
            user.send(DATA)
            expect(far, IAC + DO + ECHO + DATA.replace(IAC, IAC * 2))


def test_telnet_keeps_the_line_ends_of_a_server_that_does_not(host):
    with terminal(f"{AT_ONCE},1=telnet:{host.name}") as (_, user):
        ask(user, "ATD1", CONNECT)
        with host.answer() as far:
            erase = IAC + b"\xf7"
            far.send(IAC + DONT + BINARY + IAC + WONT + BINARY + b"a\r\nb\r\0" + erase + b"c")
            expect(user, b"a\r\nb\rc")
            ask(user, "d", b"")
            expect(far, OFFERS + b"d\r\0")


def test_a_caller_rings_until_it_is_answered_and_others_find_the_line_busy():
    with terminal(f"{AT_ONCE},listen=0") as (machine, user), machine.connect() as caller:
        assert "listening on 127.0.0.1:" in machine.log()
        caller.send(b"early")
        expect(user, RING)
        with machine.connect() as second:
            assert b"busy" in second.rest()
        user.send(b"ATA\r")
        assert user.until(b"early").replace(RING, b"") == CONNECT + b"early"
        with machine.connect() as third:
            assert b"busy" in third.rest()


def test_s0_answers_call_after_call_unless_the_modem_is_off_hook():
    with terminal(f"{AT_ONCE}S0=1,listen=0") as (machine, user):
        for words in (b"one", b"two"):
            with machine.connect() as caller:
                caller.send(words)
            expect(user, RING + CONNECT + words + NO_CARRIER)
        ask(user, "ATH1", OK)
        with machine.connect() as caller:
            assert b"busy" in caller.rest()


def test_a_caller_who_has_given_up_does_not_hold_the_line():
    with terminal(f"{AT_ONCE},listen=0") as (machine, user):
        with machine.connect():
            expect(user, RING)
        with machine.connect() as caller:
            caller.send(b"second")
            expect(user, RING)
            user.send(b"ATA\r")
            assert user.until(b"second").endswith(CONNECT + b"second")


@pytest.mark.parametrize("caller, called, protocol", [
    ([], [], ""), (["--os", "3"], ["--clock", "real"], ",telnet"),
    (["-m", "dsk780"], ["-m", "mc8030"], ""),
    (["-m", "mc8030", "--clock", "real"], ["-m", "dsk780"], ",telnet")])
def test_one_koffer_dials_another_and_xmodem_moves_a_file(caller, called, protocol):
    for folder in ("here", "there"):
        Path(folder).mkdir()
    Path("here/data.bin").write_bytes(DATA)
    with Running(*job("XMODEM A", "XMODEM R B:COPY.BIN"), *called, "-d", "B=there", "--serial",
                 f"modem:init=S6=0,listen=0{protocol}") as other:
        shown = koffer(*job("XMODEM D 555-1234", "XMODEM SK B:DATA.BIN"), *caller,
                       "-d", "B=here", "--serial",
                       f"modem:init=S6=0,5551234=127.0.0.1:{other.address[1]}{protocol}").stdout
        assert other.wait() == 0
    assert b"CONNECT 2400" in shown
    assert Path("there/copy.bin").read_bytes() == DATA


def test_a_job_fails_with_the_result_of_its_dialling(host):
    run = koffer("run", "--serial", "modem", "XMODEM", "D", host.name, status=1)
    assert b"XMODEM: NO DIALTONE" in run.stdout and not host.was_called()


@pytest.mark.parametrize("system", ["2.2", "3"])
def test_xmodem_hangs_up_and_can_dial_again(host, system):
    with Running(*job("XMODEM D 1", "XMODEM H", "XMODEM D 1"), "--os", system, "--serial",
                 f"modem:init=S6=0,1={host.name}") as machine:
        for words in (b"+++", b""):
            with host.answer() as far:
                far.send(b"news\r\n" * 1000)
                assert far.rest() == words
        assert machine.wait() == 0


def test_xmodem_is_a_terminal():
    with Running("run", "--serial", "modem", "--console", "tcp-listen:0", "XMODEM", "T") as machine:
        with machine.connect() as user:
            user.until(b"Ctrl-E ends.\r\n")
            ask(user, "ATI", b"ATI\r\r\nkoffer\r\n" + OK)
            user.send(b"\x05")
            assert machine.wait() == 0


def test_a_job_does_not_wait_for_a_modem_that_has_nothing_to_say():
    program("WAIT", "look: in a,(8); or a; jr z,look")
    assert b"serial line" in koffer("run", "--serial", "modem", "WAIT", status=3).stderr


class Wires:
    """Pieces of a guest that works a machine's serial port directly."""

    def __init__(self, machine):
        self.options = ["-m", machine, "-d", "B=."]
        self.clock_hz = 4_000_000 if machine == "generic" else 2_500_000
        self.control = {"generic": 8, "dsk780": 0xD1, "mc8030": 0xD3}[machine]
        self.is_sio = machine != "generic"

    def send(self, text):
        return "".join(f"ld a,{byte}; out ({self.control - 1}),a;" for byte in text.encode())

    def write(self, register, value):
        return f"ld a,{register}; out ({self.control}),a; ld a,{value}; out ({self.control}),a;"

    def dtr(self, is_on):
        return self.write(5, 0x6A + 0x80 * is_on) if self.is_sio else f"ld a,{+is_on}; out (8),a;"

    def await_dcd(self, is_on):
        return f"in a,({self.control}); and 8; jr {'z' if is_on else 'nz'},$-4;"

    def pause(self, seconds):
        """A counted loop, of 3,354 T-states a round."""
        return (f"ld hl,{round(seconds * self.clock_hz / 3354)}; ld b,0; djnz $; dec hl; ld a,h; "
                "or l; jr nz,$-7;")


@pytest.mark.parametrize("machine", MACHINES)
def test_dcd_follows_the_call_and_a_guest_that_waits_for_it_sleeps(machine):
    wires = Wires(machine)
    program("WATCH", say("<") + wires.await_dcd(True) + say("up") + wires.await_dcd(False) +
            say("down"))
    with Running("run", *wires.options, "--serial", "modem:init=Q1S0=1S6=0,listen=0",
                 "B:WATCH") as guest:
        wait_until(lambda: guest.output() == b"<")
        guest.wait_until_asleep()
        with guest.connect():
            wait_until(lambda: guest.output() == b"<up")
            guest.wait_until_asleep()
        assert guest.wait() == 0 and guest.output() == b"<updown"


@pytest.mark.parametrize("machine, auto_enables",
                         [("generic", False), ("dsk780", False), ("mc8030", True)])
def test_a_guest_that_leaves_the_results_unread_uses_no_core_and_sees_dcd(machine, auto_enables):
    wires = Wires(machine)
    program("WATCH", (wires.write(3, 0xE1) if auto_enables else "") + wires.send("ATS0=1\r") +
            say("<") + wires.await_dcd(True) + say("up") + wires.await_dcd(False))
    with Running("run", *wires.options, "--serial", "modem:init=S6=0S10=1,listen=0",
                 "B:WATCH") as guest:
        wait_until(lambda: guest.output() == b"<")
        before = guest.processor_time()
        time.sleep(1)
        assert guest.processor_time() - before < 0.15
        with guest.connect():
            wait_until(lambda: guest.output() == b"<up")
        assert guest.wait() == 0


@pytest.mark.parametrize("machine", MACHINES)
def test_dtr_hangs_up_unless_it_is_back_at_once(host, machine):
    wires = Wires(machine)
    program("DROP", wires.send("ATD1\r") + wires.await_dcd(True) +
            wires.dtr(False) + wires.pause(0.01) + wires.dtr(True) + wires.send("still") +
            wires.dtr(False) + wires.pause(0.06) + wires.dtr(True) + wires.send("gone") +
            wires.await_dcd(False))
    koffer("run", *wires.options, "--serial", f"modem:{AT_ONCE},1={host.name}", "B:DROP")
    with host.answer() as far:
        assert far.rest() == b"still"


@pytest.mark.parametrize("machine", MACHINES)
def test_a_counted_pause_is_a_guard_time_at_full_speed(host, machine):
    wires = Wires(machine)
    program("GUARD", wires.send("ATD1\r") + wires.await_dcd(True) + wires.send("x") + "".join(
        wires.pause(before) + wires.send("+++") + wires.pause(after) + wires.send("ATH\r")
        for before, after in [(4.2, 5.01), (5.01, 4.2), (5.01, 5.01)]) + wires.await_dcd(False))
    koffer("run", *wires.options, "--serial", f"modem:{AT_ONCE}S12=250,1={host.name}", "B:GUARD")
    with host.answer() as far:
        assert far.rest() == b"x+++ATH\r+++ATH\r+++"


def test_a_slow_peer_stops_the_guest_and_gets_everything_before_the_hang_up(host):
    wires = Wires("generic")
    program("POUR", wires.send("ATD1\r") + wires.await_dcd(True) +
            "ld d,8; ld hl,0; more: ld a,l; out (7),a; dec hl; ld a,h; or l; jr nz,more; dec d; "
            "jr nz,more;" + wires.dtr(False) + wires.pause(0.1))
    with Running("run", "--serial", f"modem:{AT_ONCE},1={host.name}", "POUR") as guest:
        with host.answer() as far:
            guest.wait_until_asleep()
            assert far.rest() == (ALL_VALUES[:1] + ALL_VALUES[:0:-1]) * 2048
        assert guest.wait() == 0


def test_a_fast_peer_has_to_wait_for_the_guest(host):
    with terminal(f"{AT_ONCE}S12=0,1={host.name}") as (machine, user):
        ask(user, "ATD1", CONNECT)
        user.send(b"+++")
        expect(user, OK)
        with host.answer() as far, pytest.raises(TimeoutError):
            far.socket.settimeout(1)
            far.send(bytes(64 << 20))


@pytest.mark.parametrize("options, cause", [
    ("--serial modem:loud", "'loud' is not one of the modem's options"),
    ("--serial modems", "modem[:OPTIONS]"),
    ("--serial modem:allow=a/b", "allow=: 'a/b' is not like"),
    ("--serial modem:1=host:0", "'host:0' is not [tcp:|telnet:]HOST[:PORT]"),
    ("--serial modem:speed=9", "speed=: '9' is not 300"),
    ("--serial modem:init=E0D1", "init=: 'D1' does not start with a setting"),
    ("--serial modem:listen=x", "listen=: 'x' is not [HOST:]PORT"),
    ("--serial modem:book=nothing", "nothing: No such file"),
    ("--serial modem:book=bad", "bad:2: 'home' is not a telephone number"),
    ("--printer modem", "only the serial line can have a modem"),
    ("--serial modem --reader null", "--reader would take half of the serial line")])
def test_a_bad_option_names_its_cause(options, cause):
    Path("bad").write_text("1 bbs.example\nhome bbs.example\n")
    assert cause in koffer("boot", *options.split(), status=2).stderr.decode()
