"""How the cost of an image under CP/M 3 grows with its directory and with a file."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from workload import Setting, Workload, assemble, made
from workloads_files import AT_MOST_TWELVE_TIMES, MEGABYTE, noise

DEFINITION = ("diskdef large\n seclen 512\n sectrk 128\n tracks 2100\n blocksize 16384\n"
              " maxdir 8192\n boottrk 0\n os 3\nend\n")
LABELS = {"tenth": "a tenth", "whole": "whole"}


def make_image(folder: Path) -> None:
    """Just its directory: the file grows as it is written."""
    (folder / "defs").write_text(DEFINITION)
    (folder / "disk.img").write_bytes(b"\xe5" * 8192 * 32)


def on_image(setting: Setting, *args: str) -> list[str]:
    return [str(setting.koffer), "run", "--os", "3", "--diskdefs", "defs", "-d",
            "B=disk.img,format=large", *args]


def many_files(setting: Setting) -> Workload:
    counts = {"tenth": 800, "whole": 8000}

    def prepare(folder: Path) -> None:
        make_image(folder)
        for name, count in counts.items():
            assemble("files", folder, count=count)
            (folder / "files.com").rename(folder / f"{name}.com")

    commands = {label: on_image(setting, name, "B:") for name, label in LABELS.items()}
    return Workload("8,000 files on an image under CP/M 3", commands, prepare,
                    lambda _, output: output.strip() == b"!", AT_MOST_TWELVE_TIMES)


def large_file(setting: Setting) -> Workload:
    sizes = {"tenth": 32 * MEGABYTE // 10 // 128 * 128, "whole": 32 * MEGABYTE}

    def prepare(folder: Path) -> None:
        make_image(folder)
        assemble("copy", folder)
        for name, size in sizes.items():
            (folder / f"{name}.dat").write_bytes(noise(size))

    def check(folder: Path, output: bytes) -> bool:
        subprocess.run([setting.koffer, "disk", "get", "disk.img", "--diskdefs", "defs", "-f",
                        "large", "TO.DAT"], cwd=folder, check=True)
        return any(made(folder, "to.dat") == noise(size) for size in sizes.values())

    commands = {label: on_image(setting, "COPY", f"{name}.DAT", "B:TO.DAT")
                for name, label in LABELS.items()}
    return Workload("copy 32 MB to an image under CP/M 3", commands, prepare, check,
                    AT_MOST_TWELVE_TIMES)


def workloads(setting: Setting) -> Iterator[Workload]:
    yield many_files(setting)
    yield large_file(setting)
