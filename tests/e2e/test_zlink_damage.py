"""What ZLINK and ZLIB make of REL files that are damaged, or are none."""

import random
import re
from pathlib import Path

import pytest

from assemblers import folder_names, made, tool
from linked_programs import Program
from rel import (ABSOLUTE, ADD, CODE, COMMON, STORE_BYTE, Word, at, extension, external, link_item,
                 module, packed, plus, postfix, public, rel_file, save, select, sizes)
from support import koffer

ZERO = bytes(2)
SOUND = module("X", sizes(200), bytes(200))


@pytest.mark.parametrize("program", ["ZLINK", "ZLIB"])
@pytest.mark.parametrize("content, message", [
    (b"", "is damaged before byte 00000h: it ends too early"),
    (SOUND[:128], "is damaged before byte 00080h: it ends too early"),
    (SOUND, f"is damaged before byte {len(SOUND) + 1:05X}h: it has no end"),
    (b" ld a,5\r\n", "is no REL file"),
    (b"\xc3\x00\x01", "is no REL file"),
    (b"\xf9X\xff", "has SLR's own format"),
    (packed(link_item(2, name="X") + link_item(15)), "a module has no end"),
    (rel_file(module("X\0")), "a name is no text"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_file_that_breaks_the_format_is_refused(program, content, message):
    Path("x.rel").write_bytes(content)
    output = tool(program, "X", status=1)
    assert output.startswith(f"{program}: X.REL ") and message in output


@pytest.mark.parametrize("items, message", [
    ([sizes(1), 1, 2], "code lies outside its segment"),
    ([at(ABSOLUTE, 0xFFFF), 1, 2], "code goes beyond FFFFh"),
    ([sizes(2), Word(CODE, 0), external("V", CODE, 0)], "a chain of references is broken"),
    ([sizes(4), Word(CODE, 2), Word(CODE, 0), external("V", CODE, 0)], "a chain of references"),
    ([sizes(9), ZERO, external("V", CODE, 5)], "a chain of references is broken"),
    ([sizes(2), ZERO, external("V", CODE, 1)], "a chain of references is broken"),
    ([sizes(2), Word(COMMON, 0)], "no COMMON block is selected"),
    ([select("C")], "a COMMON block has no size"),
    ([sizes(1), 0, plus(1)], "an expression has no place"),
    ([sizes(1), plus(1), 0], "an expression has no place"),
    ([sizes(1), postfix("V", ADD, STORE_BYTE), 0], "an expression is malformed"),
    ([sizes(1), postfix("V"), 0], "an expression is malformed"),
    ([sizes(1), postfix(*"V" * 17), 0], "an expression is malformed"),
    ([sizes(1), postfix("V", "V", 99, STORE_BYTE), 0], "an expression is malformed"),
    ([sizes(1), extension("C\7\0\0"), 0], "an expression is malformed"),
    ([sizes(1), extension("B\1"), 0], "a name is no text"),
    ([sizes(1), extension("Z"), 0], "an extension is unknown"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_module_that_contradicts_itself_is_refused(items, message):
    save("x", module("V", public("V", ABSOLUTE, 5)), module("X", *items))
    output = tool("ZLINK", "X/H", status=1)
    assert re.fullmatch(rf"ZLINK: X.REL is damaged before byte \w+h: {message}.*\n", output)


def test_an_entry_that_is_only_announced_is_not_searched_for_ever():
    save("x", module("X", sizes(2), ZERO, external("V", CODE, 0)))
    save("lib", module("V", link_item(0, name="V")))
    assert "lacks an entry that it announces" in tool("ZLINK", "X,LIB/S", status=1)


def damaged(data, chance):
    data = bytearray(data.rstrip(b"\x1a"))
    for _ in range(chance.randint(1, 3)):
        place = chance.randrange(len(data))
        how = chance.choice(["bit", "bit", "bit", "bytes", "insert", "drop"])
        if how == "bit":
            data[place] ^= 1 << chance.randrange(8)
        else:
            count = chance.randint(1, 8)
            new = b"" if how == "drop" else chance.randbytes(count)
            data[place:place + count * (how != "insert")] = new
    return data


@pytest.mark.parametrize("seed", range(12))
def test_random_damage_gives_a_whole_output_or_a_message_and_the_older_one(seed):
    chance = random.Random(seed)
    first, *others = Program(chance).rel_modules()
    outcomes = set()
    for _ in range(25):
        files = [rel_file(first), rel_file(*others)]
        which = chance.randrange(2)
        files[which] = damaged(files[which], chance)
        Path("x.rel").write_bytes(files[0])
        Path("y.rel").write_bytes(files[1])
        program, name, rest = chance.choice([
            ("ZLINK", "out.com", "X,Y/M"), ("ZLINK", "out.prl", "X,Y/S"),
            ("ZLINK", "out.hex", "X,Y/S/L"), ("ZLIB", "out.irl", "X,Y")])
        Path(name).write_bytes(b"old")
        run = koffer("run", program, f"{name}={rest}", status=None, timeout=60)
        assert re.fullmatch(rb"[ -~\n\r]*", run.stdout) and not [
            each for each in folder_names() if "$" in each]
        if run.returncode:
            assert run.returncode == 1 and b"return code FF00h" in run.stderr
            assert run.stdout.splitlines()[-1].startswith(program.encode() + b": ")
        assert (made(name) == b"old") == bool(run.returncode)
        outcomes.add(run.returncode)
    assert 1 in outcomes
