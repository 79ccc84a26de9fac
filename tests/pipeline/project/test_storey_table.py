"""Storey tables, as spreadsheets and analysis programs export them."""

import pytest
from openpyxl import Workbook

from dashpot.pipeline import InputError
from dashpot.pipeline.project.load import load_project

TITLES = "Storey,Height (m),Mass (t),Stiffness (kN/m)\n"
ROWS = "1,4.0,420,250000\n2,3.3,400,200000\n3,3.2,310,150000\n"


@pytest.fixture
def building(write_project, tmp_path):
    def load(content, keys=""):
        if content is not None:
            data = content.encode() if isinstance(content, str) else content
            (tmp_path / "storeys.dat").write_bytes(data)
        text = f'format = 1\n[building]\nstoreys = "storeys.dat"\n{keys}'
        return load_project(write_project(text)).project.building

    return load


def assert_is_the_building(table):
    assert table.height == pytest.approx([4.0, 3.3, 3.2], rel=1e-4)
    assert table.yield_shear is None
    assert table.masses == pytest.approx([420, 400, 310], rel=1e-4)
    assert table.stiffness == pytest.approx([250e3, 200e3, 150e3], rel=1e-4)


READABLE = {
    "bottom-up": TITLES + ROWS,
    "a counted basement": TITLES + ROWS.replace("1,", "1 (basement),", 1),
    "units stated in a column": TITLES.replace("\n", ",Curr units\n") + ROWS.replace("\n", ",SI\n"),
    "top-down, no units": "STORY\tMASS\tHEIGHT\tSTIFFNESS\n"
    "3\t310\t3.2\t150000\n2\t400\t3.3\t200000\n1\t420\t4\t250000\n",
    "german": "Gebäude A;;;\n;;;\nGeschoss;Höhe [m];Masse [kg];Steifigkeit [kN/m]\n"
    "1;4,0;420.000;250.000\n2;3,3;400.000;200.000\n3;3,2;310.000;150.000\n"
    "Summe;10,5;1.130.000;\n".encode("cp1252"),
    "japanese": "階,階高(cm),重量(kN),剛性(kN/cm)\n"
    "3F,320,3040.06,1500\n2F,330,3922.66,2000\n1F,400,4118.79,2500\n".encode("cp932"),
    "us units": "Level,height_ft,weight_kip,stiffness_kip_per_in,Notes\n"
    'Roof,10.4987,683.43,856.52,light\n2,10.8268,881.85,"1,142.03"\n1,13.1234,925.94,"1,427.54"\n',
    "elevations": "Name,Elevation mm,Mass X (t),Mass Y (t),K (kN/mm)\n"
    "Plant,11500,310,310,150\nOffice,8300,400,400,200\nShops,5000,420,420,250\nBase,1000,9,9,\n",
    "units in cells": TITLES + ROWS.replace("4.0", "400 cm"),
    "a unit in every cell": "Storey;Height;Mass;Stiffness\n"
    "1;4,0 m;420 t;250 kN/mm\n2;330 cm;400.000 kg;200 MN/m\n3;3,2 m;310 t;150 kN/mm\n",
    "feet and inches": "Storey\tHeight\tWeight (t)\tK (×10³ kN/m)\n"
    "1\t13'-1.48''\t420\t250\n2\t10 ft 9.92 in\t400\t200\n3\t3.2 m\t310\t150\n",
    "rows counted beside the storeys": "No.,Story,Height,Mass,K\n"
    "1,Story3,3.2,310,150000\n2,Story2,3.3,400,200000\n3,Story1,4,420,250000\n",
    "names that fall": TITLES + "Ático,3.2,310,150000\nP2,3.3,400,200000\nP1,4,420,250000\n",
    "a basement": TITLES + "Piso 1,3.2,310,150000\nPB,3.3,400,200000\nSótano 1,4,420,250000\n",
    "levels as names": TITLES + "+10.50,3.2,310,150000\n+7.30,3.3,400,200000\n+4.00,4,420,250000\n",
    "elevations from zero": "Level (m),Mass,K\n4,420,250000\n7.3,400,200000\n10.5,310,150000\n",
    "shears by direction": "Story,H,M,K,Vx,Vy\n" + ROWS.replace("\n", ",900,800\n"),
    "titles on two lines": 'Storey,"Height\n(m)","Mass\n(t)",K,Note\n'
    + ROWS.replace("\n", ',"one\ntwo"\n'),
    "ground row": TITLES + "0,,,\n" + ROWS,
    "a load on each floor": "Storey,H,M,K,Load (kN)\n"
    "1,4,420,250000,900\n2,3.3,400,200000,900\n3,3.2,310,150000,500\n",
    "dashes before the numbers": TITLES + "".join(f"Floor -{row}\n" for row in ROWS.split()),
    "a remark under Load": "Storey,H,M,K,Load\n" + ROWS.replace("150000", "150000,snow"),
    "sorted, with the ground last": TITLES + ROWS + "G,,50,\n",
    "the bare stiffness": TITLES.replace("Stiffness", "Stiffness without damper") + ROWS,
}


@pytest.mark.parametrize("name", READABLE)
def test_ordinary_tables_are_read(building, name):
    assert_is_the_building(building(READABLE[name]))


def test_an_analysis_program_s_workbook(building, tmp_path):
    book = Workbook()
    for row in (
        ["TABLE:  Story Data"],
        ["Story", "Height", "Splice Height", "Master Story", "UX", "UZ", "Stiff X", "Stiff Y"],
        [None, "mm", "mm", None, "kg", "kg", "kN/m", "kN/m"],
        ["Story3", 3200, 0, "Yes", 310000, 0, 9, 150000],
        ["Story2", 3300, 0, "No", 400000, 0, 9, 200000],
        ["Story1", 4000, 0, "No", 420000, 0, 9, 250000],
        ["Base", 0, 0, "No", 9000, 0],
    ):
        book.active.append(row)
    book.save(tmp_path / "storeys.dat")
    with pytest.raises(InputError, match=r"Stiff X.* and .*Stiff Y.* could each be the stiffness"):
        building(None)
    assert_is_the_building(building(None, 'storey_columns = { stiffness = "Stiff Y" }'))


def test_floor_loads_are_not_cases_that_each_hold_one_storey(building):
    table = building("Storey,H,M,K,Load\n1,4,420,9e4,900\n2,3,400,9e4,800\n3,3,310,9e4,500\n")
    assert table.masses == (420, 400, 310)


def test_storey_ten_follows_storey_nine(building):
    rows = sorted(f"Story{n},3,{100 + n}\n" for n in range(1, 13))
    table = building("Story,Height,Mass\n" + "".join(rows), "period = 1.2")
    assert table.masses == tuple(range(101, 113))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TITLES + ROWS.replace("2,3.3", "4,3.3"), "no row for storey 2"),
        (TITLES + ROWS.replace("2,3.3", "3,3.3"), "line 4: storey '3' is there twice"),
        (TITLES + ROWS.replace("400", ""), r"line 3, column 'Mass \(t\)', is empty"),
        (TITLES + ROWS.replace("400", "-400"), r"building\.mass\[2\] = -400"),
        (TITLES + ROWS.replace("250000", "250,000"), "more cells than there are titles"),
        (TITLES + ROWS.replace("3.3", "7.3").replace("3.2", "10.5"), "heights above the ground"),
        (TITLES.replace("(t)", "(kN)") + ROWS, "cannot be converted"),
        (TITLES.replace("(t)", "(ton)") + ROWS, "ambiguous"),
        (TITLES.replace("Stiffness", "Stifness") + ROWS, "Stifness.* is not known"),
        (TITLES.replace("Storey", "Bay") + ROWS, "no column that numbers the storeys"),
        ("Storey;Height;Mass;K\n1;4;420;250.000\n2;3;400;200.000\n", "could be"),
        ("Units: kip-ft\nStorey,Height,Weight,K\n" + ROWS, "line 1, .* speaks of units"),
        ("Storey,Height,Weight,K\n" + ROWS + "All values in N and mm\n", "line 5, .* units"),
        (ROWS, "no row of titles"),
        (TITLES + "1,3,1,1\n" * 400, "limit of 200 storeys"),
    ],
    ids=range(15),
)
def test_a_doubtful_table_is_refused_with_the_cause(building, content, message):
    with pytest.raises(InputError, match=message):
        building(content)


ELEVATIONS = "Storey,Elevation,Mass,K\n1,49,420,250000\n2,52.3,400,200000\n3,55.5,310,150000\n"
NAMED = TITLES + "Plant,3.2,310,150000\nOffice,3.3,400,200000\nShops,4,420,250000\n"
TWO_COUNTS = "Level,Storey,H,M,K\n1,3,3.2,310,150000\n2,2,3.3,400,200000\n3,1,4,420,250000\n"


@pytest.mark.parametrize(
    ("content", "both", "choice"),
    [
        (ELEVATIONS, "49 m high.* ordinary 3.25 m", "storey_table = { base_elevation = 45 }"),
        (NAMED, "could be 'Plant' or 'Shops'", 'storey_table = { order = "top-down" }'),
        (TWO_COUNTS, "'Level' .* line 2, .*'Storey' on line 4", 'storey_columns.storey = "Storey"'),
        (
            TITLES + ROWS.replace("3.3", "7.3").replace("3.2", "10.5"),
            "storey heights .* or heights above the ground",
            'storey_columns = { elevation = "Height" }',
        ),
        (
            TITLES + ROWS.replace("3,3.2", "4,3.2"),
            "no row for storey 3; add it, or",
            'storey_table = { order = "bottom-up" }',
        ),
    ],
    ids=range(5),
)
def test_two_readings_are_both_shown_and_one_can_be_chosen(building, content, both, choice):
    with pytest.raises(InputError, match=both):
        building(content)
    assert_is_the_building(building(content, choice))


@pytest.mark.parametrize(
    "choice", ['direction = "x"', 'case = "EQX"', "base_elevation = 0", 'sheets = ["A"]']
)
def test_a_choice_that_the_table_does_not_offer_is_refused(building, choice):
    with pytest.raises(InputError, match=r"has no|needs no"):
        building(TITLES + ROWS, f"storey_table = {{ {choice} }}")


@pytest.mark.parametrize(
    "names", ["Azotea PB S1 S2", "N+3.20 N+0.00 N-3.00 N-6.00", "P2 P1 P-1 P-2", "L5 L4 P1 P2"]
)
def test_numbers_that_count_downwards_do_not_shuffle_an_export(building, names):
    rows = "".join(f"{name},EQX,{k}\n" for k, name in enumerate(names.split(), start=1))
    table = building("Story,Output Case,Stiff X\n" + rows, "height = 3\nmass = 1")
    assert table.stiffness == [4, 3, 2, 1]


def test_the_reading_is_stated(write_project, tmp_path):
    (tmp_path / "a.csv").write_text("Story,Height (mm),Mass,Area\nRoof,3000,9,1\nL1,4 m,9,1\n")
    (reading,) = load_project(write_project('[building]\nstoreys = "a.csv"\nperiod = 0.3')).readings
    for words in ('"L1" at the bottom', '"Height (mm)" (m, mm)', "taken as t", 'Not read: "Area"'):
        assert words in reading


def test_a_key_in_both_places_is_refused_unless_the_column_is_left_out(building):
    with pytest.raises(InputError, match=r"building\.mass: is also a column"):
        building(TITLES + ROWS, "mass = 500")
    assert building(TITLES + ROWS, 'mass = 5\nstorey_columns = { mass = "" }').masses == (5, 5, 5)


@pytest.mark.parametrize("name", ["Stiffness x1000", "Stiffness (×10³)", "Stiffness/10", "K ×10³"])
def test_a_factor_beside_a_title_is_not_dropped(building, name):
    with pytest.raises(InputError, match="outside its unit"):
        building(TITLES.replace("Stiffness", name) + ROWS)
