"""Which tools `koffer disk new --system` puts on a floppy."""

import re
from pathlib import Path

import pytest

from support import koffer
from utilities import run

TOOLS = "ASM DUMP ED EXIT HELP LOAD PIP STAT SUBMIT XMODEM XSUB ZASM ZDB".split()


@pytest.mark.parametrize("machine, layout, more", [("dsk780-20", "dsk780", ["CMD", "EPROM"]),
                                                   ("generic", "ibm-3740", ["ZLIB", "ZLINK"])])
def test_a_system_floppy_has_its_tools_and_room_for_work(machine, layout, more):
    assert koffer("disk", "new", "a.img", "-f", layout, "--system", machine).stderr == b""
    listing = koffer("disk", "ls", "a.img", "-f", layout).stdout.decode()
    assert re.findall(r"(\w+)\.COM", listing) == sorted(TOOLS + more)
    Path("x.mac").write_text(" ld c,2\n ld e,'!'\n jp 5\n" + ";\n" * 2000)
    koffer("disk", "put", "a.img", "-f", layout, "x.mac")
    options = ["-m", machine, "-d", f"A=a.img,format={layout}"]
    run("A:ZASM X", *options)
    assert "!*0000" in run("A:ZDB X", *options, keys=b"g\ng0\n")
