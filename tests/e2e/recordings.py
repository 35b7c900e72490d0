"""Replays the recordings of an original CP/M 2.2 and 3 (see tests/recordings/README.md).

`options` are further options for koffer, such as the machine.
"""

import hashlib
import subprocess
from pathlib import Path

from probe import Probe
from support import ROOT, assemble, koffer

RECORDINGS = ROOT / "tests/recordings"
HOST = "host"
HOST_RECORDING = "probe-2k-wide"  # it has one extent an entry, like a host directory
TRACK = 128 * 128
SIZES = {
    "ibm-3740": 77 * 26 * 128,
    "probe-2k": 25 * TRACK,
    "probe-2k-wide": 255 * TRACK,
    "probe-8k": 255 * TRACK,
    "probe-16k": 200 * TRACK,
}
ENTRIES = {"probe-2k": 128, "probe-2k-wide": 1024, "probe-8k": 512}
NOTES = b"First line\r\n\ttab\tstops\r\nlast\r\n".ljust(128, b"\x1a")


def script_of(name):
    return (RECORDINGS / f"bdos/{name}.probe").read_text()


def bdos_cases():
    """Each script's name with each format it was recorded on, and with HOST if it holds there."""
    cases = [tuple(path.name.split(".")[:2]) for path in RECORDINGS.glob("bdos/*.txt")]
    cases += [(name, HOST) for name, recorded in cases
              if recorded == HOST_RECORDING and HOST in script_of(name).splitlines()[0].split()]
    return sorted(cases)


def ccp_cases(folder="ccp"):
    return sorted(path.stem for path in RECORDINGS.glob(f"{folder}/*.keys"))


def recorded(name, disk_format):
    """The lines of a recording. The last is the image's hash."""
    return (RECORDINGS / f"bdos/{name}.{disk_format}.txt").read_text().splitlines()


def portable(lines):
    """Leaves what does not depend on the disk's layout."""
    return [line.partition("|")[0] for line in lines if not line.startswith("image ")]


def blank_image(path, disk_format):
    Path(path).write_bytes(b"\xe5" * SIZES[disk_format])
    return Path(path)


def run_probe(script, drive, mount, *options, home="A"):
    """Runs a script on `drive`, mounted as `mount`, and returns the transcript."""
    probe = Probe(script, drive)
    Path("home").mkdir(exist_ok=True)
    probe.save("home/PROBE.COM")
    run = koffer("run", "--diskdefs", RECORDINGS / "diskdefs", "-d", f"{home}=home",
                 "-d", f"{drive}={mount}", *options, f"{home}:PROBE")
    return probe.transcript(run.stdout)


def check_bdos(name, target, *options):
    drive = "B" if target == "ibm-3740" else "I"
    if target == HOST:
        Path("folder").mkdir()
        lines = run_probe(script_of(name), drive, "folder", *options)
        assert portable(lines) == portable(recorded(name, HOST_RECORDING))
    else:
        image = blank_image("disk.img", target)
        lines = run_probe(script_of(name), drive, f"{image},format={target}", *options)
        lines.append(f"image {hashlib.sha256(image.read_bytes()).hexdigest()}")
        assert lines == recorded(name, target)


def cpm3_cases():
    return sorted(tuple(path.name.split(".")[:2]) for path in RECORDINGS.glob("cpm3/*.*.txt"))


def cpm3_image(path, script, disk_format):
    """Blank, or with room for stamps if the script's first line asks for that."""
    image = bytearray(blank_image(path, disk_format).read_bytes())
    if "stamped" in script.splitlines()[0].split():
        for at in range(96, ENTRIES[disk_format] * 32, 128):
            image[at:at + 32] = b"\x21".ljust(32, b"\0")
    Path(path).write_bytes(image)
    return Path(path)


def check_cpm3(name, disk_format, *options):
    script = (RECORDINGS / f"cpm3/{name}.probe").read_text()
    image = cpm3_image("disk.img", script, disk_format)
    lines = run_probe(script, "I", f"{image},format={disk_format}", "--os", "3", *options)
    lines.append(f"image {hashlib.sha256(image.read_bytes()).hexdigest()}")
    assert lines == (RECORDINGS / f"cpm3/{name}.{disk_format}.txt").read_text().splitlines()


def ccp_keys(name, folder="ccp"):
    escaped = (RECORDINGS / f"{folder}/{name}.keys").read_bytes().replace(b"\n", b"")
    return escaped.decode("unicode_escape").encode("latin-1")


def ccp_files(keys):
    """The files that A: held, in order: name, content and attribute, in the letters of cpmtools."""
    def job(*lines):
        return b"".join((bytes([len(line)]) + line).ljust(128, b"\0") for line in reversed(lines))

    args = assemble("system/args.asm", "args.com").read_bytes().ljust(128, b"\0")
    files = [("args.com", args, ""), ("notes.txt", NOTES, ""), ("hidden.txt", NOTES, "s")]
    optional = [
        ("locked.txt", NOTES, "r"),
        ("good.job", job(b"b:", b"a:args one", b"", b"ren x=none", b"a:", b"dir *.sub"), ""),
        ("bad.job", job(b"args one", b"nothing", b"args two"), ""),
    ]
    return files + [file for file in optional if file[0].encode() in keys]


def cpmtools(tool, *args):
    subprocess.run([tool, "-f", "ibm-3740", *args], check=True)


def ccp_image(path, files):
    """Made by cpmtools, so that it owes nothing to koffer."""
    blank_image(path, "ibm-3740")
    for name, content, attribute in files:
        Path(name).write_bytes(content)
        cpmtools("cpmcp", path, name, "0:")
        if attribute:
            cpmtools("cpmchattr", path, attribute, f"0:{name}")
    return f"{path},format=ibm-3740"


def console_lines(console):
    """From the first prompt on, with Python's escapes."""
    return [repr(line)[2:-1] for line in console[console.index(b"A>"):].split(b"\n")]


def check_ccp(name, *options):
    keys = ccp_keys(name)
    run = koffer("boot", "--terminal", "raw", "-d", f"A={ccp_image('a.img', ccp_files(keys))}",
                 "-d", f"B={ccp_image('b.img', [])}", *options, keys=keys, status=None)
    assert console_lines(run.stdout) == (RECORDINGS / f"ccp/{name}.txt").read_text().splitlines()
