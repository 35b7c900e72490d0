"""Random programs of several modules: as REL files, as sources, and as one source."""

from dataclasses import dataclass, field

import rel
from rel import ABSOLUTE, CODE, COMMON, DATA, Word

SIZES = {"byte": 1, "low": 1, "high": 1, "word": 2}


@dataclass
class Part:
    """What a module puts into one segment or COMMON block."""
    module: int
    segment: int
    block: str = ""
    size: int = 0
    cells: list = field(default_factory=list)  # offset, kind, label, number


@dataclass
class Label:
    name: str
    part: Part
    offset: int


class Program:
    def __init__(self, chance):
        self.chance = chance
        self.count = chance.randint(2, 7)
        self.parts = []
        for number in range(self.count):
            # One new block at most, as assemblers list a module's blocks in orders of their own.
            blocks = sorted({part.block for part in self.parts} - {""} | {f"C{number}"})
            self.parts += [Part(number, COMMON, block, chance.randint(1, 30))
                           for block in chance.sample(blocks, chance.randint(0, len(blocks)))]
            self.parts += [Part(number, DATA, size=chance.randint(0, 60)),
                           Part(number, CODE, size=chance.randint(4, 700))]
        places = [(part, chance.randint(0, part.size)) for part in self.parts for _ in range(3)]
        self.labels = [Label(f"L{index}", *place) for index, place in enumerate(places)]
        self.start = self.labels_of(0)[-1]
        filled = set()
        for part in self.parts:
            if part.block not in filled:
                self.fill(part)
            filled |= {part.block} - {""}

    def labels_of(self, number):
        return [label for label in self.labels if label.part.module == number]

    def fill(self, part):
        """Each module wants the next one, so that a library gives all of them, in order."""
        chance, offset = self.chance, 0
        if part.segment == CODE:
            part.cells.append((0, "word", self.labels_of((part.module + 1) % self.count)[0], 0))
            offset = 2
        while offset + 2 <= part.size:
            kind = chance.choice([*SIZES, "word", "byte", "gap"])
            if kind != "gap":
                number = chance.choice([0, 0, chance.randint(-300, 300)])
                part.cells.append((offset, kind, chance.choice(self.labels), number))
            offset += SIZES.get(kind, 5)

    @staticmethod
    def lines(part, size):
        lines, end = [], 0
        for offset, kind, label, number in part.cells:
            value = f"{label.name}{number:+}"
            lines += [f" ds {offset - end}"] * (offset > end)
            lines.append({"byte": f" db {number & 255}", "word": f" dw {value}"}.get(
                kind, f" db {kind} ({value})"))
            end = offset + SIZES[kind]
        return lines + [f" ds {size - end}"] * (size > end)

    def one_source(self, origin, grouped):
        """With a jump to the start, and in the order of L80 or else that of LINK."""
        parts = self.parts
        if grouped:
            parts = sorted(parts, key=lambda part: [CODE, COMMON, DATA].index(part.segment))
        lines, seen = [f" org {origin}", f" jp {self.start.name}"], set()
        for part in parts:
            if part.block in seen:
                continue
            seen |= {part.block} - {""}
            sharing = [each for each in parts if each is part or each.block == part.block != ""]
            lines += [f"{label.name} equ $+{label.offset}" for label in self.labels
                      if any(label.part is each for each in sharing)]
            lines += self.lines(part, max(each.size for each in sharing))
        return "\n".join(lines) + "\n"

    def source(self, number):
        own = self.labels_of(number)
        parts = [part for part in self.parts if part.module == number]
        wanted = {cell[2].name for part in parts for cell in part.cells if cell[1] != "byte"}
        lines = [f" public {label.name}" for label in own]
        lines += [f" extrn {name}" for name in sorted(wanted - {label.name for label in own})]
        for part in parts:
            lines.append(["", " cseg", " dseg", f" common /{part.block}/"][part.segment])
            lines += [f"{label.name} equ $+{label.offset}" for label in own if label.part is part]
            lines += self.lines(part, part.size)
        return "\n".join(lines) + f"\n end {self.start.name * (number == 0)}\n"

    def rel_module(self, number):
        """Sizes come first or last, and a chain has one word or all."""
        def selecting(part):
            return [rel.select(part.block)] if part.block else []

        parts = [part for part in self.parts if part.module == number]
        items = [rel.common(part.block, part.size) for part in parts if part.block]
        chains, closing = {}, []
        for label in self.labels_of(number):
            items += [*selecting(label.part),
                      rel.public(label.name, label.part.segment, label.offset)]
        self.chance.choice([items, closing]).append(rel.sizes(parts[-1].size, parts[-2].size))
        for part in parts:
            for offset, kind, label, plus in part.cells:
                items += [*selecting(part), rel.at(part.segment, offset)]
                is_own = label.part.module == number
                own = Word(label.part.segment, label.offset + plus)
                items += selecting(label.part) * is_own
                if kind == "byte":
                    items.append(plus & 255)
                elif kind != "word":
                    terms = [own] if is_own else [label.name, Word(ABSOLUTE, plus), rel.ADD]
                    operator = rel.LOW if kind == "low" else rel.HIGH
                    items += [rel.postfix(*terms, operator, rel.STORE_BYTE), 0]
                elif is_own:
                    items.append(own)
                else:
                    items += [rel.plus(plus)] * bool(plus)
                    earlier, link = chains.pop(label.name, (part, rel.NOWHERE))
                    items += [*selecting(earlier), link]
                    if self.chance.random() < 0.2:
                        items += [*selecting(part), rel.external(label.name, part.segment, offset)]
                    else:
                        chains[label.name] = part, Word(part.segment, offset)
        for name, (part, last) in chains.items():
            closing += [*selecting(part), rel.external(name, *last)]
        start = Word(CODE, self.start.offset) if number == 0 else rel.NOWHERE
        return rel.module(f"M{number}", *items, *closing, start=start)

    def rel_modules(self):
        return [self.rel_module(number) for number in range(self.count)]
