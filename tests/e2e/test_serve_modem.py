"""The modem of a served machine."""

from pathlib import Path

import pytest

from modems import AT_ONCE, CONNECT, OK, Host, ask, bridge, expect
from network import serve
from support import koffer


@pytest.fixture
def host():
    with Host() as far:
        yield far


def test_a_served_machine_hands_neither_call_nor_settings_to_its_next_client(host):
    with serve("--raw", "--run", "XMODEM T", "--serial",
               f"modem:{AT_ONCE},1={host.name}") as server:
        with server.connect() as user:
            user.until(b"Ctrl-E ends.\r\n")
            ask(user, "ATS7=9&WD1", CONNECT)
            user.send(b"\x05")
            with host.answer() as far:
                assert far.rest() == b""
        with server.connect() as user:
            user.until(b"Ctrl-E ends.\r\n")
            ask(user, "ATZ", OK)
            ask(user, "ATS7?", b"\r\n030\r\n" + OK)


def test_each_client_of_a_server_has_a_modem_whose_call_ends_with_it(host):
    bridge()
    with serve("--per-client", "--raw", "--terminal", "raw", "--run", "BRIDGE", "--serial",
               f"modem:{AT_ONCE},1={host.name}") as server, server.connect() as second:
        with server.connect() as first:
            ends = []
            for user in (first, second):
                user.until(b"!")
                ask(user, "ATD1", CONNECT)
                ends.append(host.answer())
            ends[0].send(b"one")
            ends[1].send(b"two")
            expect(first, b"one")
            expect(second, b"two")
            first.vanish()
        with ends[0], ends[1]:
            assert ends[0].rest() == b""
            second.send(b"still")
            expect(ends[1], b"still")


@pytest.mark.parametrize("options, cause", [
    ("--serial modem:book=phones --log phones", "phones is also the phone book"),
    ("--serial modem:listen=0 --per-client", "cannot share a device, a modem's listen=")])
def test_options_that_clash_with_the_modem_are_refused(options, cause):
    Path("phones").write_text("1 bbs.example\n")
    assert cause in koffer("serve", "--listen", 0, *options.split(), status=2).stderr.decode()
    assert Path("phones").read_text() == "1 bbs.example\n"
