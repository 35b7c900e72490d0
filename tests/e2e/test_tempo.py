"""Programs that time themselves run at period speed for a person, and all others at full speed."""

import time

import pytest

from full_screen import build_game
from guest import CONOUT, CONST, bdos, bios, program, say
from network import serve
from support import koffer
from window import Window

SCREEN = say("\x1a\x1b=%%go")
POLL = f"push hl; push de; push bc; {bios(CONST)} pop bc; pop de; pop hl;"
UNTIL_Q = f"{bdos(11)} or a; jp z,again; {bdos(1)} cp 'q'; jp nz,again;"
DELAY = "ld bc,7700; delay: dec bc; ld a,b; or c; jr nz,delay;"  # 50 ms at 4 MHz
SEARCH = "ld hl,4000h; scan: ld a,(hl); cp 'x'; inc hl; ld a,h; cp 58h; jr nz,scan;"
MULTIPLY = ("ld c,0; product: ld b,16; digits: add hl,hl; rl e; rl d; jr nc,$+3; inc hl;"
            "djnz digits; dec c; jr nz,product;")
PRINT = f"ld b,200; dots: push bc; ld c,13; {bios(CONOUT)} ld b,50; djnz $; pop bc; djnz dots;"
READ = bdos(15, "fcb") + "xor a; ld (fcb+32),a;" + bdos(20, "fcb")
DATA = "fcb: db 0,'WORK    COM'\n ds 24\nrounds: dw 0"


def rounds(count, work):
    """With a poll and a sign of progress in each."""
    return (f"again: {work} {POLL} {say(chr(13) + '*')} ld hl,(rounds); inc hl; ld (rounds),hl;"
            f"ld de,-{count}; add hl,de; jp nc,again; {say(' done')}")


def test_a_game_runs_at_period_speed_and_the_status_line_says_so():
    build_game()
    with Window() as window:
        window.wait_for("A>")
        window.type("game\r")
        window.wait_for("period speed")
        window.menu("cmax\r")
        window.wait_for("max speed")
        window.menu("cauto\r")
        window.wait_for("period speed")


def test_clock_max_holds_for_a_game_too():
    program("WORK", SCREEN + rounds(4000, DELAY), DATA)  # 200 seconds at period speed
    with Window("run", "--clock", "max", "work") as window:
        window.wait_for("done")


def test_a_script_does_not_wait_for_a_game():
    program("WORK", SCREEN + rounds(4000, DELAY), DATA)
    assert b"done" in koffer("run", "work").stdout


@pytest.mark.parametrize("work", [SEARCH, MULTIPLY, DELAY + READ, PRINT],
                         ids=["search", "arithmetic", "compiler", "printing"])
def test_work_that_polls_and_shows_its_progress_stays_fast(work):
    """At period speed each would take more than two minutes."""
    program("WORK", SCREEN + rounds(4000, work), DATA)
    with Window("run", "work") as window:
        window.wait_for("done")


SUM = "ld bc,60000; sum: add hl,de; dec bc; ld a,b; or c; jr nz,sum;"  # 0.55 s at 4 MHz


@pytest.mark.parametrize("start", ["", SCREEN + bdos(1)], ids=["alone", "after an editor"])
def test_a_tight_benchmark_that_shows_its_progress_line_by_line_stays_fast(start):
    program("WORK", start + rounds(400, SUM), DATA)
    with Window("run", "work") as window:
        if start:
            window.wait_for("go")
            window.type("r")
        window.wait_for("done")


def test_a_tight_benchmark_that_never_polls_stays_fast_on_a_screen():
    program("WORK", SCREEN + POLL + f"ld e,0; again: {SUM} dec e; jr nz,again;" + say("done"))
    with Window("run", "work") as window:
        window.wait_for("done")


def test_a_menu_that_times_out_stays_for_all_of_its_time():
    """It waits for 90 delays, of which the first 80 pass before it is known to time itself."""
    program("WORK", SCREEN + f"ld e,90; wait: push de; {DELAY} {POLL} pop de; dec e; jr nz,wait;" +
            say("demo"))
    started = time.monotonic()
    with Window("run", "work") as window:
        window.wait_for("demo")
    assert time.monotonic() - started > 3


def test_a_game_that_scrolls_runs_at_period_speed():
    program("WORK", SCREEN + bdos(1) + "again:" + DELAY + say("| o |\r\n") + UNTIL_Q)
    with Window("run", "work") as window:
        window.wait_for("go")
        window.type("r")
        window.wait_for("period speed")


BLINK = say("\x1b=&%WAIT\x1b=%%") + say("\x1b=&%    \x1b=%%")
PLOT = "".join(say(f"\x1b=&{chr(32 + column)}{mark}")
               for row in ["A A A A ", " A A A A"] for column, mark in enumerate(row))


@pytest.mark.parametrize("output", [BLINK, PLOT], ids=["blinks", "plots"])
def test_work_that_blanks_characters_but_moves_no_figure_stays_fast(output):
    """At period speed each would take more than two minutes."""
    work = f"{output} ld a,4; more: {MULTIPLY} dec a; jr nz,more;"
    program("WORK", SCREEN + rounds(1000, work), DATA)
    with Window("run", "work") as window:
        window.wait_for("done")


def test_work_that_pauses_for_the_terminal_now_and_then_stays_fast():
    """As VDE does after each replacement."""
    program("WORK", SCREEN + rounds(1500, "ld e,2; more:" + SEARCH + "dec e; jr nz,more;" + SCREEN +
                                    DELAY.replace("7700", "3000")), DATA)
    with Window("run", "work") as window:
        window.wait_for("done")


@pytest.mark.parametrize("work, count", [(DELAY, 4000), (MULTIPLY + SCREEN, 24000)],
                         ids=["line by line", "in one place"])
def test_work_that_no_key_would_change_stays_fast_however_often_it_shows_progress(work, count):
    program("WORK", rounds(count, work), DATA)
    with Window("run", "work") as window:
        window.wait_for("done")


def test_an_editor_that_waits_in_a_delay_loop_searches_at_full_speed():
    program("WORK", SCREEN + f"idle: {DELAY} {bdos(6, 255)} or a; jr z,idle;" +
            rounds(4000, SEARCH), DATA)
    with Window("run", "work") as window:
        window.wait_for("period speed")
        window.type("f")
        window.wait_for("done")


def test_figures_that_move_without_a_delay_run_at_period_speed():
    program("WORK", SCREEN + "again:" + say("\x1b=%% \x1b=%&o\x1b=%& \x1b=%%o") + MULTIPLY + POLL +
            "jp again")
    with Window("run", "work") as window:
        window.wait_for("period speed")


def test_a_title_that_is_painted_again_and_again_runs_at_period_speed():
    program("WORK", SCREEN + "again:" + say("\x1b=%%Welcome to") + UNTIL_Q)
    with Window("run", "work") as window:
        window.wait_for("period speed")


SLOW_POLL = "again: ld hl,count; inc (hl);" + MULTIPLY.replace("c,0", "c,8") + bdos(6, 255)


def test_a_slow_loop_that_waits_for_a_key_runs_at_period_speed():
    """As INKEY$ with a counter does in BASIC."""
    program("WORK", SCREEN + SLOW_POLL + "or a; jr z,again;" + say("thanks"), "count: db 0")
    with Window("run", "work") as window:
        window.wait_for("period speed")
        window.type(" ")
        window.wait_for("thanks")


def test_a_long_computation_that_only_looks_for_a_break_stays_fast():
    """It lasts twice as long as it takes to be suspected of waiting."""
    program("WORK", SCREEN + SLOW_POLL + "cp 3; jp z,0; ld a,(count); or a; jr nz,again;"
            "ld hl,(rounds); inc hl; ld (rounds),hl; ld de,-2400; add hl,de; jr nc,again;" +
            say("done"), "count: db 0\nrounds: dw 0")
    with Window("run", "work") as window:
        window.wait_for("done")


@pytest.mark.parametrize("options", [[], ["--per-client"]])
def test_a_served_game_leaves_the_core_idle(options):
    build_game()
    with serve("--run", "game", *options) as server, server.connect() as client:
        client.until(b"p")
        before = server.processor_time()
        time.sleep(1.5)
        assert server.processor_time() - before < 0.3


def build_seed():
    program("SEED", say("?") + bdos(1) + "ld a,r; call hex;" + say("!"))


def test_the_time_that_a_person_takes_moves_r():
    build_seed()
    with Window() as window:
        for number in range(1, 7):
            window.wait_until(lambda rows: rows.count("A>") == 1)
            window.type("seed\r")
            window.wait_until(lambda rows: "?" in rows)
            window.type(" ")
            rows = window.wait_until(lambda rows: "".join(rows).count("!") == number)
    assert len({row for row in rows if "!" in row}) > 2


def test_r_differs_between_runs_for_a_person_even_before_a_key():
    program("SEED", "ld a,r; call hex")
    seen = set()
    for _ in range(6):
        with Window("run", "seed") as window:
            window.wait_for_exit()
            seen.add(window.wait_until(lambda rows: rows[0])[0])
    assert len(seen) > 1


def test_r_is_the_same_in_each_scripted_run():
    build_seed()
    assert len({koffer("run", "seed", keys=b" ").stdout for _ in range(6)}) == 1
