"""A person at the prompt, in a terminal of their own or through telnet."""

from contextlib import contextmanager

from network import serve
from window import Window, wait_until

PLACES = ["local", "telnet"]
SYSTEMS = ["2.2", "3"]


def wait_for_line(window, text):
    """Waits until the last row that is not empty reads as `text`, with the cursor at its `|`."""
    def shows():
        row = window.text().split("\n")[-1]
        return row == text.replace("|", "").rstrip() and window.cursor()[1] == text.index("|")

    wait_until(shows, lambda: f"{window.text()}\nwith the cursor at {window.cursor()}")


@contextmanager
def telnet_to(server):
    with Window(shell="telnet %s %d" % server.address) as window:
        wait_for_line(window, "A>|")
        yield window


@contextmanager
def live_prompt(place, *options, **window_options):
    if place == "local":
        with Window(*options, **window_options) as window:
            wait_for_line(window, "A>|")
            yield window
    else:
        with serve(*options) as server, telnet_to(server) as window:
            yield window
