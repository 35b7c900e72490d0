"""Attaches a resident system extension, a PRL file, to a program of CP/M 3, as GENCOM does."""

import argparse
import struct
from pathlib import Path

PAGE = 256
RECORD = 128
RETURN = 0xC9
COUNT_AT = 15
NAME_IN_PREFIX = slice(16, 24)


def whole_records(data: bytes) -> bytes:
    return data + bytes(-len(data) % RECORD)


def attach(program: bytes, extension: bytes) -> bytes:
    program = whole_records(program)
    (size,) = struct.unpack_from("<H", extension, 1)
    module = extension[PAGE:]
    header = struct.pack("<BHB", RETURN, len(program), RETURN).ljust(COUNT_AT, b"\0")
    header += struct.pack("<BHH2x8s", 1, PAGE + len(program), size, module[NAME_IN_PREFIX])
    return header.ljust(PAGE, b"\0") + program + whole_records(module)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("program", "extension", "output"):
        parser.add_argument(name, type=Path)
    options = parser.parse_args()
    options.output.write_bytes(attach(options.program.read_bytes(), options.extension.read_bytes()))


if __name__ == "__main__":
    main()
