"""`koffer serve --per-client`."""

import os
from contextlib import ExitStack
from pathlib import Path

import pytest

from guest import program, say
from line_guests import flooder, spinner
from network import at_prompt, serve
from support import koffer


@pytest.fixture(params=["directory", "image"])
def drive(request):
    """The --drive option for a B: that holds OLD.TXT."""
    Path("b").mkdir()
    Path("b/old.txt").write_text("old text\r\n")
    if request.param == "directory":
        return "B=b"
    koffer("disk", "new", "b.img", "-f", "ibm-3740")
    koffer("disk", "put", "b.img", "-f", "ibm-3740", "b/old.txt")
    return "B=b.img,format=ibm-3740"


def host_files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_each_client_has_its_own_scratch_layer_which_goes_with_it(drive):
    before = host_files()
    with serve("--per-client", "-d", drive + ",rw") as server:
        with at_prompt(server) as writer, at_prompt(server) as other:
            writer.command("save 1 b:new.dat")
            writer.command("era b:old.txt")
            assert writer.command("dir b:") == ["B:", "NEW", "DAT"]
            assert other.command("dir b:") == ["B:", "OLD", "TXT"]
        with at_prompt(server) as later:
            assert later.command("dir b:") == ["B:", "OLD", "TXT"]
    assert host_files() == before


def test_scratch_space_has_a_cap_for_each_client(drive):
    with serve("--per-client", "--scratch-limit", "64K", "-d", drive) as server:
        with at_prompt(server) as greedy, at_prompt(server) as other:
            assert greedy.command("save 160 b:one") == []
            greedy.send(b"save 160 b:two\r")
            greedy.until(b"NO SPACE" if drive == "B=b" else b"Bad Sector")
            assert other.command("save 160 b:one") == []
            server.wait_for_log("scratch")


def test_one_client_too_many_is_refused_until_another_leaves():
    with serve("--per-client", "--max-clients", 2) as server, at_prompt(server):
        with at_prompt(server), server.connect() as third:
            assert third.rest() == b"koffer: too many clients; try again later\r\n"
        server.wait_for_log("disconnected")
        with at_prompt(server) as fourth:
            assert fourth.command("dir") == ["NO", "FILE"]


def test_no_more_clients_are_taken_than_there_are_descriptors_for():
    limit = 100 + 8 * len(os.sched_getaffinity(0))
    Path("note.txt").write_text("text\n")
    with serve("--per-client", before=["prlimit", f"--nofile={limit}"]) as server:
        count = int(server.wait_for_log(r"enough for only (\d+) clients")[1])
        with ExitStack() as stack:
            for _ in range(count):
                assert stack.enter_context(at_prompt(server)).command("type note.txt") == ["text"]
            assert b"too many clients" in stack.enter_context(server.connect()).rest()


def test_guests_that_spin_or_are_not_read_do_not_stop_the_others():
    spinner()
    flooder()
    with serve("--per-client") as server, ExitStack() as stack:
        for command, sign in [(b"spin\r", b"!"), (b"flood\r", b"xxx")] * 4:
            client = stack.enter_context(at_prompt(server))
            client.send(command)
            client.until(sign)
        with at_prompt(server) as client:
            assert "SPIN" in client.command("dir")


@pytest.mark.parametrize("machine", ["generic", "dsk780", "mc8030"])
def test_many_clients_at_once_each_get_their_own_answer_and_then_cost_nothing(machine, drive):
    options = ["-m", machine, "-d", "C=b"] if machine != "generic" else ["-d", "C" + drive[1:]]
    with serve("--per-client", *options) as server, ExitStack() as stack:
        clients = [stack.enter_context(server.connect()) for _ in range(12)]
        for number, client in enumerate(clients):
            client.until(b"A>")
            client.send(b"ren c:n%d=old.txt\r" % number)
        for number, client in enumerate(clients):
            client.until(b"\nA>")
            assert client.command("dir c:") == ["C:", f"N{number}"]
        server.wait_until_asleep()
        assert server.stop() == 0
        assert all(client.rest().endswith(b"the server is stopping\r\n") for client in clients)
    assert server.log().count(" connected") == server.log().count(" disconnected") == 12


def test_timeout_limits_each_clients_time():
    with serve("--per-client", "--timeout", 0.2) as server:
        for _ in range(2):
            with server.connect() as client:
                assert client.rest().endswith(b"koffer: timed out after 0.2 seconds\r\n")


def test_a_guest_that_halts_ends_only_its_own_raw_connection():
    program("STOP", say("bye") + "di; halt")
    with serve("--per-client", "--raw") as server, at_prompt(server) as one, \
            at_prompt(server) as other:
        one.send(b"stop\r")
        assert b"bye" in one.rest()
        server.wait_for_log(f"{one.name} disconnected: .*halted")
        assert "STOP" in other.command("dir")
