"""The files on which the CCP of CP/M 3 was recorded, and small programs for other tests of it."""

import re
import sys
from pathlib import Path

from guest import bdos, program, say
from recordings import blank_image, cpmtools
from support import ROOT, koffer

sys.path.insert(0, str(ROOT / "tools"))
import attach_extension  # noqa: E402
import prl  # noqa: E402

ROUTINES = """
; Prints B bytes from HL, and a blank.
dump:   ld a,(hl)
        call hex
        inc hl
        djnz dump
        ld a,' '
        jp put
; Returns the two hex digits at HL in A.
number: ld a,(hl)
        call nibble
        rlca
        rlca
        rlca
        rlca
        ld b,a
        inc hl
        ld a,(hl)
        call nibble
        or b
        ret
nibble: cp 'A'
        jr c,decimal
        sub 7
decimal: and 15
        ret
"""


def dump(address, count):
    return f"ld hl,{address}; ld b,{count}; call dump;"


def com(name, code, data=""):
    path = program(name, code, ROUTINES + data)
    content = path.read_bytes()
    path.unlink()
    return content


def fcb(label, name, drive=0):
    stem, _, kind = name.partition(".")
    return f"{label}: db {drive},'{stem:8}{kind:3}'\n ds 24\n"


def relocatable(source):
    """A PRL file."""
    path = Path("module.source")
    path.write_text(f" org origin\n{source}\n")
    code, moved = (prl.assemble(path, [], origin) for origin in (0x100, 0x200))
    path.unlink()
    return (b"\0" + len(code).to_bytes(2, "little")).ljust(256, b"\0") + code + \
        prl.bit_map(code, moved)


def extension(letter, remove):
    """Answers function 60 by printing its letter, and then passes the call on."""
    return relocatable(f"""
 ds 6\n jp entry\nnext: jp 0\n dw 0\n db {remove},0,'LETTER {letter}',0,0,0
entry: ld a,c\n cp 60\n jp nz,next\n push de\n ld e,'{letter}'\n ld c,2\n call next\n pop de
 ld c,60\n jp next""")


def with_header(code):
    """As GENCOM's option LOADER makes it."""
    code = attach_extension.whole_records(code)
    header = b"\xc9" + len(code).to_bytes(2, "little") + b"\xc9" + bytes(9) + b"\1"
    return header.ljust(256, b"\0") + code


def text(*lines):
    return "".join(f"{line}\r\n" for line in lines).encode()


def job(*lines):
    return b"".join((bytes([len(line)]) + line).ljust(128, b"\0") for line in reversed(lines))


def chain(command, flag=0, before=""):
    copy = "ld hl,command; ld de,80h; ld bc,100; ldir;"
    return com("CHAIN", before + copy + bdos(108, 0x1234) + bdos(47, flag),
               f"command: db '{command}',0")


def overlay(name, address):
    """Loads a file by function 59, and prints the result and, if that is 0, the first bytes."""
    code = (f"ld sp,1000h; {bdos(15, 'file')} ld hl,{address}; ld (file+33),hl; {bdos(59, 'file')}"
            f"push af; call hex; pop af; or a; jp nz,0; {say(' ')}")
    return com("OVERLAY", code + dump(address, 3), fcb("file", name))


OK = say("ok")
CALL_EXTENSIONS = bdos(60, "request") + "call hex;"
REQUEST = "request: db 1,0"
SHOW_PLACE = bdos(25) + "call hex;" + bdos(32, 255) + "call hex;"
SHOW_CODE = bdos(108, 0xFFFF) + "ld a,h; call hex; ld a,l; call hex;"
MOVE_AWAY = bdos(14, 1) + bdos(32, 3)

# Each makes the content of a file.
PROGRAMS = {
    "OK.COM": lambda: com("OK", OK),
    "ARGS.COM": lambda: com("ARGS", dump(4, 1) + dump(0x50, 7) + dump(0x5C, 16) + dump(0x6C, 20) +
                            "ld hl,80h; ld b,(hl); inc b; inc b; call dump;"),
    "FAIL.COM": lambda: com("FAIL", bdos(108, 0xFF00)),
    "CODE.COM": lambda: com("CODE", SHOW_CODE),
    "ASK.COM": lambda: com("ASK", bdos(10, "line") + say("\n") + "ld hl,line+1; ld b,(hl); inc b;"
                           "call dump;", "line: db 20\n ds 21"),
    "SCB.COM": lambda: com("SCB", "ld hl,5dh; call number; ld (block),a; ld hl,6dh; call number;"
                           "ld (block+2),a;" + bdos(49, "block"), "block: db 0,255,0,0"),
    "PLACE.COM": lambda: com("PLACE", SHOW_PLACE + SHOW_CODE),
    "AWAY.COM": lambda: com("AWAY", MOVE_AWAY + bdos(44, 5) + bdos(110, 65) + bdos(109, 14)),
    "MODES.COM": lambda: com("MODES", "".join(
        f"ld a,{at}; ld (block),a; {bdos(49, 'block')} call hex;"
        for at in (0x33, 0x37, 0x3C, 0x4A, 0x4B)), "block: db 0,0"),
    "C1.COM": lambda: chain("code"),
    "C2.COM": lambda: chain("place", 0, MOVE_AWAY),
    "C3.COM": lambda: chain("place", 255, MOVE_AWAY),
    "C4.COM": lambda: chain("args 1!dir b:"),
    "C5.COM": lambda: chain("nothing"),
    "C6.COM": lambda: chain(""),
    "CALL.COM": lambda: com("CALL", CALL_EXTENSIONS, REQUEST),
    "BRIEF.COM": lambda: attach_extension.attach(PROGRAMS["CALL.COM"](), extension("B", 255)),
    "STAY.COM": lambda: attach_extension.attach(PROGRAMS["CALL.COM"](), extension("S", 0)),
    "NULL.COM": lambda: attach_extension.attach(b"\xc9", extension("N", 255)),
    "MOVED.PRL": lambda: relocatable("here: ld hl,here\n ld a,h\n add a,'0'\n ld e,a\n ld c,2\n"
                                     " jp 5"),
    "O1.COM": lambda: with_header(overlay("MOVED.PRL", 0x4000)),
    "O2.COM": lambda: with_header(overlay("MOVED.PRL", 0x4010)),
    "O3.COM": lambda: with_header(overlay("OK.COM", 0x4011)),
    "O4.COM": lambda: with_header(overlay("OK.COM", 0x80)),
    "O5.COM": lambda: with_header(overlay("LONG.TXT", 0xFF00)),
    "O6.COM": lambda: overlay("OK.COM", 0xE000),
    "LOCK.COM": lambda: com("LOCK", bdos(26, "words") + "ld a,81h; ld (label+12),a;" +
                            bdos(100, "label") + "ld a,81h; ld (file+12),a;" + bdos(103, "file"),
                            fcb("label", "LABEL", 2) + fcb("file", "OTHER.COM", 2) +
                            "words: db '        SECRET  '"),
    "NOTES.TXT": lambda: text("one", "\ttwo") + b"\x1a",
    "LONG.TXT": lambda: text(*(f"line {number}" for number in range(50))) + b"\x1a",
    "JOB.SUB": lambda: text("ok") + b"\x1a",
    "OLD.JOB": lambda: job(b"args 1", b"", b"nothing", b"fail", b":ok", b"dir x", b"ok"),
}
SYSTEM_FILES = ("OK.COM", "PLACE.COM")


def put_into(image, user, name, content):
    Path(name).write_bytes(content)
    cpmtools("cpmcp", image, name, f"{user}:")
    Path(name).unlink()


def recorded_disks():
    """Makes a.img and b.img with cpmtools, so that they owe nothing to koffer."""
    for image in ("a.img", "b.img"):
        blank_image(image, "ibm-3740")
    for name, make in PROGRAMS.items():
        put_into("a.img", 0, name, make())
    for name in SYSTEM_FILES:
        cpmtools("cpmchattr", "a.img", "s", f"0:{name}")
    cpmtools("cpmchattr", "a.img", "r", "0:LONG.TXT")
    for user, name, like in ((0, "X.Y", "NOTES.TXT"), (0, "NOTYPE", "NOTES.TXT"),
                             (0, "OTHER.COM", "ARGS.COM"), (0, "SUBMIT.COM", "ARGS.COM"),
                             (0, "ARGS.SUB", "JOB.SUB"), (3, "THREE.COM", "OK.COM")):
        put_into("b.img", user, name, PROGRAMS[like]())


def session(*lines, options=(), status=0):
    """Types the lines under CP/M 3. Returns the console from the first prompt on, without CRs."""
    keys = "".join(f"{line}\r" for line in lines).encode("latin-1")
    run = koffer("boot", "--os", "3", "--terminal", "raw", *options, keys=keys, status=status)
    shown = run.stdout.decode("latin-1").replace("\r", "")
    return shown[shown.index("A>"):]


def bytes_shown(shown):
    """The lines that are two hex digits."""
    return re.findall(r"^[0-9A-F]{2}$", shown, re.MULTILINE)


def provide(*names):
    """Puts some of the programs into the test's folder."""
    for name in names:
        Path(f"{name}.com").write_bytes(PROGRAMS[f"{name.upper()}.COM"]())
