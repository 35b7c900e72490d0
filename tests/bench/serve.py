"""Many clients on `koffer serve --per-client`, over loopback: telnet's, or with --web the page's.
Exits 1 if a target is missed."""

import argparse
import resource
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from usage import assemble, percent_of_a_core, report, resident_kb

SPINNERS = 8
KEYS = 2000
PATIENCE = 120
LISTING = [b"dir", b"A:", b"NOTE", b"TXT", b":", b"SPIN", b"COM", b"A>"]
HANDSHAKE = (b"GET /console HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\n"
             b"Upgrade: websocket\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"
             b"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Protocol: koffer.page\r\n\r\n")


class Telnet:
    OPTION, ENTER, MEMORY_KB = "--listen", b"\r\n", 400

    def __init__(self, port: int) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def send(self, keys: bytes) -> None:
        self.socket.sendall(keys)

    def receive(self) -> bytes:
        return self.socket.recv(4096) or sys.exit("the server hung up")


class Page(Telnet):
    """Just enough of a WebSocket for messages of less than 64 KB."""
    OPTION, ENTER, MEMORY_KB = "--web", b"\r", 100

    def __init__(self, port: int) -> None:
        super().__init__(port)
        self.socket.sendall(HANDSHAKE)
        self.stream = self.socket.makefile("rb")
        if b" 101 " not in (status := self.stream.readline()):
            sys.exit(f"the server answered {status!r}")
        while self.stream.readline().strip():
            pass

    def post(self, message: bytes) -> None:
        self.socket.sendall(bytes([0x82, 0x80 + len(message), 0, 0, 0, 0]) + message)

    def send(self, keys: bytes) -> None:
        self.post(b"K" + keys)

    def receive(self) -> bytes:
        kind, size = self.stream.read(2) or sys.exit("the server hung up")
        if size == 126:
            size = int.from_bytes(self.stream.read(2), "big")
        message = self.stream.read(size)
        if kind != 0x82 or message[:1] != b"o":
            return b""
        self.post(b"S%d" % (len(message) - 1))
        return message[1:]


def read_until(client: Telnet, end: bytes) -> bytes:
    data = b""
    while not data.endswith(end):
        data += client.receive()
    return data


def wait_for_port(server: "subprocess.Popen[bytes]", log: Path) -> int:
    while "\n" not in log.read_text() and server.poll() is None:
        time.sleep(0.01)
    if "listening on" not in log.read_text():
        sys.exit(log.read_text())
    return int(log.read_text().splitlines()[0].rpartition(":")[2])


def check_listings(clients: list[Telnet]) -> None:
    for client in clients:
        read_until(client, b"A>")
        client.send(b"dir" + client.ENTER)
    for client in clients:
        listing = read_until(client, b"\nA>")
        if listing.replace(b"\0", b"").split() != LISTING:
            sys.exit(f"wrong listing: {listing!r}")


def echo_times(clients: list[Telnet]) -> list[float]:
    """In ms, sorted. The clients take turns, so that every thread is tried."""
    times = []
    for number in range(KEYS):
        client = clients[number % len(clients)]
        time.sleep(0.002)
        start = time.perf_counter()
        client.send(b"x")
        read_until(client, b"x")
        times.append(1000 * (time.perf_counter() - start))
    return sorted(times)


def measure(kind: type[Telnet], pid: int, port: int, count: int) -> bool:
    start = time.perf_counter()
    clients = [kind(port) for _ in range(count)]
    check_listings(clients)
    print(f"{count} clients connected and got a right DIR in {time.perf_counter() - start:.1f} s")
    met = [report("memory for each client", resident_kb(pid) / count, "KB", kind.MEMORY_KB),
           report("idle, of one core", percent_of_a_core(pid, 5), "%", 2)]
    for client in clients[:SPINNERS]:
        client.send(b"spin" + client.ENTER)
        read_until(client, b"!")
    times = echo_times(clients[SPINNERS:])
    for name, rank in ("median", 50), ("99th percentile", 99):
        echo = times[KEYS * rank // 100]
        met.append(report(f"echo while {SPINNERS} guests spin, {name}", echo, "ms", 20))
    for client in clients:
        client.socket.close()
    return all(met)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("koffer", type=Path)
    parser.add_argument("--clients", type=int, default=1000, help="100 or more")
    parser.add_argument("--web", dest="kind", action="store_const", const=Page, default=Telnet)
    arguments, more_options = parser.parse_known_args()
    hard_limit = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (hard_limit, hard_limit))
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile() as log:
        Path(folder, "note.txt").touch()
        assemble(Path(folder, "spin.com"), "ld e,'!'; ld c,2; call 5; more: inc hl; jr more")
        command = [arguments.koffer, "serve", arguments.kind.OPTION, "0", "--per-client",
                   "--max-clients", str(arguments.clients), "--drive", f"A={folder}", *more_options]
        with subprocess.Popen(command, stderr=log) as server:
            try:
                port = wait_for_port(server, Path(log.name))
                met = measure(arguments.kind, server.pid, port, arguments.clients)
            finally:
                server.terminate()
    return 0 if met and server.returncode == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
