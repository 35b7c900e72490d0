"""What the tests of ASM, LOAD, ZASM and ZDB share."""

import itertools
import subprocess
from pathlib import Path

from support import koffer

REGISTERS = ["b", "c", "d", "e", "h", "l", "(hl)", "a"]
CONDITIONS = ["nz", "z", "nc", "c", "po", "pe", "p", "m"]


def made(name):
    """The content of the file of that name in any letter case, or None."""
    paths = [path for path in Path().iterdir() if path.name.lower() == name]
    return paths[0].read_bytes() if paths else None


def made_text(name):
    return made(name).partition(b"\x1a")[0].decode().replace("\r\n", "\n")


def folder_names():
    return sorted(path.name.lower() for path in Path().iterdir())


def tool(*command, status=0, keys=b""):
    return koffer("run", *command, status=status, keys=keys).stdout.decode()


def source(text, name="x.mac"):
    """Lines are separated by |."""
    Path(name).write_text(text.replace("|", "\n") + "\n")


def program(text, *options, name="x.mac"):
    source(text, name)
    assert tool("ZASM", "X", *options) == ""
    return made("x.com")


def in_records(code):
    return code + bytes(-len(code) % 128)


def pasmo(lines):
    Path("peer.z").write_text(" org 100h\n" + "".join(f" {line}\n" for line in lines))
    subprocess.run(["pasmo", "--bin", "peer.z", "peer.bin"], check=True)
    return Path("peer.bin").read_bytes()


def each(template, *choices):
    return [template.format(*choice) for choice in itertools.product(*choices)]


def z80_instructions():
    """Every instruction that has a mnemonic, with every register, bit and condition."""
    indexed = ["(ix+5)", "(iy-128)", "(ix+127)"]
    operands, pairs = REGISTERS + indexed, ["bc", "de", "hl", "sp"]
    plain, halves = ["b", "c", "d", "e", "a"], ["ixh", "ixl", "iyh", "iyl"]
    single = plain + ["h", "l"]
    lines = """ccf cpd cpdr cpi cpir cpl daa di ei exx halt ind indr ini inir ldd lddr ldi ldir neg
        nop otdr otir outd outi ret reti retn rla rlca rld rra rrca rrd scf""".split()
    lines += each("ld {},{}", single, operands + ["0dbh"])
    lines += each("ld {},{}", ["(hl)", *indexed], single + ["9"])
    lines += each("ld {},{}", plain, halves) + each("ld {},{}", halves, plain + ["7"])
    lines += each("ld {0}{1},{0}{2}", ["ix", "iy"], "hl", "hl")
    lines += each("ld {},{}", pairs + ["ix", "iy"], ["0abcdh", "(1234h)"])
    lines += each("ld (1234h),{}", pairs + ["ix", "iy", "a"])
    lines += each("ld a,{}", ["(bc)", "(de)", "(1234h)", "i", "r"])
    lines += each("ld {},a", ["(bc)", "(de)", "i", "r"])
    lines += each("{}{}", ["add a,", "adc a,", "sbc a,", "sub ", "and ", "xor ", "or ", "cp "],
                  operands + halves + ["80h"])
    lines += each("{} hl,{}", ["add", "adc", "sbc"], pairs)
    lines += each("add {0},{1}", ["ix", "iy"], ["bc", "de", "sp"]) + ["add ix,ix", "add iy,iy"]
    lines += each("{} {}", ["inc", "dec"], operands + halves + pairs + ["ix", "iy"])
    lines += each("{} {}", "rlc rrc rl rr sla sra sll srl".split(), operands)
    lines += each("{} {},{}", ["bit", "res", "set"], range(8), operands)
    lines += each("{} {}", ["push", "pop"], ["bc", "de", "hl", "af", "ix", "iy"])
    for template in ("ld sp,{}", "ex (sp),{}", "jp ({})"):
        lines += each(template, ["hl", "ix", "iy"])
    lines += each("{} {},1234h", ["jp", "call"], CONDITIONS) + each("ret {}", CONDITIONS)
    lines += each("jr {},$-126", CONDITIONS[:4]) + ["jr $+129", "djnz $", "jp 5", "call 5"]
    lines += each("in {},(c)", single) + each("out (c),{}", single) + ["in a,(7)", "out (7),a"]
    lines += each("rst {:x}h", range(0, 64, 8)) + each("im {}", range(3))
    return lines + ["ex de,hl", "ex af,af'"]


def intel_instructions():
    """Every 8080 instruction, in Intel's mnemonics and in Zilog's."""
    registers = list(zip("bcdehlma", REGISTERS))
    pairs = [("b", "bc"), ("d", "de"), ("h", "hl")]
    both = [pair.split("=") for pair in """cma=cpl;cmc=ccf;daa=daa;di=di;ei=ei;hlt=halt;nop=nop;
        pchl=jp (hl);ral=rla;rar=rra;ret=ret;rlc=rlca;rrc=rrca;sphl=ld sp,hl;stc=scf;xchg=ex de,hl;
        xthl=ex (sp),hl;in 7=in a,(7);out 7=out (7),a;jmp 258=jp 258;call 258=call 258;
        lda 258=ld a,(258);sta 258=ld (258),a;lhld 258=ld hl,(258);shld 258=ld (258),hl"""
            .replace(";\n        ", ";").split(";")]
    arithmetic = zip("add adc sub sbb ana xra ora cmp".split(),
                     "adi aci sui sbi ani xri ori cpi".split(),
                     ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "])
    for on_register, immediate, zilog in arithmetic:
        both += [(f"{on_register} {i}", zilog + z) for i, z in registers]
        both.append((f"{immediate} 9", f"{zilog}9"))
    for i, z in registers:
        both += [(f"inr {i}", f"inc {z}"), (f"dcr {i}", f"dec {z}"), (f"mvi {i},9", f"ld {z},9")]
        both += [(f"mov {i},{i2}", f"ld {z},{z2}") for i2, z2 in registers if i + i2 != "mm"]
    for i, z in pairs + [("sp", "sp")]:
        both += [(f"inx {i}", f"inc {z}"), (f"dcx {i}", f"dec {z}"), (f"dad {i}", f"add hl,{z}"),
                 (f"lxi {i},258", f"ld {z},258")]
    for i, z in pairs + [("psw", "af")]:
        both += [(f"push {i}", f"push {z}"), (f"pop {i}", f"pop {z}")]
    for i, z in pairs[:2]:
        both += [(f"ldax {i}", f"ld a,({z})"), (f"stax {i}", f"ld ({z}),a")]
    for number, c in enumerate(CONDITIONS):
        both += [(f"j{c} 258", f"jp {c},258"), (f"c{c} 258", f"call {c},258"),
                 (f"r{c}", f"ret {c}"), (f"rst {number}", f"rst {8 * number}")]
    assert len(both) == 244
    return [intel for intel, _ in both], [zilog for _, zilog in both]
