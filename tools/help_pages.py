"""Packs the pages of HELP into a C header.

A page is NAME/help.txt or NAME.txt: a line of summary, and then the text. Each becomes three
strings: name, summary, text. A byte from 80h on stands for the pair of bytes that `pairs` lists.
Of two pages with one name, the later is taken.
"""

import sys
from collections import Counter
from pathlib import Path

FIRST_PAIR = 0x80
SUMMARY_WIDTH = 50
PAGE_WIDTH = 79


def strings(path: Path) -> tuple[str, str, str]:
    text = path.read_text()
    summary, _, page = text.partition("\n")
    if not text.isascii() or len(summary) > SUMMARY_WIDTH:
        sys.exit(f"{path}: must be ASCII, with a first line of up to {SUMMARY_WIDTH} characters")
    if any(len(line) > PAGE_WIDTH for line in page.splitlines()):
        sys.exit(f"{path}: a line has more than {PAGE_WIDTH} characters")
    name = path.parent.name if path.name == "help.txt" else path.stem
    return name.upper(), summary, page


def pack(texts: list[bytes]) -> tuple[list[bytes], bytes]:
    """Replaces the commonest pair of bytes, again and again."""
    pairs = b""
    for code in range(FIRST_PAIR, 0x100):
        counts = Counter(text[at:at + 2] for text in texts for at in range(len(text) - 1))
        pair = counts.most_common(1)[0][0]
        texts = [text.replace(pair, bytes([code])) for text in texts]
        pairs += pair
    return texts, pairs


def array(name: str, data: bytes) -> str:
    return f"static const uint8_t {name}[] = {{{','.join(map(str, data))}}};"


def main() -> None:
    by_name = {page[0]: page for page in (strings(Path(argument)) for argument in sys.argv[1:])}
    pages = sorted(by_name.values())
    packed, pairs = pack([text.encode() for page in pages for text in page[1:]])
    data = b"".join(b"\0".join((page[0].encode(), summary, text, b""))
                    for page, summary, text in zip(pages, packed[::2], packed[1::2]))
    print(f"enum {{ FIRST_PAIR = {FIRST_PAIR} }};", array("pairs", pairs),
          array("pages", data + b"\0"), sep="\n")


if __name__ == "__main__":
    main()
