"""Random modules link to the same bytes as the same program has when it is one source."""

import random
from pathlib import Path

import pytest

from assemblers import in_records, made, tool
from linked_programs import Program
from rel import relocated, save


def as_one_source(program, origin, grouped):
    Path("one.mac").write_text(program.one_source(origin, grouped))
    tool("ZASM", "ONE", "ONE.BIN")
    return made("one.bin")


def check_links(program, options):
    others = ",".join(f"M{number}" for number in range(1, program.count))
    tool(*options, "ZLIB", f"LIB.IRL={others}")
    tool(*options, "ZLINK", f"M0,{others}")
    assert made("m0.com") == as_one_source(program, 0x100, grouped=False)
    tool(*options, "ZLINK", "M0,LIB/S/L")
    assert made("m0.com") == as_one_source(program, 0x100, grouped=True)
    for kind, origin in [("prl", 0x100), ("spr", 0), ("rsx", 0x100)]:
        pages = program.chance.randrange(1, 0xC0)
        tool(*options, "ZLINK", f".{kind}=M0,LIB/S")
        assert in_records(relocated(made(f"m0.{kind}"), pages)) == as_one_source(
            program, origin + 0x100 * pages, grouped=True)


@pytest.mark.parametrize("seed", range(20))
def test_modules_in_the_styles_of_assemblers_and_compilers(seed):
    program = Program(random.Random(seed))
    for number, module in enumerate(program.rel_modules()):
        save(f"m{number}", module)
    check_links(program, ["--os", "3"] if seed % 2 else [])


@pytest.mark.parametrize("seed", range(20, 40))
def test_modules_from_zasm(seed):
    program = Program(random.Random(seed))
    options = ["--os", "3"] if seed % 2 else []
    for number in range(program.count):
        Path(f"m{number}.mac").write_text(program.source(number))
        tool(*options, "ZASM", f"M{number}", "/R")
    check_links(program, options)
