"""What the report of each command says, and how it stands up in a real browser."""

import math
import re
import shutil
import subprocess
import sys
import warnings
import xml.etree.ElementTree as ET
from fnmatch import fnmatch
from functools import cache

import pytest
from markupsafe import Markup

from dashpot.pipeline.results.chart import Drawing
from dashpot.pipeline.views.names import planned
from dashpot.pipeline.views.report import notation, plot, report_files
from dashpot.pipeline.views.report.front import front_page
from dashpot.pipeline.views.report.sections import specification
from dashpot.pipeline.views.report.sections.response import profile

from .report_examples import LEVEL, RECORD, SHEAR, TITLE


@pytest.fixture(scope="module")
def files_of(results_of):
    return cache(lambda name: report_files(results_of(name)))


def words(html):
    html = html.decode() if isinstance(html, bytes) else html
    return Markup(re.sub(r"<style>.*?</style>|(?=<t[dh])", " ", html, flags=re.S)).striptags()


def first_page(files):
    return words(files["report.html"].decode().partition("</header>")[0])


@pytest.fixture
def undrawn(monkeypatch):
    """Charts as their data, which is far quicker."""
    monkeypatch.setattr(plot, "draw", lambda chart, *_: Drawing(1, 1, str(hash(repr(chart))), ""))


def test_the_first_page_leads_with_the_verdict_and_the_worst_check(results_of, files_of):
    results, text = results_of("shear"), first_page(files_of("shear"))
    worst = max(results.checks, key=lambda check: check.ratio or 0)
    assert not worst.passed
    row = f"{worst.ratio:.2f} FAIL {worst.storey} {worst.record} {worst.bound}"
    assert (
        text.index("FAIL") < text.index("Governing checks") < text.index(row) < text.index("pass")
    )
    assert f"{100 * worst.demand:#.3g} %" in text
    assert f"{len(results.warnings)} warnings" in text
    assert "Damper schedule" in text


def test_reservations_stand_in_the_verdicts_box(results_of, undrawn):
    doubts = ["The records reach 2 % of the design spectrum.", "A <b> record collapses."]
    reserved = {"verdict": "pass", "verdict_reason": "All is met.", "reservations": doubts}
    html = report_files(results_of("shear").model_copy(update=reserved))["report.html"].decode()
    box = words(re.search(r'<p class="verdict reserved">.*?</p>', html)[0])
    assert box == f"PASS, but t{doubts[0][1:]} {doubts[1]} All is met."


def test_only_the_fast_engine_is_said_not_to_be_opensees(files_of):
    assert "not an OpenSees verification" in first_page(files_of("shear"))
    assert "not an OpenSees verification" not in files_of("frame")["report.html"].decode()


def test_a_sizing_claims_no_pass(files_of):
    assert "NOT YET VERIFIED" in first_page(files_of("size"))
    assert "PASS" not in first_page(files_of("size"))


def test_a_crowded_first_page_says_what_it_leaves_out(results_of, files_of):
    front, text = front_page(results_of("crowded")), first_page(files_of("crowded"))
    assert f"{len(front.checks.checks)} of {len(results_of('crowded').checks)}" in text
    assert f"The first {len(front.schedule.columns[0].values)} of 60 types" in text


def test_unfinished_runs_are_named_and_enter_no_statistic(results_of, files_of):
    results, text = results_of("unfinished"), words(files_of("unfinished")["report.html"])
    assert "NOT VERIFIED" in first_page(files_of("unfinished"))
    assert f"{RECORD} design Lower bound crashed The worker died." in text
    assert "b design As designed collapsed Storey 2 fell." in text
    assert "none: 0 of 2 completed" in text
    drawn = profile(results, results.levels[0], "drift_ratio").series
    assert {series.label for series in drawn} == {"", "Bare", "Linear dampers"}


def test_profiles_hold_each_record_the_bounds_and_the_limits(results_of):
    results = results_of("shear")
    drift = profile(results, results.levels[1], "drift_ratio")
    lines = {series.label: series.x for series in drift.series}
    (lower,) = (case for case in results.cases if (case.level, case.bound) == (LEVEL, "lower"))
    assert lines["Lower bound"] == lower.drift_ratio
    assert [rule.at for rule in drift.rules] == [0.05]
    scatter = {x for series in drift.series if not series.label for x in series.x}
    for run in results.runs:
        expected = (run.level, run.bound) == (LEVEL, "nominal") and run.model != "linear"
        assert (run.drift_ratio[0] in scatter) == expected
    force = {s.label: s.x for s in profile(results, results.levels[0], "damper_force").series}
    assert force["Limit"] == [9000, 9000, 8000, 8000, 7000, 7000]
    assert force["As designed"][1] is None


def test_us_units_reach_tables_and_charts(results_of):
    results = results_of("shear").model_copy(update={"units": "us", "project_text": None})
    text = words(report_files(results)["report.html"])
    kips = results.summary["nonlinear"].base_shear / 4.448222
    assert f"{kips:.0f} kip" in text
    assert "Height, mass36.1 ft" in text
    assert "Storey shear (kip)" in text
    assert not re.search(r"\bkN\b|\bmm\b", text)


def arithmetic(html):
    """The value of a printed line of numbers, as a reader's calculator would give it."""
    text = re.sub(r' <span class="u">.*?</span>', "", str(html))
    text = Markup(text.replace("<sup>", "**(").replace("</sup>", ")")).striptags()
    text = re.sub(r"cos(²?) ?([\d.]+)°", r"cos(radians(\2))\1", text)
    text = re.sub(r"√([\d.]+)", r"√(\1)", text)
    text = re.sub(r"(?<=\d)π", "*π", text)
    for sign, code in {"×": "*", "−": "-", "²": "**2", "√": "sqrt", "π": "pi", "°": ""}.items():
        text = text.replace(sign, code)
    return eval(text, vars(math) | {})


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("name", ["shear", "frame"])
def test_the_numbers_of_each_step_multiply_out_to_its_result(results_of, name, system):
    results = results_of(name)
    steps = [*results.design.steps, *(results.pushover.steps if results.pushover else [])]
    # A look-up of the spectrum, such as S_a(1.2 s), is no sum.
    sums = [step for step in steps if step.numbers and not step.numbers.startswith("S_")]
    assert len(sums) > 8
    for step in sums:
        printed = arithmetic(notation.result(step, system)[0])
        worked = arithmetic(notation.substituted(step, system))
        assert worked == pytest.approx(printed, rel=3e-3), step.title


def test_every_part_of_the_results_is_shown(results_of, undrawn):
    """Each part that a command fills must change the report when it is taken away."""
    filled, shown = set(), set()
    for name in ("size", "modes", "pushover", "tune", "frame"):
        results = results_of(name)
        whole = report_files(results)
        for part, field in type(results).model_fields.items():
            if part in shown or field.is_required() or getattr(results, part) == field.default:
                continue
            filled.add(part)
            if report_files(results.model_copy(update={part: field.default})) != whole:
                shown.add(part)
    assert len(filled) > 25
    assert filled - shown == {"passed"}  # The verdict is worked out from the checks and runs.


def test_the_hand_methods_get_one_table_unless_they_are_asked_for(results_of, files_of, undrawn):
    brief, whole = files_of("shear"), report_files(results_of("shear"), verbose=True)
    assert "Estimates beside the time histories" in words(brief["report.html"])
    assert whole.keys() - brief.keys() == {"figures/estimates.svg"}
    assert b"Working of the hand" in whole["report.html"]
    assert b"Working of the hand" not in brief["report.html"]


def test_each_figure_has_a_name_that_is_checked_beforehand(files_of):
    for name in ("shear", "frame", "modes", "tune"):
        for path in files_of(name):
            assert any(fnmatch(path, pattern) for pattern in planned(name, report=True)), path


def test_three_dimensions_are_reported_by_direction(results_of, files_of):
    results, files = results_of("twisting"), files_of("twisting")
    text, front = words(files["report.html"]), first_page(files)
    assert "Accidental eccentricity was not run." in front
    assert "planar" not in front
    for along in "xy":
        bare, damped = (results.summary[model].directions[along] for model in ("bare", "nonlinear"))
        drifts = (f"{100 * max(own.edge_drift_ratio):#.3g}" for own in (bare, damped))
        assert f"Edge drift, {along}{' → '.join(drifts)}" in front
        assert f"{along}{bare.torsional_ratio:.2f} → {damped.torsional_ratio:.2f}" in front
        assert f"{along} positive" in text and f"{along} negative" in text
    assert {"figures/plans.svg", "figures/modes-in-plan.svg"} <= files.keys()
    assert all(any(fnmatch(path, each) for each in planned("verify", True)) for path in files)


def test_three_dimensions_are_tabled_by_direction(results_of):
    results = results_of("twisting")
    tables, summary = results.tables(), results.summary
    row = tables["directions"].set_index(["model", "along"]).loc["nonlinear", "y"]
    bare, damped = summary["bare"].directions["y"], summary["nonlinear"].directions["y"]
    assert row.edge_drift == max(damped.edge_drift_ratio) > row.centre_drift
    assert row.eta_frame_shear == pytest.approx(damped.frame_shear / bare.frame_shear)
    assert tables["pushover"].along.nunique() == 4
    simulated = tables["estimates"].set_index(["method", "along"]).loc["Time histories", "y"]
    assert simulated.storey_shear == max(damped.storey_shear)
    forces = [device.force for device in summary["nonlinear"].devices]
    assert list(tables["predictions"].force_nonlinear) == forces


def test_a_frame_shows_its_braces_and_hinges(results_of, files_of):
    results, elevation = results_of("frame"), files_of("frame")["figures/elevation.svg"].decode()
    marked = [end for end in results.envelope["design"].members if end.state != "elastic"]
    assert elevation.count("<circle") == len(marked) > 0
    assert elevation.count('class="damper"') == sum(row.count for row in results.design.dampers)


def test_users_text_stays_text_and_the_same_results_give_the_same_files(
    results_of, files_of, caplog
):
    with warnings.catch_warnings(action="error"):
        files = report_files(results_of("shear"))
    assert not caplog.records
    assert files == files_of("shear")
    html = files["report.html"].decode()
    assert "<script" not in html
    assert "<i>$x$" not in html
    assert html.count("</style>") == 1
    assert all(text in words(html) for text in (TITLE, LEVEL, RECORD))


def test_each_figure_is_also_a_file_that_stands_alone(files_of):
    figures = dict(files_of("shear"))
    html = figures.pop("report.html").decode()
    assert len(figures) == html.count("<figure>") > 7
    for path, content in figures.items():
        assert re.fullmatch(r"figures/[\w.-]+\.svg", path)
        ids = {element.get("id") for element in ET.fromstring(content).iter()}
        assert set(re.findall(r'(?:href="|url\()#(\w+)', content.decode())) <= ids
    ids = re.findall(r' id="([^"]+)"', html)
    assert len(ids) == len(set(ids))


def test_sixty_storeys_under_eleven_records_stay_under_five_megabytes(results_of, files_of):
    assert len(results_of("tall").records) == 11
    assert len(files_of("tall")["report.html"]) < 5e6


def test_sizing_a_shear_building_imports_no_plotting_library(write_project, tmp_path):
    redundancy = SHEAR.replace(
        '"five-step"\ntotal_damping = 0.2', '"safety-redundancy"\ntarget_sri = 1'
    )
    projects = [write_project(SHEAR), write_project(redundancy.replace("[2, 0, 2]", "2"), "b.toml")]
    script = (
        "import sys; from dashpot.pipeline import size\n"
        "for project in sys.argv[2:]: size(project, out=sys.argv[1], engine='fast')\n"
        "sys.exit('matplotlib' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path, *projects], check=True)
    assert "Pushover" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not on PATH")
    quiet = ["background-networking", "component-update", "sync", "quic", "gpu"]
    with api.sync_playwright() as playwright:
        arguments = ["--no-first-run", *(f"--disable-{feature}" for feature in quiet)]
        yield playwright.chromium.launch(executable_path=chromium, args=arguments)


@pytest.fixture
def opened(browser, files_of, tmp_path):
    """The report alone in a folder, in a browser that is offline."""
    context = browser.new_context(offline=True)

    def open_report(name, width):
        path = tmp_path / "report.html"
        path.write_bytes(files_of(name)["report.html"])
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri())
        assert requests == [path.as_uri()]
        return page

    yield open_report
    context.close()


SIDEWAYS = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.mark.parametrize("name", ["shear", "frame", "unfinished"])
def test_the_page_never_scrolls_sideways(opened, name):
    page = opened(name, 320)
    for width in (320, 390, 700, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(SIDEWAYS) == 0, width
    assert page.title().startswith(TITLE if name != "frame" else "Frame")


@pytest.mark.parametrize("name", ["crowded", "frame", "tall", "twisting", "size"])
def test_it_prints_to_clean_a4(opened, name, tmp_path):
    if shutil.which("pdftotext") is None:
        pytest.skip("pdftotext is not on PATH")
    page = opened(name, round(178 / 25.4 * 96))  # A4 less its margins
    page.emulate_media(media="print")
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.evaluate(SIDEWAYS) == 0
    page.reload()
    page.pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    subprocess.run(["pdftotext", "-bbox", "report.pdf", "boxes.html"], cwd=tmp_path, check=True)
    sheets = ET.parse(tmp_path / "boxes.html").findall(".//{*}page")
    texts = [" ".join(word.text for word in sheet) for sheet in sheets]
    assert "review is still needed" in texts[0]
    for number, (sheet, text) in enumerate(zip(sheets, texts, strict=True), 1):
        size = float(sheet.get("width")), float(sheet.get("height"))
        assert size == pytest.approx((595, 842), abs=1)
        assert f"Page {number} of {len(sheets)}" in text
        above_footer = [y for word in sheet if (y := float(word.get("yMax"))) < 797]
        assert max(above_footer) > 842 / 4, f"page {number} is nearly empty"


def test_a_makers_page_names_the_storeys_as_the_schedule_does(results_of):
    results = results_of("shear")
    building = results.building.model_copy(update={"storey_names": ["L2", "L3", "Roof"]})
    sheets = specification.blocks(results.model_copy(update={"building": building}))
    named = ", ".join(dict(sheet.blocks[0].pairs)["Storeys"] for sheet in sheets)
    assert sorted(named.split(", ")) == ["L2", "Roof"]
