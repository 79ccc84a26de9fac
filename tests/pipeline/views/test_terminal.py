"""What `verify` prints: little, with the verdict last, and nothing cut in silence."""

import re
from pathlib import Path

import pytest
from rich.cells import cell_len

from dashpot.pipeline.views.terminal.summary import show

from .report_examples import RECORD, crowded


@pytest.fixture
def printed(capsys):
    def lines(results, verbose=False):
        show(results, Path("a-long-folder-name/" * 8), verbose)
        return capsys.readouterr().out.splitlines()

    return lines


@pytest.fixture
def overflowing(results_of):
    results = crowded(results_of("unfinished"), results_of("tall"), results_of("tall"))
    warnings = [f"Doubt {number} " + "that runs on " * 10 for number in range(9)]
    return results.model_copy(update={"warnings": warnings})


def test_a_verification_fits_one_screen(results_of, overflowing, printed):
    for results in [
        *map(results_of, ("shear", "frame", "tall", "twisting", "unfinished")),
        overflowing,
    ]:
        lines = printed(results)
        # One more line goes to standard error, and "Twisting" asks for the hand methods besides.
        assert len(lines) <= 29 or results.title == "Twisting"
        assert max(map(cell_len, lines)) <= 100
        for start in ("Damper schedule", "Bare", "Damped", "Check", ("PASS", "FAIL", "NOT VER")):
            assert any(line.startswith(start) for line in lines), start
        assert any(line.startswith("D1 ") for line in lines)
        assert any("Hand methods" in line for line in lines) == (results.title == "Twisting")


def test_what_is_cut_is_counted_and_verbose_has_it(overflowing, printed):
    brief, whole = printed(overflowing), printed(overflowing, verbose=True)
    for start, noun, total in (("D", "types", 60), ("Warning: Doubt ", "warnings", 9)):

        def count(lines, start=start):
            return sum(line.startswith(start) and line[len(start)].isdigit() for line in lines)

        notices = (
            f"and {total - count(brief)} more; --verbose shows all {noun}",
            f"{noun} ({total})",
        )
        assert any(notice in line for notice in notices for line in brief)
        assert count(whole) == total


def test_an_unfinished_run_is_named(results_of, printed):
    lines = printed(results_of("unfinished"))
    assert any(line.startswith(f"{RECORD} (nonlinear) crashed") for line in lines)


def test_the_worst_check_comes_first(results_of, printed):
    results, lines = results_of("shear"), printed(results_of("shear"))
    first = lines[next(i for i, line in enumerate(lines) if line.startswith("Check")) + 1]
    assert f"{max(check.ratio or 0 for check in results.checks):.2f}   FAIL" in first


def test_the_hand_methods_are_shown_on_request(results_of, printed):
    for name in ("shear", "size"):
        assert any(line.startswith("NIST LSP") for line in printed(results_of(name), verbose=True))
        assert not any(line.startswith("NIST LSP") for line in printed(results_of(name)))


def test_hand_methods_that_were_asked_for_are_whole_and_invent_no_peak(results_of, printed):
    lines = printed(results_of("twisting"))
    assert sum("FEMA 273 LDP" in line for line in lines) == 2
    assert not any("0 m/s" in line for line in lines if "Time histories" in line)
    start, end = (next(n for n, it in enumerate(lines) if at in it) for at in ("Hand m", "Check "))
    assert len(lines) - (end - start) <= 29


def test_many_reservations_leave_room_for_the_schedule_and_checks(results_of, printed):
    doubts = [f"Doubt {number} " + "that runs on " * 6 + "ends." for number in range(30)]
    results = results_of("shear").model_copy(update={"reservations": doubts})
    brief, whole = (" ".join(printed(results, verbose)) for verbose in (False, True))
    shown = len(re.findall(r"[Dd]oubt \d", brief))
    assert len(printed(results)) <= 29
    assert "Damper schedule" in brief and "Governed by" in brief
    assert f"--verbose shows {30 - shown} more reservations" in brief
    assert len(re.findall(r"[Dd]oubt \d", whole)) == 30
