"""Compiles a script of BDOS calls into a program, and words its output as the recordings do.

tests/recordings/README.md describes the scripts. Nothing here depends on a machine or a format.
"""

import struct

from support import assemble

FILE_VERBS = {
    "open": 15, "close": 16, "first": 17, "next": 18, "delete": 19, "read": 20, "write": 21,
    "make": 22, "rename": 23, "attributes": 30, "read-at": 33, "write-at": 34, "size": 35,
    "tell": 36, "zero-write-at": 40, "truncate-at": 99, "label": 100, "stamps": 102,
    "password": 103,
}
VERB_OF = {function: verb for verb, function in FILE_VERBS.items()}
OFFSETS = {"dr": 0, "f1": 1, "f5": 5, "f6": 6, "t1": 9, "t2": 10, "t3": 11, "ex": 12, "s1": 13,
           "s2": 14, "rc": 15, "cr": 32, "r2": 35}
TABLE_LENGTHS = {27: 24, 31: 15}
REPORT = struct.Struct("<HHH2s36s32s")


def fcb_name(text):
    """A drive byte of 0, and NAME.TYPE padded to 11 characters."""
    name, _, kind = text.partition(".")
    return f"\0{name:8}{kind:3}".encode()


class Probe:
    """A script, compiled to work on the drive with the given letter."""

    def __init__(self, script, drive):
        self.drive = ord(drive) - ord("A")
        self.lines = [' include "system/probe.asm"']
        self.calls = []
        self._call("select", 14, self.drive)
        for line in script.splitlines():
            if statement := line.partition("#")[0].strip():
                self._compile(statement)

    def save(self, path):
        return assemble("\n".join([*self.lines, " jp 0"]), path)

    def transcript(self, console):
        """A line for each call that was reported; fewer if the program stopped early."""
        reports = [bytes.fromhex(line[1:].decode()) for line in console.splitlines()
                   if line.startswith(b"=")]
        return [f"{label}: {outcome(label, function, report)}"
                for (label, function), report in zip(self.calls, reports)]

    def _call(self, label, function, argument, repeats=1, fcb="fcbs"):
        self.lines += [" call perform", f" db {function}", f" dw {argument},{repeats},{fcb}"]
        self.calls.append((label, function))

    def _store(self, fcb, offset, data):
        self.lines += [" call store", f" dw {fcb}+{offset}",
                       f" db {len(data)},{','.join(map(str, data))}"]

    def _compile(self, statement):
        match statement.split():
            case ["bdos", function, *argument]:
                self._call(statement, int(function), int(argument[0], 0) if argument else 0)
            case ["reset" | "reset-drive" as verb]:
                self._call(statement, 13 if verb == "reset" else 37, 1 << self.drive)
                self._call("set dma", 26, "record")
                self._call("select", 14, self.drive)
            case ["store", address, *digits]:
                self._store(int(address, 0), 0, bytes.fromhex("".join(digits)))
            case ["text", address, *_]:
                text = statement.split(maxsplit=2)[2].strip("'")
                self._store(int(address, 0), 0, text.encode().decode("unicode_escape").encode()
                            + b"\0")
            case ["fill", address, records]:
                for record in range(int(records)):
                    self._store(int(address, 0), 128 * record, range(record, record + 128))
            case ["show", address, _]:
                self._call(statement, 25, 0, fcb=int(address, 0))
            case [verb, number, *operands]:
                self._compile_for_fcb(statement, verb, f"fcbs+{number}*fcb_size", operands)

    def _compile_for_fcb(self, statement, verb, fcb, operands):
        repeats = 1
        match verb, operands:
            case "name", [name]:
                return self._store(fcb, 0, fcb_name(name).ljust(36, b"\0"))
            case "set", _:
                for field, value in (operand.split("=") for operand in operands):
                    self._store(fcb, OFFSETS[field], [int(value, 0)])
                return None
            case "rename", [name]:
                self._store(fcb, 16, fcb_name(name))
            case "read" | "write", [count]:
                repeats = int(count)
            case _, [record]:
                self._store(fcb, 33, int(record).to_bytes(3, "little"))
        return self._call(statement, FILE_VERBS[verb], fcb, repeats, fcb)


def outcome(statement, function, report):
    hl, ba, successes, digest, fcb, shown = REPORT.unpack(report)
    if hl != ba:
        return f"HL={hl:04X} but BA={ba:04X}"
    if statement.startswith("show "):
        return fcb[:int(statement.split()[2])].hex()
    if function in TABLE_LENGTHS:
        return f"table | {shown[:TABLE_LENGTHS[function]].hex()}"
    if function not in VERB_OF or statement == f"bdos {function}" and function >= 99:
        return f"HL={hl:04X}"

    verb, code = VERB_OF[function], hl & 0xFF
    transfers = "read" in verb or "write" in verb
    found = code < 4 and not transfers
    anywhere = [] if verb in ("size", "tell") else ["found" if found else f"A={code:02X}"]
    on_a_disk = [f"HL={hl:04X}"]
    if verb in ("first", "next"):
        return " ".join([*anywhere, "|", *on_a_disk, *[f"entry={shown.hex()}"] * found])

    if verb in ("read", "write"):
        anywhere.append(f"records={successes}")
    if "read" in verb and successes:
        anywhere.append(f"sum={digest.hex()}")
    is_open = transfers or verb == "close" or (verb in ("open", "make") and found)
    (anywhere if is_open else on_a_disk).append(
        f"ex={fcb[12]} s2={fcb[14] & 0x3F} rc={fcb[15]} cr={fcb[32]}")
    anywhere.append(f"r={int.from_bytes(fcb[33:], 'little')}")
    on_a_disk.append(f"head={fcb[:12].hex()} s1={fcb[13]} s2-flags={fcb[14] & 0xC0:02X} "
                     f"map={fcb[16:32].hex()}")
    return " ".join([*anywhere, "|", *on_a_disk])
