"""The designed dampers as links for SAP2000 and ETABS, in the model's own units and axes."""

from itertools import zip_longest
from typing import NamedTuple

from ..results.base import Columns, DataTable
from ..results.design import DesignedDamper
from ..results.display import Units
from ..results.document import Results
from ..results.geometry import ModelAxes, Xyz
from .names import ETABS_LINKS, LINKS, SAP2000_LINKS
from .output.sheets import table_csv

RIGID_STRETCH = 1e-4
"""What the spring of a rigid device stretches (m) under its force at 1 m/s. A link needs one."""
_US = ModelAxes(force="KIP", length="IN", force_size=4.4482216152605, length_size=0.0254)
_SAP_FORCES = {"KN": "KN", "N": "N", "KGF": "Kgf", "KG": "Kgf", "TON": "Tonf", "TONF": "Tonf"}
_SAP_UNITS = {
    **{
        (f, length): f"{name}, {length.lower()}, C"
        for f, name in _SAP_FORCES.items()
        for length in ("M", "CM", "MM")
    },
    **{
        (f, length): f"{name}, {length.lower()}, F"
        for f, name in (("KIP", "Kip"), ("LB", "lb"))
        for length in ("IN", "FT")
    },
}


class Law(NamedTuple):
    """F = c·v^alpha behind a spring k, in the model's units."""

    k: float
    c: float
    alpha: float


class Link(NamedTuple):
    name: str
    law: str
    damper: DesignedDamper
    bay: str
    ends: tuple[Xyz, Xyz]


def link_files(results: Results, program: str) -> tuple[dict[str, str | bytes], list[str]]:
    """By name, the program's text first and then the table of places; and what the user must do."""
    own = results.building.model_axes if results.building else None
    axes = own or (_US if results.units == "us" else ModelAxes())
    notes = []
    if program == "sap2000" and (axes.force, axes.length) not in _SAP_UNITS:
        notes.append(f"SAP2000 has no units of {axes.force} and {axes.length}: these are kN and m.")
        axes = ModelAxes(origin=axes.origin, swapped=axes.swapped)
    laws, links = _links(results.dampers, axes)
    text = (
        {SAP2000_LINKS: _sap2000(laws, links, axes)}
        if program == "sap2000"
        else {ETABS_LINKS: _etabs(laws, axes)}
    )
    table = table_csv(_places(laws, links, axes), Units.of(results))
    return {**text, LINKS: table}, [*notes, *_notes(results.dampers)]


def law_of(damper: DesignedDamper, axes: ModelAxes) -> Law:
    """A linkage that magnifies by f acts as a level link of c·f^(1+α) and k·f²."""
    factor, alpha = damper.magnification or 1.0, damper.alpha
    k = (damper.stiffness or damper.c / RIGID_STRETCH) * factor**2
    c = damper.c * factor ** (1 + alpha)
    return Law(
        k * axes.length_size / axes.force_size, c * axes.length_size**alpha / axes.force_size, alpha
    )


def _links(dampers: list[DesignedDamper], axes: ModelAxes) -> tuple[dict[str, Law], list[Link]]:
    """One link for each device. A type on different braces takes a property for each."""
    names: dict[tuple[str, Law], str] = {}
    links = []
    for damper in dampers:
        key = damper.type, law_of(damper, axes)
        if key not in names:
            earlier = sum(kind == damper.type for kind, _ in names)
            names[key] = f"FVD-{damper.type}" + f"-{earlier + 1}" * bool(earlier)
        for bay, mount in zip_longest(damper.bays, damper.mounts):
            ends = axes.point(mount.start), axes.point(mount.end)
            for _ in range(damper.count // len(damper.mounts)):
                links.append(
                    Link(f"FVD{len(links) + 1}", names[key], damper, mount.place or str(bay), ends)
                )
    return {name: law for (_, law), name in names.items()}, links


def _notes(dampers: list[DesignedDamper]) -> list[str]:
    notes = {
        "A damper with no length has only its property written. Draw its link yourself.": any(
            not damper.mounts for damper in dampers
        ),
        "Links on chevrons, toggles and scissors start at mid-bay. Draw stiff braces from there "
        "to both lower joints: the link's spring already has the brace's flexibility.": any(
            mount.braces for damper in dampers for mount in damper.mounts
        ),
        "Toggles and scissors are written as the level links that act as they do.": any(
            damper.magnification for damper in dampers
        ),
        "A fixed-point link starts at a new joint, which must be fixed.": any(
            damper.placement == "fixed-point" for damper in dampers
        ),
        "The links are plain dampers: add their stops, slack, valves or strength yourself.": any(
            damper.stroke_limit or damper.slack or damper.relief_force or damper.failure_force
            for damper in dampers
        ),
    }
    return [note for note, holds in notes.items() if holds]


def _sap2000(laws: dict[str, Law], links: list[Link], axes: ModelAxes) -> str:
    points = dict.fromkeys(end for link in links for end in link.ends)
    joints = {point: f"FVDJ{number}" for number, point in enumerate(points, start=1)}
    fixed = dict.fromkeys(joints[k.ends[0]] for k in links if k.damper.placement == "fixed-point")
    units = _SAP_UNITS[axes.force, axes.length]
    tables = {
        "PROGRAM CONTROL": [f'ProgramName=SAP2000   Version=25.2.0   CurrUnits="{units}"'],
        "JOINT COORDINATES": [
            f"Joint={name}   CoordSys=GLOBAL   CoordType=Cartesian   "
            f"XorR={x:.8g}   Y={y:.8g}   Z={z:.8g}"
            for (x, y, z), name in joints.items()
        ],
        "JOINT RESTRAINT ASSIGNMENTS": [
            f"Joint={name}   U1=Yes   U2=Yes   U3=Yes   R1=Yes   R2=Yes   R3=Yes" for name in fixed
        ],
        "LINK PROPERTY DEFINITIONS 01 - GENERAL": [
            f'Link={name}   LinkType="Damper - Exponential"   Mass=0   Weight=0   '
            "DefLength=1   DefArea=1"
            for name in laws
        ],
        "LINK PROPERTY DEFINITIONS 04 - DAMPER": [
            f"Link={name}   DOF=U1   Fixed=No   NonLinear=Yes   TransKE=0   TransCE=0   "
            f"TransK={law.k:.8g}   TransC={law.c:.8g}   CExp={law.alpha:g}"
            for name, law in laws.items()
        ],
        "CONNECTIVITY - LINK": [
            f"Link={link.name}   JointI={joints[link.ends[0]]}   JointJ={joints[link.ends[1]]}"
            for link in links
        ],
        "LINK PROPERTY ASSIGNMENTS": [f"Link={link.name}   LinkProp={link.law}" for link in links],
    }
    lines = [f"File {SAP2000_LINKS} was written by Dashpot", ""]
    for title, rows in tables.items():
        lines += [f'TABLE:  "{title}"', *(f"   {row}" for row in rows), ""] if rows else []
    return "\r\n".join([*lines, "END TABLE DATA", ""])


def _etabs(laws: dict[str, Law], axes: ModelAxes) -> str:
    lines = [
        f"$ Written by Dashpot, in {axes.force} and {axes.length}. Paste these lines among the",
        f"$ link properties of the model's .e2k, import it, and draw the links as in {LINKS}.",
    ]
    for name, law in laws.items():
        lines += [
            f'  LINKPROP  "{name}"  TYPE "DAMPER - EXPONENTIAL"',
            f'  LINKPROP  "{name}"  DOF "U1"  NONLIN "Yes"  '
            f"K {law.k:.8G}  C {law.c:.8G}  EXP {law.alpha:g}",
        ]
    return "\r\n".join([*lines, ""])


def _places(laws: dict[str, Law], links: list[Link], axes: ModelAxes) -> DataTable:
    """It has its headings even where no damper has a link."""
    force, length = axes.force, axes.length
    columns: Columns = {
        "Link": [link.name for link in links],
        "Property": [link.law for link in links],
        "Storey": [link.damper.storey for link in links],
        "Bay": [link.bay for link in links],
        "Brace": [link.damper.brace for link in links],
        **{
            f"{'IJ'[end]} {'XYZ'[axis]} ({length})": [link.ends[end][axis] for link in links]
            for end in range(2)
            for axis in range(3)
        },
        f"K ({force}/{length})": [laws[link.law].k for link in links],
        f"C ({force}/({length}/s)^α)": [laws[link.law].c for link in links],
        "α": [laws[link.law].alpha for link in links],
    }
    return DataTable.of_columns("Links", columns)
