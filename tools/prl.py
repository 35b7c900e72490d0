"""Assembles a source with pasmo into a page relocatable (PRL) file.

The source starts with `org origin`. It is assembled at two origins a page apart, and the bytes that
differ are the ones to adjust.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

PAGE = 256


def assemble(source: Path, folders: list[Path], origin: int) -> bytes:
    command = ["pasmo", "--bin", "--equ", f"origin={origin}"]
    for folder in (source.parent, *folders):
        command += ["-I", str(folder)]
    with tempfile.TemporaryDirectory() as scratch:
        binary = Path(scratch, "bin")
        if subprocess.run([*command, source, binary]).returncode:
            sys.exit(1)
        return binary.read_bytes()


def bit_map(code: bytes, moved: bytes) -> bytes:
    """One bit a byte, highest first: set where the byte is the high half of an address."""
    bits = bytearray((len(code) + 7) // 8)
    for at, (low, high) in enumerate(zip(code, moved, strict=True)):
        if (high - low) % 256 > 1:
            sys.exit(f"the byte at offset {at:04X}h cannot be relocated")
        bits[at // 8] |= (high != low) << 7 - at % 8
    return bytes(bits)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("-I", dest="folders", type=Path, action="append", default=[],
                        help="a further folder of included files")
    parser.add_argument("--bit-map", action="store_true", help="write only the bit map")
    options = parser.parse_args()
    code = assemble(options.source, options.folders, PAGE)
    bits = bit_map(code, assemble(options.source, options.folders, 2 * PAGE))
    header = (b"\0" + len(code).to_bytes(2, "little")).ljust(PAGE, b"\0")
    options.output.parent.mkdir(parents=True, exist_ok=True)
    options.output.write_bytes(bits if options.bit_map else header + code + bits)


if __name__ == "__main__":
    main()
