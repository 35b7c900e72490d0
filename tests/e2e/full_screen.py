"""An editor and a game that take whichever keys a test gives them, as real programs do."""

from guest import CONOUT
from support import assemble

ROUTINES = f"""
put:    push bc
        push hl
        ld c,a
        ld a,{CONOUT}
        call bios
        pop hl
        pop bc
        ret
bios:   ld hl,(1)
        ld l,a
        jp (hl)
"""


def _build(name, source, values):
    equates = "".join(f"{key} equ {value}\n" for key, value in values.items())
    assemble(f'{equates} include "terminal/{source}.inc"\n{ROUTINES}', f"{name}.com")


def build_editor(name="editor", marks=False, steps=False, **keys):
    codes = dict.fromkeys(("left", "right", "home", "end", "erase_back", "erase_here"), 0) | keys
    _build(name, "editor", {f"key_{key}": code for key, code in codes.items()} |
           {"marks": int(marks), "steps": int(steps)})


def build_game(left="4", right="6"):
    _build("game", "game", {"key_left": ord(left), "key_right": ord(right)})
