"""The tables of a tuning."""

from ..base import Columns, DataTable, Kind, Row
from ..contents import Contents
from ..runs import Check
from ..tuning import OBJECTIVES, Place, TriedDesign, Tuning
from .shaping import without


def coefficient_head(title: str, tuning: Tuning) -> tuple[str, Kind, float | None]:
    return title, "coefficient" if tuning.alpha else "number", tuning.alpha


def objective_head(tuning: Tuning) -> tuple[str, Kind, float | None]:
    if tuning.objective == "coefficient":
        return coefficient_head("Total c", tuning)
    return *OBJECTIVES[tuning.objective], None


def comparison(results: Contents) -> DataTable | None:
    if (tuning := results.tuning) is None:
        return None

    def row(design: TriedDesign) -> Row:
        cells: Row = {"Design": design.title, "Devices": design.devices, "Types": design.types}
        if tuning.alpha is not None:
            cells[coefficient_head("Total c", tuning)] = design.total_coefficient
        cells["Total force", "force"] = design.total_force
        others = {"largest-force": design.largest_force, "cost": design.cost}
        if tuning.objective in others:
            cells[objective_head(tuning)] = others[tuning.objective]
        ratios = [check.ratio for check in design.checks if check.ratio is not None]
        cells["Largest ratio"] = max(ratios, default=None)
        cells["In OpenSees"] = "passes" if design.passed else "fails"
        return cells

    return DataTable.of_rows("Starting and tuned designs", [row(tuning.start), row(tuning.tuned)])


def by_storey(results: Contents) -> DataTable | None:
    if (tuning := results.tuning) is None:
        return None
    title = "Coefficient of one device"
    note = "" if tuning.alpha else "In kN/(m/s)^alpha, with each storey's own alpha."
    start, tuned = ({_where(it): it.c for it in d.places} for d in (tuning.start, tuning.tuned))
    places = sorted(start | tuned, key=lambda place: (place[0], place[1], place[2] or 0))
    if len(places) == len({storey for storey, *_ in places}):
        columns: Columns = {
            "Storey": range(1, len(tuning.tuned.c) + 1),
            coefficient_head("Start", tuning): [c or None for c in tuning.start.c],
            coefficient_head("Tuned", tuning): [c or None for c in tuning.tuned.c],
        }
        return DataTable.of_columns(title, columns, note)
    rows: list[Row] = [
        {
            "Storey": storey,
            "Group": group + 1,
            "Bay": bay,
            "Along": None if at is None else along,
            ("At", "length"): at,
            coefficient_head("Start", tuning): start.get((storey, group, bay, along, at)),
            coefficient_head("Tuned", tuning): tuned.get((storey, group, bay, along, at)),
        }
        for storey, group, bay, along, at in places
    ]
    return without(DataTable.of_rows(title, rows, note))


def _where(place: Place) -> tuple[int, int, int | None, str, float | None]:
    return place.storey, place.group, place.bay, place.along, place.at


def trade(results: Contents) -> DataTable | None:
    if (tuning := results.tuning) is None or len(tuning.trade) < 2:
        return None
    rows: list[Row] = [
        {
            ("Drift limit", "ratio"): point.drift_limit,
            objective_head(tuning): point.total,
            "Shown by": "the verification" if point.proved else "the fast engine",
        }
        for point in tuning.trade
    ]
    return DataTable.of_rows("The least for each drift limit", rows)


def margins(results: Contents) -> DataTable | None:
    if (tuning := results.tuning) is None:
        return None
    checks = [check for check in tuning.tuned.checks if check.name != "collapse"]

    def left(found: list[Check]) -> list[float | None]:
        ratios = {(check.level, check.name, check.title): check.ratio for check in found}
        own = (ratios.get((check.level, check.name, check.title)) for check in checks)
        return [None if ratio is None else 1 - ratio for ratio in own]

    columns: Columns = {
        "Level": [check.level for check in checks],
        "Check": [check.title for check in checks],
        ("Start", "ratio"): left(tuning.start.checks),
        ("Tuned", "ratio"): [None if it.ratio is None else 1 - it.ratio for it in checks],
    }
    if tuning.unseen:
        columns["Unseen records", "ratio"] = left(tuning.unseen.checks)
    note = "The share of each limit that is left; a negative margin fails."
    return DataTable.of_columns("Margins", columns, note)


def history(results: Contents) -> DataTable | None:
    if (tuning := results.tuning) is None:
        return None
    rows: list[Row] = [
        {
            "Round": point.round,
            "Engine": point.engine,
            "Stage": point.stage,
            "Designs analysed": point.evaluations,
            "Largest ratio": point.usage,
            objective_head(tuning): point.total,
        }
        for point in tuning.history
    ]
    return DataTable.of_rows("Search history", rows)
