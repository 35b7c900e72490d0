"""Writes REL files as the manual of Microsoft's LINK-80 describes them, and reads what ZLINK makes.

An item is an int for a byte, bytes for several, a `Word`, or a link item from a function here.
"""

from pathlib import Path
from typing import NamedTuple

ABSOLUTE, CODE, DATA, COMMON = range(4)
STORE_BYTE, STORE_WORD, HIGH, LOW, NOT, NEGATE = range(1, 7)
SUBTRACT, ADD, MULTIPLY, DIVIDE, MODULO = range(7, 12)


class Word(NamedTuple):
    segment: int
    offset: int

    def field(self):
        return f"{self.segment:02b}{self.offset & 255:08b}{self.offset >> 8 & 255:08b}"


NOWHERE = Word(ABSOLUTE, 0)


def link_item(kind, address=None, name=None):
    bits = f"100{kind:04b}" + (address.field() if address else "")
    if name is not None:
        bits += f"{len(name) % 8:03b}" + "".join(f"{ord(character):08b}" for character in name)
    return bits


def public(name, segment, offset):
    return link_item(0, name=name) + link_item(7, Word(segment, offset), name)


def external(name, segment, offset):
    return link_item(6, Word(segment, offset), name)


def common(name, size):
    return link_item(5, Word(ABSOLUTE, size), name)


def select(name):
    return link_item(1, name=name)


def request(name):
    return link_item(3, name=name)


def plus(offset):
    return link_item(9 if offset >= 0 else 8, Word(ABSOLUTE, abs(offset)))


def at(segment, offset):
    return link_item(11, Word(segment, offset))


def chain_address(segment, offset):
    return link_item(12, Word(segment, offset))


def sizes(code, data=0):
    return link_item(10, Word(ABSOLUTE, data)) + link_item(13, Word(CODE, code))


def extension(text):
    return link_item(4, name=text)


def postfix(*terms):
    """A name, a `Word`, or an operator's number for each term."""
    def spelled(term):
        if isinstance(term, Word):
            return "C" + chr(term.segment) + chr(term.offset & 255) + chr(term.offset >> 8 & 255)
        return "B" + term if isinstance(term, str) else "A" + chr(term)
    return "".join(extension(spelled(term)) for term in terms)


def bits_of(item):
    if isinstance(item, Word):
        if item.segment == ABSOLUTE:
            return bits_of((item.offset & 0xFFFF).to_bytes(2, "little"))
        return "1" + item.field()
    if isinstance(item, bytes):
        return "".join(f"{byte:09b}" for byte in item)
    return item if isinstance(item, str) else f"{item:09b}"


def packed(bits):
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def module(name, *items, start=NOWHERE):
    return packed(link_item(2, name=name) + "".join(map(bits_of, items)) + link_item(14, start))


def rel_file(*modules):
    data = b"".join(modules) + packed(link_item(15))
    return data + b"\x1a" * (-len(data) % 128)


def save(name, *modules):
    Path(name if "." in name else name + ".rel").write_bytes(rel_file(*modules))


def hex_bytes(text):
    """The bytes of a HEX file by their addresses, and its start."""
    records = [bytes.fromhex(line[1:]) for line in text.split()]
    assert all(sum(record) % 256 == 0 for record in records) and records[-1][3] == 1
    return {int.from_bytes(record[1:3], "big") + index: byte for record in records
            for index, byte in enumerate(record[4:-1])}, int.from_bytes(records[-1][1:3], "big")


def relocated(prl, pages):
    """The code of a PRL, SPR or RSX file, so many pages higher."""
    size = int.from_bytes(prl[1:3], "little")
    code, bits = prl[256:256 + size], prl[256 + size:]
    return bytes(byte + pages * (bits[index // 8] >> 7 - index % 8 & 1) & 255
                 for index, byte in enumerate(code))
