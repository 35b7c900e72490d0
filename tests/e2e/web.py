"""Clients for `serve --web` that need no browser. The WebSocket is websocket-client's."""

import json
import struct
import time
from contextlib import suppress

import websocket
from websocket import ABNF

from network import Client, Running
from window import PATIENCE

PIECE = 32768

# The example of RFC 6455, section 1.3.
HANDSHAKE = {"Upgrade": "websocket", "Connection": "Upgrade", "Sec-WebSocket-Version": "13",
             "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ=="}
ACCEPTANCE = "s3pPLMBiTxaQ9kYGzzhZRbK+xOo="


def serve_web(*args, **options):
    return Running("serve", "--web", 0, *args, **options)


def request_text(server, path="/", method="GET", **headers):
    lines = {"Host": "%s:%d" % server.address, **headers}.items()
    return (f"{method} {path} HTTP/1.1\r\n"
            + "".join(f"{name}: {value}\r\n" for name, value in lines if value is not None)
            + "\r\n").encode()


def read_reply(client):
    """The status, the headers, and the body unless that is a WebSocket."""
    first, *lines = client.until(b"\r\n\r\n").decode().split("\r\n")[:-2]
    status = int(first.split()[1])
    return status, dict(line.split(": ", 1) for line in lines), status == 101 or client.rest()


def ask(server, *args, **headers):
    with server.connect() as client:
        client.send(request_text(server, *args, **headers))
        return read_reply(client)


class Plain(Client):
    """A WebSocket whose messages are the console's bytes."""

    def __init__(self, address, protocols=None):
        self.link = websocket.WebSocket()
        self.link.connect("ws://%s:%d/console" % address, subprotocols=protocols, timeout=PATIENCE,
                          http_no_proxy=["127.0.0.1"])
        self.socket = self.link.sock
        self.name = "%s:%d" % self.socket.getsockname()[:2]
        self.unread = b""
        self._made = time.monotonic()
        self.ending = None  # the code and the reason with which the server has closed

    def send(self, data):
        self.link.send_binary(data)

    def _take(self, message):
        self.unread += message

    def _receive(self):
        if self.ending is not None:
            return False
        frame = self.link.recv_frame()
        if frame.opcode == ABNF.OPCODE_CLOSE:
            self.ending = struct.unpack(">H", frame.data[:2] or b"\0\0")[0], frame.data[2:].decode()
        elif frame.opcode == ABNF.OPCODE_PING:  # which keeps the socket from timing out
            assert time.monotonic() < self._made + 2 * PATIENCE, self.unread[-2000:]
        else:
            assert frame.opcode == ABNF.OPCODE_BINARY
            self._take(frame.data)
        return self.ending is None

    def farewell(self):
        self.rest()
        return self.ending


class Refused(Exception):
    """The server's answer to a request of the page's."""


class Page(Plain):
    """Speaks as the page does."""

    def __init__(self, address, ticket=None):
        super().__init__(address, ["koffer.page", *[f"koffer.ticket.{ticket}"] * bool(ticket)])
        self.hello, self.dots, self.remarks, self._answers = None, None, [], []
        self.confirms = True
        while self.hello is None and self._receive():
            pass

    def send(self, data):
        self.link.send_binary(b"K" + data)

    def confirm(self, count):
        with suppress(ConnectionError):  # the server may have sent its last
            self.link.send_binary(b"S%d" % count)

    def _take(self, message):
        kind, content = message[:1], message[1:]
        if kind == b"o":
            self.unread += content
            if self.confirms:
                self.confirm(len(content))
        elif kind == b"h":
            self.hello = json.loads(content)
        elif kind == b"r":
            self.remarks.append(content.decode())
        elif kind == b"p":
            self._draw(*struct.unpack(">3H", content[:6]), content[6:])
        else:
            self._answers.append((kind, content))

    def _draw(self, width, height, top, bits):
        self.dots = self.dots or ["." * width] * height
        art = "".join(f"{byte:08b}" for byte in bits).translate(str.maketrans("01", ".#"))
        rows = [art[at:at + width] for at in range(0, len(art), width)]
        self.dots[top:top + len(rows)] = rows

    def wait(self, condition):
        while not condition():
            assert self._receive(), self.ending

    def ask(self, request):
        self.link.send_binary(request)
        self.wait(lambda: self._answers)
        kind, content = self._answers.pop()
        if kind == b"f":
            raise Refused(content.decode())
        return content

    def files(self):
        """Each is the drive, the user and the name."""
        rows = [line.split() for line in self.ask(b"L").decode().splitlines()[1:]]
        return [f"{drive} {user} {name}" for drive, user, _, name in rows]

    def put(self, name, data, drive="A"):
        self.ask(f"U{drive} {len(data)} {name}".encode())
        for at in range(0, len(data) or 1, PIECE):
            self.ask(b"D" + data[at:at + PIECE])

    def get(self, file=None):
        """Takes one of `files`, or nothing for the printout."""
        pieces = [self.ask(b"P" if file is None else b"G" + file.encode())]
        while len(pieces[-1]) == PIECE:
            pieces.append(self.ask(b"N"))
        return b"".join(pieces)


def page_at_prompt(server, ticket=None):
    page = Page(server.address, ticket)
    page.until(b"A>")
    return page


def plain_at_prompt(server):
    client = Plain(server.address)
    client.until(b"A>")
    return client
