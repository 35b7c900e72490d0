"""Copying files, and how the cost grows with a directory and with a file."""

import random
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from workload import Setting, Target, Workload, assemble, made

MEGABYTE = 1 << 20
FORMAT = "z80pack-hd"
AT_MOST_TWELVE_TIMES = [Target("whole", "a tenth", ratio=1 / 12)]


def noise(size: int) -> bytes:
    return random.Random(size).randbytes(size)


def copy_in_directory(setting: Setting) -> Workload:
    def prepare(folder: Path) -> None:
        assemble("copy", folder)
        (folder / "from.dat").write_bytes(noise(MEGABYTE))

    commands = setting.all_runners("copy.com", "FROM.DAT", "TO.DAT")
    return Workload("copy 1 MB in a directory", commands, prepare,
                    lambda folder, _: made(folder, "to.dat") == noise(MEGABYTE))


def copy_on_image(setting: Setting) -> Workload:
    def disk(folder: Path, verb: str, *args: str) -> None:
        subprocess.run([setting.koffer, "disk", verb, "disk.img", "-f", FORMAT, *args],
                       cwd=folder, check=True)

    def prepare(folder: Path) -> None:
        assemble("copy", folder)
        (folder / "from.dat").write_bytes(noise(MEGABYTE))
        disk(folder, "new")
        disk(folder, "put", "from.dat")

    def check(folder: Path, output: bytes) -> bool:
        disk(folder, "get", "TO.DAT")
        return made(folder, "to.dat") == noise(MEGABYTE)

    words = ["-d", f"B=disk.img,format={FORMAT}", "COPY", "B:FROM.DAT", "B:TO.DAT"]
    commands = setting.engines(*words) | setting.cpm3(*words)
    return Workload("copy 1 MB on an image", commands, prepare, check)


def by_size(setting: Setting, *args: str) -> dict[str, list[str]]:
    """The same command with B: on each of two subdirectories."""
    return {label: [str(setting.koffer), "run", "-d", f"B={folder}", *args]
            for label, folder in (("a tenth", "tenth"), ("whole", "whole"))}


def large_file(setting: Setting) -> Workload:
    sizes = {"tenth": 8 * MEGABYTE // 10 // 128 * 128, "whole": 8 * MEGABYTE}

    def prepare(folder: Path) -> None:
        assemble("copy", folder)
        for name, size in sizes.items():
            (folder / name).mkdir()
            (folder / name / "from.dat").write_bytes(noise(size))

    def check(folder: Path, output: bytes) -> bool:
        return any(made(folder / name, "to.dat") == noise(size) for name, size in sizes.items())

    return Workload("copy an 8 MB file", by_size(setting, "COPY", "B:FROM.DAT", "B:TO.DAT"),
                    prepare, check, AT_MOST_TWELVE_TIMES)


def large_directory(setting: Setting) -> Workload:
    counts = {"tenth": 1000, "whole": 10000}

    def prepare(folder: Path) -> None:
        for name, count in counts.items():
            (folder / name).mkdir()
            for number in range(count):
                (folder / name / f"f{number}.dat").write_bytes(b"\0")

    def lists_all(count: int, output: bytes) -> bool:
        return output.count(b" DAT") == count and b"F%d " % (count - 1) in output

    def check(folder: Path, output: bytes) -> bool:
        return any(map(partial(lists_all, output=output), counts.values()))

    return Workload("list a directory of 10,000 files", by_size(setting, "DIR", "B:"), prepare,
                    check, AT_MOST_TWELVE_TIMES)


def workloads(setting: Setting) -> Iterator[Workload]:
    for make in (copy_in_directory, copy_on_image, large_file, large_directory):
        yield make(setting)
