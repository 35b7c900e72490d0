"""The HTTP of `koffer serve --web`: what is served, to whom, and within which limits."""

import os
import re
from contextlib import ExitStack
from pathlib import Path

import pytest

from network import Running
from support import koffer
from web import ACCEPTANCE, HANDSHAKE, ask, plain_at_prompt, read_reply, request_text, serve_web


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "secret.txt").write_text("secret")
    origins = ["--origin", "HTTPS://example.org:443/cpm/", "--origin", "http://[2001:db8::1]:81"]
    with serve_web("--per-client", *origins, cwd=folder) as running:
        yield running


def test_it_listens_on_loopback_and_says_where_the_page_is(server):
    server.wait_for_log(r"\Akoffer: listening on (127\.0\.0\.1:\d+)\n"
                        r"koffer: the page is at http://\1/\n")


def test_all_that_the_page_refers_to_is_served_beside_it(server):
    wanted, served = {""}, set()
    while wanted - served:
        served.add(name := (wanted - served).pop())
        status, headers, body = ask(server, "/" + name)
        assert (status, int(headers["Content-Length"])) == (200, len(body)), name
        assert headers["Content-Security-Policy"].startswith("default-src 'none';")
        assert "unsafe" not in headers["Content-Security-Policy"]
        assert headers["X-Content-Type-Options"] == "nosniff"
        wanted.update(re.findall(r"""(?:href="|src="|^import .* '\./)([^"']+)""", body.decode(),
                                 re.M))
    assert {"page.js", "xterm.js", "xterm.css"} < served


def test_a_file_that_the_browser_has_is_not_sent_again(server):
    tag = ask(server, "/xterm.js")[1]["ETag"]
    assert ask(server, "/xterm.js", **{"If-None-Match": tag})[::2] == (304, b"")
    assert ask(server, "/page.js", **{"If-None-Match": tag})[0] == 200


@pytest.mark.parametrize("path, status", [("/?x=1", 200), ("/missing", 404)])
def test_head_gets_no_body(server, path, status):
    assert ask(server, path, "HEAD")[::2] == (status, b"")


@pytest.mark.parametrize("path", ["/secret.txt", "/../secret.txt", "//", "/page.js/", "/%2e%2e/"])
def test_no_path_leads_to_a_file_of_the_host(server, path):
    assert ask(server, path)[0] == 404


def test_the_handshake_is_that_of_the_rfc_in_whatever_pieces_it_comes(server):
    with server.connect() as client:
        for byte in request_text(server, "/console", **HANDSHAKE):
            client.send(bytes([byte]))
        status, headers, _ = read_reply(client)
        assert (status, headers["Sec-WebSocket-Accept"]) == (101, ACCEPTANCE)
        client.until(b"A>")


@pytest.mark.parametrize("change, status", [
    ({"Connection": "keep-alive, Upgrade", "Upgrade": "WebSocket "}, 101),
    ({"Upgrade": None}, 426), ({"Connection": "close"}, 426), ({"Upgrade": "h2c"}, 426),
    ({"Sec-WebSocket-Version": "8"}, 426), ({"Sec-WebSocket-Key": None}, 400),
    ({"Sec-WebSocket-Key": "c2hvcnQ="}, 400), ({"Content-Length": "1"}, 413),
    ({"Transfer-Encoding": "chunked"}, 413), ({"Cookie": "x" * 15000}, 101),
    ({"Cookie": "x" * 16384}, 431),
], ids=lambda value: str(value)[:40])
def test_a_handshake_must_be_whole_and_within_the_limits(server, change, status):
    assert ask(server, "/console", **{**HANDSHAKE, **change})[0] == status


def test_keys_may_not_come_before_the_handshake_is_answered(server):
    with server.connect() as client:
        client.send(request_text(server, "/console", **HANDSHAKE) + b"\x82\x81\0\0\0\0x")
        assert read_reply(client)[0] == 400


@pytest.mark.parametrize("text, status", [
    (b"dir\r\n", 400), (b"\x16\x03\x01\x02\0", 400), (b"GET / HTTP/1.1\r\nNo colon\r\n\r\n", 400),
    (b"POST / HTTP/1.1\r\nHost: localhost\r\n\r\n", 405), (b"GET /" + b"x" * 20000, 431),
    (b"GET / HTTP/1.1\r\nHost: localhost\r\nHost: other.test\r\n\r\n", 403),
], ids=lambda value: str(value)[:20])
def test_a_bad_request_is_told_why(server, text, status):
    with server.connect() as client:
        client.send(text)
        got, headers, body = read_reply(client)
        assert (got, body[:8]) == (status, b"koffer: ")
        assert headers["Content-Type"].startswith("text/plain")


@pytest.mark.parametrize("host, is_ours", [
    ("localhost", True), ("LocalHost:9", True), ("127.0.0.1:9", True), ("[::1]:9", True),
    ("example.org", True), ("[2001:db8::1]:81", True), (None, False), ("", False), (":80", False),
    ("other.test", False), ("localhost.other.test", False), ("127.0.0.1.other.test", False),
    ("other.test@localhost", False), ("192.0.2.1", False), ("192.0.2.1/0", False),
    ("www.example.org", False),
])
def test_only_an_expected_host_is_served(server, host, is_ours):
    assert ask(server, Host=host)[0] == (200 if is_ours else 403)
    assert ask(server, "/console", Host=host, **HANDSHAKE)[0] == (101 if is_ours else 403)


@pytest.mark.parametrize("host, origin, is_ours", [
    ("localhost:9", "http://localhost:9", True), ("localhost:9", None, True),
    ("127.0.0.1:9", "https://example.org", True), ("example.org", "https://example.org", True),
    ("localhost:9", "http://[2001:db8::1]:81", True), ("example.org", "http://example.org", False),
    ("localhost:9", "http://localhost:99", False), ("localhost:9", "http://localhost", False),
    ("localhost:9", "null", False), ("localhost:9", "http://other.test", False),
    ("localhost:9", "https://example.org:8443", False),
    ("localhost:9", "https://example.org.other.test", False),
])
def test_a_websocket_from_a_foreign_origin_is_refused(server, host, origin, is_ours):
    assert ask(server, "/console", Host=host, Origin=origin, **HANDSHAKE)[0] == (
        101 if is_ours else 403)
    if not is_ours:
        server.wait_for_log(f"refused: the Origin '{re.escape(origin)}' is not ours.*--origin")


def test_a_request_that_never_ends_is_dropped_while_others_are_served(server):
    with server.connect() as slow:
        slow.send(b"GET / HTTP/1.1\r\nHo")
        with plain_at_prompt(server):
            assert read_reply(slow)[0] == 408


def test_the_oldest_of_too_many_waiting_requests_makes_room():
    with serve_web("--per-client") as server, ExitStack() as stack:
        waiting = [stack.enter_context(server.connect()) for _ in range(256)]
        assert ask(server)[0] == 200
        assert read_reply(waiting[0])[0] == 503


def test_an_address_outside_allow_gets_neither_page_nor_console():
    with serve_web("--allow", "127.0.0.2") as server:
        assert ask(server)[::2] == (403, b"koffer: this address is not allowed here\n")
        assert ask(server, "/console", **HANDSHAKE)[0] == 403
        with server.connect(source_address=("127.0.0.2", 0)) as client:
            client.send(request_text(server))
            assert read_reply(client)[0] == 200
        server.wait_for_log("refused: this address is not allowed here")


def test_beyond_loopback_it_warns_and_drives_are_read_only():
    with Running("serve", "--web", "0.0.0.0:0", "--allow", "127.0.0.1") as server:
        server.wait_for_log("warning: other hosts can reach this port")
        with plain_at_prompt(server) as client:
            client.send(b"save 1 new.dat\r")
            client.until(b"R/O")
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize("options, message", [
    ("--web x", "'x' is not [HOST:]PORT"),
    ("--web 0 --origin example.org", "'example.org' is not a URL"),
    ("--web 0 --origin https://*.example.org", "is not a URL"),
    ("--web 0 --raw", "--raw is for the port of --listen"),
    ("--listen 0 --no-files", "are for the page of --web"),
    ("--web 0 --resume-time soon", "--resume-time"),
])
def test_wrong_options_are_named(options, message):
    assert message in koffer("serve", *options.split(), status=2).stderr.decode()


def test_a_port_that_is_taken_is_named(server):
    run = koffer("serve", "--listen", 0, "--web", server.address[1], status=2)
    assert f"cannot listen on 127.0.0.1:{server.address[1]}" in run.stderr.decode()


def test_only_the_page_needs_the_websocket_library():
    Path("libwslay.so.1").touch()
    broken = {**os.environ, "LD_LIBRARY_PATH": os.getcwd()}
    assert b"PIP" in koffer("run", "DIR", "P:", env=broken).stdout
    assert b"package libwslay1" in koffer("serve", "--web", 0, env=broken, status=2).stderr
