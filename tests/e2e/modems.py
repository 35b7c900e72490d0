"""A guest with a modem, and the far ends of its calls, all on loopback."""

import select
import socket
from contextlib import contextmanager

from guest import program
from network import Client, Running
from window import PATIENCE

AT_ONCE = "init=E0S6=0S9=0"
CONNECT, OK, RING, NO_CARRIER, NO_DIALTONE, BUSY = (
    f"\r\n{words}\r\n".encode()
    for words in ("CONNECT 2400", "OK", "RING", "NO CARRIER", "NO DIALTONE", "BUSY"))


class Answered(Client):
    def __init__(self, link):
        self.socket, self.unread = link, b""
        link.settimeout(PATIENCE)


class Host:
    """A port for the modem to call."""

    def __init__(self):
        self.socket = socket.create_server(("127.0.0.1", 0))
        self.socket.settimeout(PATIENCE)
        self.port = self.socket.getsockname()[1]
        self.name = f"127.0.0.1:{self.port}"

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.socket.close()

    def answer(self):
        return Answered(self.socket.accept()[0])

    def was_called(self):
        return bool(select.select([self.socket], [], [], 0)[0])


def bridge():
    """BRIDGE.COM prints a ! and then joins the console and the serial line, for all 256 values."""
    program("BRIDGE", "ld a,'!'; out (1),a; key: in a,(0); or a; jr z,far; in a,(1); out (7),a; "
                      "far: in a,(6); or a; jr z,key; in a,(7); out (1),a; jr key")


@contextmanager
def terminal(options):
    """Yields a koffer, and a client that talks to its modem."""
    bridge()
    with socket.create_server(("127.0.0.1", 0)) as server, Running(
            "run", "--serial", f"modem:{options}", "--console",
            f"tcp:127.0.0.1:{server.getsockname()[1]}", "BRIDGE") as machine:
        server.settimeout(PATIENCE)
        with Answered(server.accept()[0]) as user:
            user.until(b"!")
            yield machine, user
            assert machine.stop() == -15, machine.log()


def expect(client, words):
    assert client.read(len(words)) == words


def ask(user, command, words):
    user.send(command.encode() + b"\r")
    expect(user, words)
