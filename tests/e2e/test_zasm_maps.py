"""The dialect of MAPS K 1520, with the programs of chapters 7 and 9 of the book on the U880 and the
8080. The book prints no results, so those here come from arithmetic."""

import pytest

from assemblers import CONDITIONS, each, in_records, made, pasmo, program, source, tool

MULTIPLY = """MUL2: LD HL,0; LD A,17; K3: RR B; RR C; DEC A; RZ; JRNC K7-#; ADD HL,DE; K7: RR H;
    RR L; JR K3-#"""
TO_BCD = """XOR A; LD D,A; LD B,10H; ZYK: ADD HL,HL; ADC A; DAA; LD E,A; LD A,D; ADC A; DAA;
    LD D,A; RL C; LD A,E; DJNZ ZYK-#"""

# By their numbers in the book. What the scan lacks is supplied as the text implies.
EXAMPLES = {
    1: """PUSH HL; LD HL,0; ADD HL,SP; XOR A; RRD; PUSH AF; RRD; PUSH AF; INC HL; RRD; PUSH AF;
        RRD; PUSH AF; LD HL,0; LD B,4; ZYK: LD E,L; LD D,H; ADD HL,HL; ADD HL,HL; ADD HL,DE;
        ADD HL,HL; POP DE; LD E,D; LD D,0; ADD HL,DE; DJNZ ZYK-#; POP DE; RET""",
    2: "LD B,8; MA1: ADD A; DAA; RL C; DJNZ MA1-#; LD A,C; RET",
    3: f"{TO_BCD}; EX DE,HL; LD A,C; RET",
    5: """LD B,04H; XOR A; ZYK: SLA A; RL C; LD E,L; LD D,H; ADD HL,HL; RLA; RL C; ADD HL,HL; RLA;
        RL C; ADD HL,DE; ADC 00H; ADD HL,HL; RLA; RL C; DJNZ ZYK-#; ADD HL,HL; ADC 00H; DAA;
        LD L,A; LD A,C; ADC 00H; DAA; LD H,A; RET""",
    6: f"""PUSH DE; {TO_BCD}; LD A,C; EX DE,HL; LD C,05H; POP DE; Z0: ADD 30H; LD (DE),A; DEC C;
        RZ; INC DE; XOR A; LD B,04H; Z1: ADD HL,HL; ADC A; DJNZ Z1-#; JR Z0-#""",
    7: MULTIPLY,
    8: """XOR A; EXAF; LD A,17; K2: EXAF; SBC HL,DE; SBC 0; JRNC K6-#; ADD HL,DE; ADC 0; K6: CCF;
        RL C; RL B; RL L; RL H; RLA; EXAF; DEC A; JRNZ K2-#; RET""",
    9: """LD A,17; ZYK: OR A; SBC HL,DE; JRNC KRUE-#; ADD HL,DE; KRUE: CCF; RL C; RL B; ADC HL,HL;
        DEC A; JRNZ ZYK-#; RET""",
    10: f"""LD A,D; XOR B; AND 80H; PUSH AF; BIT 7,D; JRZ M3-#; LD HL,0; SBC HL,DE; EX DE,HL;
        M3: BIT 7,B; JRZ M4-#; LD HL,0; XOR A; SBC HL,BC; LD B,H; LD C,L; M4: CALL MUL2; POP AF;
        BIT 7,A; JRZ M5-#; XOR A; SUB C; LD C,A; LD A,0; SBC B; LD B,A; LD A,0; SBC L; LD L,A;
        LD A,0; SBC H; LD H,A; M5: RET; {MULTIPLY}""",
    13: """LD A,D; XOR B; AND 80H; RES 7,B; RES 7,D; PUSH HL; PUSH AF; LD HL,0; LD A,11H;
        K3: RR B; RR C; DEC A; JRZ NRM-#; JRNC K7-#; ADD HL,DE; K7: RR H; RR L; JR K3-#;
        NRM: LD C,1; SH: RL B; RL L; RL H; DEC C; BIT 6,H; JRZ SH-#; RL B; LD DE,0; ADC HL,DE;
        BIT 7,H; JRZ VZ-#; RR H; INC C; VZ: POP AF; OR H; LD H,A; POP DE; LD A,E; ADD D; JPPE END;
        ADD C; END: RET""",
    "LED": """LD B,4; ZYK: LD (HL),0; RRA; JRNC M1-#; SET 2,(HL); M1: RRA; JRNC M2-#; SET 4,(HL);
        M2: INC HL; DJNZ ZYK-#; RET""",
}

# Prints A, BC, HL and the five bytes at BUF in hex.
SHOW = """LD (REGS),A; LD A,B; LD (REGS+1),A; LD A,C; LD (REGS+2),A; LD A,H; LD (REGS+3),A;
    LD A,L; LD (REGS+4),A; LD HL,REGS; LD B,20; NEXT: XOR A; RLD; CMP 10; SBC 69H; DAA; PUSH BC;
    PUSH HL; LD E,A; LD C,2; CALL 5; POP HL; POP BC; BIT 0,B; JRZ #+3; INC HL; DJNZ NEXT-#; JMP 0;
    REGS: BER 5; BUF: BER 5"""


def lines(text):
    return "|".join(" " * (":" not in line) + line.strip() for line in text.split(";"))


@pytest.mark.parametrize("example, given, result", [
    (1, "HL,9999H", {"HL": "270F"}),
    (2, "A,50H", {"A": "80"}),
    (2, "A,99H", {"A": "FD"}),
    (3, "HL,0FFFFH", {"A": "06", "HL": "5535"}),
    (5, "HL,8000H", {"HL": "5000"}),
    (6, "HL,3039H DE,BUF", {"BUF": b"12345".hex()}),
    (7, "DE,0FFFFH BC,0FFFFH", {"HL": "FFFE", "BC": "0001"}),
    (8, "HL,0FFFEH BC,1 DE,0FFFFH", {"BC": "FFFF"}),
    (9, "HL,1 BC,86A0H DE,12CH", {"BC": "014D"}),
    (10, "DE,-2 BC,3", {"HL": "FFFF", "BC": "FFFA"}),
    (13, "DE,4000H H,1 BC,0C000H L,2", {"HL": "C000", "A": "02"}),
    ("LED", "A,0FH HL,BUF", {"BUF": "1414000000"}),
])
def test_the_books_programs_compute_what_it_says(example, given, result):
    loads = ";".join(f"LD {load}" for load in given.split())
    program(lines(f"PN T1; {loads}; CALL TEST; {SHOW}; TEST:; {EXAMPLES[example]}; END"))
    shown = tool("X")
    found = {"A": shown[:2], "BC": shown[2:6], "HL": shown[6:10], "BUF": shown[10:]}
    assert {name: found[name] for name in result} == result


def test_the_instructions_are_zilogs_under_other_names():
    both = [("ld a,m", "ld a,(hl)"), ("ld m,b", "ld (hl),b"), ("ld m,5", "ld (hl),5"),
            ("bit 1,m", "bit 1,(hl)"), ("adc m", "adc a,(hl)"), ("exaf", "ex af,af'"),
            ("jmp 5", "jp 5"), ("jmp (hl)", "jp (hl)"), ("jmp m", "jp (hl)"),
            ("jmp (iy)", "jp (iy)"), ("in 7", "in a,(7)"), ("out 7", "out (7),a"),
            ("inf", "db 0edh,70h"), ("sli b", "sll b"),
            ("da #,258", "dw $,258"), ("ber 2", "db 0,0")]
    for maps, zilog, choices in [
            ("cmp {}", "cp {}", ["b", "5", "(ix+1)"]), ("in {}", "in {},(c)", "bcdehla"),
            ("out {}", "out (c),{}", "bcdehla"), ("im{}", "im {}", range(3)),
            ("jp{} 5", "jp {},5", CONDITIONS), ("ca{} 5", "call {},5", CONDITIONS),
            ("r{}", "ret {}", CONDITIONS), ("jr{} #+5", "jr {},$+5", CONDITIONS[:4])]:
        both += zip(each(maps, choices), each(zilog, choices))
    text = "|".join(f" {maps}" for maps, _ in both)
    assert program(text, "/M") == in_records(pasmo([zilog for _, zilog in both]))


@pytest.mark.parametrize("text, code", [
    ("DEZA: MACR Z1,Z2| LD A,(Z1)| LD HL,Z2| ADC (HL)| DAA| LD (Z1),A| ENDM; Ende| DEZA 30H, 31H",
     "3a3000 213100 8e 27 323000"),
    ("ZWEI: MACR P0,P1| DB P0,P1| ENDM| ZWEI 1| ZWEI 2,3,4", "0100 0203"),
    ("N: DEF 1|N: DEF N+1| IF N-2| DB 1| ENIF| IF N| DB N,14Q,14O,1011B| ENIF| TITL 'A'| EJEC",
     "020c0c0b"),
    ("MA: JR MA-#| JR MA| JR #+5| JR 5| JR MB-#+1|MB: DJNZ MA", "18fe 18fc 1803 1803 1801 10f4"),
    ("MA: EQU #|VIER: EQU 4| JR MA| JR MA-#| JR VIER| JR MA+VIER-#", "18fe 18fc 1802 18fc"),
    (" JMP 0| .Z80| JR $|DA: LD A,M|M EQU 5", "c30000 18fe 3e05"),
])
def test_the_directives_and_the_relative_jumps(text, code):
    assert program(f" .MAPS|{text}") == in_records(bytes.fromhex(code))


def test_a_module_counts_its_distances_alike():
    source(" PN P1|MA: JRC MA-#| JR MA| JPZ MA")
    tool("ZASM", "X", "/R")
    tool("ZLINK", "/P:100,X")
    assert made("x.com") == in_records(bytes.fromhex("38fe 18fc ca0001"))


@pytest.mark.parametrize("text, message", [
    (" PN P1| JR 130", "X.MAC:2: too far for a relative jump"),
    (" PN P1| CALL P2.MA", "X.MAC:2: undefined: P2.MA"),
    (" .z80| exaf", "X.MAC:2: unknown instruction: EXAF"),
    (" .z80| da 5", "X.MAC:2: unknown instruction: DA"),
])
def test_what_maps_lacks_or_only_maps_has_is_refused(text, message):
    source(text)
    assert tool("ZASM", "X", status=1).splitlines()[0] == message
