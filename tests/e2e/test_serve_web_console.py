"""The WebSocket of `koffer serve --web`: the console, its limits, and coming back to a machine."""

import re
import select
from pathlib import Path

import pytest
from websocket import ABNF

from guest import CONIN, CONOUT, bios, program
from line_guests import flooder, key_shower, repeat, spinner
from network import Client, Running
from png import read_dots
from support import koffer
from web import PIECE, Page, Plain, page_at_prompt, plain_at_prompt, serve_web


@pytest.mark.parametrize("options", [[], ["--per-client"]], ids=["one", "each"])
@pytest.mark.parametrize("connect", [plain_at_prompt, page_at_prompt])
def test_a_client_lists_the_directory_and_is_told_of_the_end(connect, options):
    Path("note.txt").touch()
    with serve_web(*options) as server:
        for _ in range(2):
            with connect(server) as client:
                assert client.command("dir") == ["A:", "NOTE", "TXT"]
                client.confirms = False
                client.send(b"exit\r")
                assert client.farewell() == (1000, "")


def test_keys_are_translated_and_the_menus_key_is_the_guests():
    key_shower()
    with serve_web("--run", "KEYS") as server, Plain(server.address) as client:
        client.until(b"?")
        client.link.send("\x1b[A\x1cq.")
        assert client.rest().strip() == b"051C712E"


def test_a_message_may_come_in_fragments_with_a_ping_between():
    with serve_web() as server, plain_at_prompt(server) as client:
        client.link.send_frame(ABNF.create_frame(b"di", ABNF.OPCODE_BINARY, fin=0))
        client.link.ping(b"there?")
        pong = client.link.recv_frame()
        assert (pong.opcode, pong.data) == (ABNF.OPCODE_PONG, b"there?")
        client.link.send_frame(ABNF.create_frame(b"r\r", ABNF.OPCODE_CONT))
        client.until(b"NO FILE")


@pytest.mark.parametrize("frames, code, cause", [
    (b"\x82\xff" + (1 << 40).to_bytes(8, "big") + bytes(5), 1009, "larger than 32 KB"),
    (b"\x02\x81" + bytes(5) + (b"\x00\x81" + bytes(5)) * PIECE, 1009, "larger than 32 KB"),
    (b"\x82\x01x", 1002, "malformed"), (b"\xc2\x80" + bytes(4), 1002, "malformed"),
    (b"\x81\x81" + bytes(4) + b"\xff", 1007, "malformed"),
], ids=["huge", "endless fragments", "unmasked", "reserved bit", "no UTF-8"])
def test_a_bad_frame_ends_only_its_own_connection(frames, code, cause):
    with serve_web("--per-client") as server, plain_at_prompt(server) as other:
        with plain_at_prompt(server) as client:
            client.socket.sendall(frames)
            assert client.farewell()[0] == code
            server.wait_for_log(f"{client.name} disconnected: .*{cause}")
        assert other.command("dir") == ["NO", "FILE"]


def test_a_long_paste_arrives_whole():
    text = b"0123456789" * 10000
    program("COPY", repeat(50000, f"{bios(CONIN)} ld c,a; {bios(CONOUT)}" * 2))
    with serve_web("--run", "COPY") as server, Page(server.address) as page:
        page.confirms = False
        for at in range(0, len(text), PIECE):
            page.send(text[at:at + PIECE])
        page.confirm(len(text))
        received = b""
        while len(received) < len(text) - PIECE:
            received += page.read(1000)
        page.confirm(len(text))
        assert (received + page.rest()).replace(b"\r\n", b"") == text


def test_a_guest_waits_for_a_page_that_has_not_shown_its_output():
    flooder()
    with serve_web("--run", "FLOOD") as server, Page(server.address) as page:
        page.confirms = False
        page.read(30000)
        server.wait_until_asleep()
        while select.select([page.socket], [], [], 0)[0]:
            page._receive()
            assert len(page.unread) < 30000
        page.confirms = True
        page.confirm(60000)
        page.read(500000)


def test_the_limits_of_telnet_hold_and_the_client_is_told_why():
    with serve_web("--per-client", "--max-clients", 1) as server, page_at_prompt(server) as page:
        with Page(server.address) as second:
            assert second.farewell() == (1000, "too many clients; try again later")
        server.process.terminate()
        assert page.farewell() == (1000, "the server is stopping")
        assert server.wait() == 0
    for option, reason in ("--idle-timeout", "nothing typed for"), ("--timeout", "timed out after"):
        with serve_web("--per-client", option, 0.2) as server, Plain(server.address) as client:
            assert client.farewell() == (1000, f"{reason} 0.2 seconds")


def test_telnet_and_the_page_take_turns_at_one_machine():
    with Running("serve", "--listen", 0, "--web", 0) as server:
        address = "127.0.0.1", int(server.wait_for_log(r"http://127.0.0.1:(\d+)/")[1])
        with Client(server.address) as telnet:
            telnet.until(b"A>")
            telnet.command("first")
            with Page(address) as page:
                assert page.farewell() == (1000, "the line is busy; try again later")
        server.wait_for_log("disconnected")
        with Page(address) as page:
            page.until(b"FIRST?")
            assert (page.hello["ticket"], page.hello["files"]) == ("", False)
            with Client(server.address) as telnet:
                assert b"busy" in telnet.rest()


def test_a_ticket_finds_its_own_machine_and_screen_even_on_a_full_server():
    with serve_web("--per-client", "--max-clients", 4) as server:
        tickets = []
        for number in range(4):
            with page_at_prompt(server) as page:
                page.command(f"save 1 file{number}")
                tickets.append(page.hello["ticket"])
                page.vanish()
        assert len(set(tickets)) == 4 and all(re.fullmatch("[0-9a-f]{32}", t) for t in tickets)
        with Page(server.address, "0" * 32) as stranger:
            assert "too many" in stranger.farewell()[1]
        for number, ticket in enumerate(tickets):
            with Page(server.address, ticket) as page:
                page.until(b"file%d" % number)
                assert (page.hello["ticket"], page.files()) == (ticket, [f"A 0 FILE{number}"])
        assert [ticket for ticket in tickets if ticket in server.log()] == []


def test_a_second_window_takes_the_machine_over():
    with serve_web("--per-client") as server, page_at_prompt(server) as first:
        first.command("save 1 mine")
        with page_at_prompt(server, first.hello["ticket"]) as second:
            assert first.farewell() == (1000, "another window has taken this machine")
            assert second.files() == ["A 0 MINE"]


@pytest.mark.parametrize("seconds", [0, 0.1])
def test_after_the_resume_time_the_machine_is_gone(seconds):
    with serve_web("--per-client", "--max-clients", 1, "--resume-time", seconds) as server:
        with page_at_prompt(server) as first:
            first.command("save 1 mine")
        server.wait_for_log("disconnected")
        with page_at_prompt(server, first.hello["ticket"]) as second:
            assert second.files() == []
            assert not seconds or second.hello["ticket"] != first.hello["ticket"]


def test_a_machine_stands_still_while_its_page_is_away():
    spinner()
    with serve_web("--per-client", "--run", "SPIN") as server:
        with Page(server.address) as page:
            page.until(b"!")
        server.wait_for_log("is away")
        server.wait_until_asleep()
        assert "disconnected" not in server.log()


@pytest.mark.parametrize("options", [[], ["--listen", 0]], ids=["own console", "serial console"])
def test_the_pixels_are_those_of_a_screenshot_also_after_a_reload(options):
    machine = ["-m", "mc8030", "--clock", "max", "--run", "CURVE"]
    koffer("run", "-m", "mc8030", "--screenshot", "curve.png", "CURVE", keys=b" ")
    curve = [row[40:] for row in read_dots("curve.png")]  # without the cursor
    with Running("serve", "--web", 0, *machine, *options) as server:
        address = "127.0.0.1", int(server.wait_for_log(r"http://127.0.0.1:(\d+)/")[1])
        for _ in range(2):
            with Page(address) as page:
                page.wait(lambda: page.dots and [row[40:] for row in page.dots] == curve)
                assert ("screen" in page.hello) == (not options)
            server.wait_for_log(f"{page.name} disconnected")


def test_a_display_of_characters_is_sent_as_text():
    Path("note.txt").touch()
    with serve_web("-m", "dsk780", "--clock", "max", "-d", "B=.") as server:
        with page_at_prompt(server) as page:
            assert page.hello["screen"] == {"columns": 80, "rows": 24}
            page.send(b"dir b:\r")
            page.until(b"TXT")
            assert page.dots is None


def test_the_prompt_is_edited_as_over_telnet():
    Path("note.txt").touch()
    with serve_web() as server, page_at_prompt(server) as page:
        page.send(b"dr\x1b[Di\r")
        page.until(b"NOTE")


def test_a_machines_own_display_shows_the_edit_cursor_and_hints_come_apart():
    with serve_web("-m", "dsk780", "--clock", "max") as server, page_at_prompt(server) as page:
        page.send(b"ls\r")
        page.wait(lambda: page.remarks)
        assert "DIR" in page.remarks[0] and b"DIR" not in page.unread
        page.send(b"123")
        page.until(b"3")
        page.send(b"\x1b[H")
        page.until(b"7m1")
