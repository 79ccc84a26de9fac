"""The small projects on which keys are changed, and the values that they are changed to."""

from functools import partial

from dashpot.pipeline import ida, modes, pushover, size, tune, verify

from .probing import Scene

fast = partial(verify, engine="fast")
fast_push = partial(pushover, engine="fast")
fast_size = partial(size, engine="fast")
fast_ida = partial(ida, engine="fast")
fast_tune = partial(tune, engine="fast")

# For keys that a scene leaves out, or whose value cannot just be made larger. By path, by
# Table.key, or by key.
VALUES = {
    "title": "Other", "name": "Other", "storeys": 4, "storey_columns": {"mass": "Other"},
    "mass": 300, "weight": 3000, "stiffness": 3e5, "period": 0.6, "yield_shear": 900,
    "hardening": 0.04, "crack_shear": 300, "yield_displacement": 0.015, "unloading": 0.1,
    "DampingTable.modes": [2],
    "columns": "G", "beams": "C", "fc": 40, "fy": 300, "gravity_load": 900, "beam_load": 20,
    "leaning_load": 200, "joint_shares": [3, 1, 2], "hinge_stiffness_factor": 100,
    "hinge_length": 0.15, "bars": "12-20mm", "top": "4-22mm", "bottom": "4-22mm", "side": "4-20mm",
    "hoops": "4-12mm@60", "hoop_fy": 250, "modulus": 20000, "web": 0.02, "depth": 0.55,
    "crack_moment": 20, "yield_moment": 120, "yield_secant": 0.35, "yield_rotation": 0.012,
    "ultimate_rotation": 0.015, "supports": {"A": "pinned"}, "basement": [3.0],
    "setbacks": ["B-C @ 2"], "turned": ["A"], "releases": {"A-B": "left"}, "walls": {"A-B": "G"},
    "bracing": {"A-B": "G"}, "infills": {"B-C": "M"}, "section": "C", "strut_width": 0.9,
    "MasonryTable.modulus": 900, "NamedTable.shape": "HEB400", "shear_modulus": 5000,
    "inertia_weak": 0.001, "torsion": 0.0005, "shear_area": 0.05, "shear_area_weak": 0.05,
    "width": 0.45, "expected_periods": [3.0], "centre": [3, 2], "rotary_inertia": 500, "at": 4,
    "soil_factor": 1.5, "tb": 0.3, "tc": 0.3, "td": 0.65, "sds": 0.7, "sd1": 0.3, "vs30": 760,
    "tl": 0.6, "intensity": 7, "alpha_max": 0.5, "tg": 0.3, "mcer": [0.5, 1.0, 0.5, 0.1, 0.05],
    "Asce7Table.period": [0, 0.3, 1.2, 5, 10], "PointsTable.period": [0, 0.3, 4],
    "PointsTable.sa": [0.3, 0.9, 0.1], "file": "other-site.csv", "units": "m/s2", "column": 3,
    "sheet": "Rare",
    "per_storey": 3, "angle": 40, "dampers.bays": [1, 2], "dampers.groups.bays": [1, 2],
    "brace_stiffness": 2e5, "stroke_limit": 0.001, "failure_force": 20, "slack": 0.001,
    "relief_force": 10, "relief_ratio": 0.2,
    "lower": 0.7, "upper": 1.4, "tolerance": 0.1, "temperature": 0.1, "ageing": 0.1,
    "total_damping": 0.3, "added_damping": 0.1, "eta": 0.7, "gamma_u": 0.01, "brace_ratio": 0.2,
    "dampers.shape": [1, 1.2, 1.3], "weights": [3, 2, 1], "dampers.alpha": 0.6,
    "types": 1, "catalogue": "devices.csv", "force_classes": True, "velocity_factor": 2,
    "stroke_factor": 2, "force_tolerance": 0.3, "force": 2000, "stroke": 0.09,
    "dt": 0.01, "component": 2, "highpass": 1, "lowpass": 3, "files": ["b.csv"], "path": "b.csv",
    "generate": 2, "duration": 12, "pga": 0.4, "pgv": 0.3, "sa": 0.9, "select": 1, "max_scale": 1.1,
    "period_range": [0.3, 0.6], "RuleTable.ratio": 1.4, "min_records": 1,
    "max_drift": 0.05, "drift_limit": 0.015, "residual_drift_limit": 0.001,
    "floor_acceleration_limit": 3, "base_shear_limit": 900, "eta_limit": 0.6,
    "eta_drift_limit": 0.6, "sri_beta_limit": 2, "damper_force_limit": 300,
    "damper_stroke_limit": 0.05,
    "estimates.modes": 1, "alpha_tables": "alpha.csv", "modes.shape": [1, 1.2, 1.3], "drift": 0.002,
    "step": 0.002, "collapse_drift": 0.004, "free_vibration": 0.7, "intensities": [1, 2],
    "exclude": [1], "rounds": 1, "magnification": 2.5,
    "pairs": [["b.csv", "a.csv"]], "accidental_eccentricity": 0.05, "GroupTable.c": 300,
    "GroupTable.alpha": 0.7, "places": ["A1-B1", "A2-B2"], "substitutes": {"C": "G"},
    "compression": 100, "tension": 5, "shear": 20, "shear_weak": 20, "moment": 20,
    "moment_weak": 20, "rotation": 0.001,
    "EtabsTable.file": "taller.e2k", "price": 7, "place_price": 5, "class_prices": [9, 30],
    "nodes": [[3, 2]],
}  # fmt: skip

STOREYS = {"height": [4.0, 3.0, 3.0], "mass": 200}
ELASTIC = STOREYS | {"stiffness": [170e3, 150e3, 110e3]}
BILINEAR = ELASTIC | {"yield_shear": 700}
YIELDING = {"yield_shear": 700, "crack_shear": 250, "yield_displacement": 0.012}
TRILINEAR = ELASTIC | YIELDING
SITE = {"code": "ec8", "ag": 0.25, "ground": "C"}
GIVEN = {"method": "given", "alpha": 0.5, "c": [900, 700, 500], "stiffness": 5e5}
OIL = GIVEN | {"alpha": 1, "relief_force": 20, "relief_ratio": 0.05}
FIVE_STEP = {"method": "five-step", "alpha": 0.5, "profile": "A"}
TOTAL = {"total_damping": 0.2}
GSDOF = {"method": "gsdof"} | TOTAL
REDUNDANCY = {"method": "safety-redundancy", "target_sri": 1.5, "alpha": 0.5}
SHAKEN = {"records": {"files": ["a.csv"]}, "analysis": {"half_step": False}}
PAIRED = SHAKEN | {"records": {"pairs": [["a.csv", "b.csv"]]}}
OFFICE = {"building": ELASTIC, "spectrum": SITE, "dampers": GIVEN}

RC = {"shape": "rc", "width": 0.4, "depth": 0.5, "hoops": "2-10mm@100", "hinge_weak": {}}
STEEL = {"shape": "i", "width": 0.3, "depth": 0.4, "flange": 0.02, "web": 0.012}
GENERAL = {"shape": "general", "modulus": 30e3, "area": 0.2, "inertia": 0.004, "depth": 0.5}
GENERAL |= {"inertia_weak": 0.002, "torsion": 0.004, "width": 0.4}
SECTIONS = {
    "concrete": {
        "C": RC | {"bars": "8-20mm"},
        "G": RC | {"depth": 0.6, "top": "3-20mm", "bottom": "3-18mm"},
    },
    "steel": {"C": STEEL | {"shape": "box"}, "G": STEEL},
    "rolled": {"C": {"shape": "HEB300"}, "G": {"shape": "IPE400"}},
    "general": {"C": GENERAL, "G": GENERAL | {"inertia": 0.006}},
}
FRAME = {"type": "frame", "height": [3.5, 3.0], "mass": 60, "bays": [5.0, 4.0]}
FRAME_3D = FRAME | {"type": "frame-3d", "grid": {"x": [0, 5, 9], "y": [0, 4]}}
del FRAME_3D["bays"]
LINES = [
    {"along": along, "at": at, "stiffness": stiffness}
    for along, at, stiffness in (("x", 1, 8e4), ("x", 10, 6e4), ("y", 0, 5e4), ("y", 20, 7e4))
]
SHEAR_3D = STOREYS | {"type": "shear-3d", "plan": [20, 10], "lines": LINES}


def frame(members, material, kind=FRAME, **keys):
    strengths = {"concrete": {"fc": 30, "fy": 400}, "general": {}}.get(material, {"fy": 350})
    building = kind | {"members": members, "columns": "C", "beams": "G"} | strengths | keys
    strong = {"records": (SHAKEN if kind is FRAME else PAIRED)["records"] | {"scale": 3}}
    sections = SECTIONS[material] | {"M": {"shape": "masonry", "thickness": 0.2, "strength": 3}}
    return SHAKEN | strong | {"building": building, "sections": sections}


def shear(building, **options):
    return Scene(SHAKEN | {"building": building}, "building.*", (modes, fast), **options)


def site(code, **keys):
    """The records' suite shows the spectrum at every period."""
    project = OFFICE | {"building": STOREYS | {"period": 0.8}, "spectrum": {"code": code, **keys}}
    return Scene(project | SHAKEN, "spectrum.*", (size, fast))


def sized(dampers, building=ELASTIC, **options):
    project = SHAKEN | OFFICE | {"building": building, "dampers": dampers}
    return Scene(project, "dampers.*", (fast_size, fast), **options)


def tuned(probes, **tables):
    project = SHAKEN | OFFICE | {"checks": {"drift_limit": 0.0012}} | tables
    return Scene(project, probes, (fast_tune,), long=True)


def collapsing(probes, **keys):
    values = {"largest_scale": 0.5, "hazard_slope": 2, "mce": 9, "ida.ratings": ["A", "A", "A"]}
    values |= {"sa": [3, 20], "annual_rate": [0.02, 1e-4], "return_period": [70, 999]}
    project = SHAKEN | OFFICE | {"building": BILINEAR, "ida": keys}
    return Scene(project, probes, (fast_ida,), values)


def shaken(probes="records.*", values=None, long=False, **records):
    project = SHAKEN | {"building": ELASTIC, "spectrum": SITE, "records": records}
    return Scene(project, probes, (fast,), values, long)


CATALOGUE = [{"name": name, "alpha": 0.5, "c": c} for name, c in (("A", 2000), ("B", 750))]
ON_LINES = [
    {"along": "x", "at": 0, "brace": "toggle", "magnification": 2},
    {"along": "y", "at": 20},
]
METHODS = (GIVEN, FIVE_STEP | TOTAL, GSDOF, REDUNDANCY)
YIELDING_LINES = [line | {"yield_shear": 350, "hardening": 0.05} for line in LINES]
WEAK = {"yield_shear": 200, "crack_shear": 100, "yield_displacement": 0.004}
ETABS = {"type": "etabs", "file": "portal.e2k"}
SCRIPT = {"type": "opensees", "script": "portal.py", "function": "build", "floors": [0, 1]}
SCRIPT |= {"units": {"force": "kN", "length": "m"}}
WALL = GENERAL | {"depth": 5.0, "area": 1.0, "inertia": 2.0}
TWO = ["a.csv", "b.csv"]
SCALING = "records.scaling records.pg? records.sa records.same_factor records.max_scale"
NO_LIBRARY = "records.[!l]* records.lowpass"

SCENES = {
    "elastic": shear(ELASTIC, values={"height": [5, 3, 3]}),
    "elastic, by period": shear({"height": 3.0, "storeys": 3, "weight": 2000, "period": 0.5}),
    "bilinear": shear(BILINEAR),
    "trilinear": shear(TRILINEAR),
    "modal damping": shear(BILINEAR | {"damping": {"model": "modal"}}),
    "mass damping": shear(BILINEAR | {"damping": {"model": "mass"}}),
    "storey table": Scene(
        {"building": {"storeys": "storeys.csv"}},
        "building.storeys building.storey_columns",
        (modes,),
        {"storeys": "other-storeys.csv"},
    ),
    **{
        f"{members} planar {material} frame": Scene(
            frame(members, material),
            "building.* sections.C.*" if material == "concrete" else "sections.C.*",
            (modes, fast) if members == "elastic" else (modes, pushover, verify),
            long=members != "elastic",
        )
        for members in ("elastic", "trilinear", "fiber")
        for material in SECTIONS
        if material != "general" or members == "elastic"
    },
    "rows of bars": Scene(
        frame("trilinear", "concrete", columns="G"),
        "sections.G.top sections.G.bottom sections.G.side",
        (pushover,),
    ),
    "elastic 3D frame": Scene(frame("elastic", "general", FRAME_3D), "building.*", (modes, fast)),
    **{
        f"elastic 3D {material} frame": Scene(
            frame("elastic", material, FRAME_3D, rigid_joints=True, shear_deformation=True),
            "sections.C.*",
            (modes,),
        )
        for material in SECTIONS
    },
    "infill and braces": Scene(
        frame("fiber", "steel", infills={"A-B": "M"}, bracing={"B-C": {"section": "G"}}),
        "sections.M.* building.bracing.*",
        (modes, pushover),
    ),
    "elastic 3D storeys": Scene(PAIRED | {"building": SHEAR_3D}, "building.*", (modes, fast)),
    "3D trilinear storeys": Scene(
        PAIRED | {"building": SHEAR_3D | {"lines": [LINES[0] | WEAK, *LINES[1:]]}},
        "building.lines.*",
        (modes, fast),
    ),
    "elastic ETABS model": Scene(PAIRED | {"building": ETABS}, "building.*", (modes, fast)),
    **{
        f"{dampers['method']} in an ETABS model": Scene(
            {"building": ETABS, "spectrum": SITE, "dampers": dampers | {"places": ["A1-B1"]}},
            "dampers.places",
            (size,),
        )
        for dampers in (GIVEN | {"c": 100}, FIVE_STEP | TOTAL, GSDOF)
    },
    "groups in an ETABS model": Scene(
        {"building": ETABS, "dampers": GIVEN | {"c": 100, "groups": [{"places": ["A1-B1"]}]}},
        "dampers.groups.places",
        (modes,),
    ),
    "script": Scene(
        {"building": SCRIPT, "dampers": GIVEN | {"c": 100, "nodes": [[0, 1]]}},
        "building.script building.function building.units.* building.floors building.height "
        "building.expected_periods building.p_delta dampers.nodes",
        (modes,),
        {"script": "stiffer.py", "function": "stiffer", "force": "kip", "length": "ft"}
        | {"floors": [0, 2], "height": [4.0]},
        long=True,
    ),
    "groups in a script": Scene(
        {"building": SCRIPT, "dampers": GIVEN | {"c": 100, "groups": [{"nodes": [[0, 1]]}]}},
        "dampers.groups.nodes",
        (modes,),
        long=True,
    ),
    "wall": Scene(
        frame("elastic", "general") | {"sections": SECTIONS["general"] | {"W": WALL}},
        "building.walls",
        (modes,),
        {"walls": {"A-B": "W"}},
    ),
    "yielding braces": Scene(
        frame("trilinear", "steel", bracing={"A-B": "B"})
        | {"sections": SECTIONS["steel"] | {"B": GENERAL | {"area": 0.002, "fy": 100}}},
        "sections.B.fy",
        (pushover,),
    ),
    "gsdof in groups": Scene(
        OFFICE | {"dampers": GSDOF | {"groups": [{"per_storey": 2}, {"angle": 30}]}},
        "dampers.groups.weights",
        (size,),
    ),
    "mixed members": Scene(
        frame({"columns": "elastic", "beams": "elastic"}, "concrete"),
        "building.members.*",
        (modes, pushover),
    ),
    "dampers in bays": Scene(
        frame("elastic", "general") | {"dampers": GIVEN | {"c": 500, "bays": [1]}},
        "dampers.* building.braces",
        (modes, fast),
    ),
    "groups": Scene(
        SHAKEN
        | OFFICE
        | {"dampers": FIVE_STEP | TOTAL | {"groups": [{"per_storey": 2}, {"angle": 30}]}},
        "dampers.*",
        (size, fast),
    ),
    "given groups in 3D": Scene(
        PAIRED | {"building": SHEAR_3D, "dampers": GIVEN | {"groups": ON_LINES}},
        "dampers.* analysis.accidental_eccentricity",
        (fast,),
    ),
    "groups in a frame": Scene(
        frame("elastic", "general")
        | {"dampers": GIVEN | {"c": 500, "groups": [{"bays": [1]}, {"bays": [2]}]}},
        "dampers.groups.*",
        (modes, fast),
    ),
    "ec8": site("ec8", ag=0.25, ground="C"),
    "ntc": site("ntc", ag=0.25, f0=2.4, tc_star=0.3, ground="B"),
    "asce7": site("asce7", sds=1.0, sd1=0.5),
    "asce7 multi-period": site(
        "asce7", mcer=[0.6, 1.4, 0.8, 0.5, 0.1], period=[0, 0.2, 1, 5, 10], vs30=300
    ),
    "bsl": site("bsl", ground=2),
    "gb50011": site("gb50011", intensity=8, level="rare", site="II", group=1),
    "gb50011 by value": site("gb50011", alpha_max=0.9, tg=0.4),
    "points": site("table", period=[0, 0.5, 4], sa=[0.3, 0.7, 0.1]),
    "spectrum file": site("table", file="site.xlsx", units="g", column=2, sheet="Design"),
    "spectrum in text": site("table", file="site.csv"),
    "given": sized(GIVEN),
    "oil dampers": Scene(SHAKEN | OFFICE | {"dampers": OIL}, "dampers.relief_*", (fast,)),
    "groups of oil dampers": Scene(
        SHAKEN | OFFICE | {"dampers": OIL | {"groups": [{}]}}, "dampers.groups.relief_*", (fast,)
    ),
    **{
        f"bounds by {key}": Scene(
            SHAKEN | OFFICE | {"dampers": GIVEN | {"bounds": {key: value}}},
            "dampers.bounds.*",
            (fast,),
        )
        for key, value in (("lower", 0.9), ("tolerance", 0.15))
    },
    "five-step": sized(FIVE_STEP | TOTAL),
    "five-step by eta": sized(FIVE_STEP | {"eta": 0.6}),
    "five-step, added": sized(FIVE_STEP | {"added_damping": 0.15}),
    "gsdof": sized(GSDOF),
    "gsdof by eta": sized({"method": "gsdof", "eta": 0.6, "alpha": 0.5}),
    "gsdof, added": sized({"method": "gsdof", "added_damping": 0.15, "oscillator": "complex"}),
    "safety-redundancy": sized(REDUNDANCY, BILINEAR | {"hardening": 0.05}),
    **{
        f"{dampers['method']} in 3D": Scene(
            PAIRED
            | OFFICE
            | {"building": SHEAR_3D | {"lines": YIELDING_LINES}}
            | {"dampers": dampers | {"along": "x", "at": 0, "brace": "toggle", "magnification": 2}},
            "dampers.along dampers.at dampers.magnification dampers.brace",
            (fast_size, fast),
        )
        for dampers in METHODS
    },
    **{
        f"{dampers['method']} in a frame": Scene(
            frame("trilinear" if dampers is REDUNDANCY else "elastic", "concrete")
            | {"spectrum": SITE, "dampers": dampers | {"bays": [1]}},
            "dampers.bays dampers.brace",
            (size,),
        )
        for dampers in METHODS[1:]
    },
    "schedule": Scene(SHAKEN | OFFICE, "schedule.*", (size, fast)),
    "catalogue": Scene(
        SHAKEN | OFFICE | {"schedule": {"catalogue": CATALOGUE}},
        "schedule.types schedule.catalogue.*",
        (size, fast),
    ),
    "sized to a product": Scene(
        OFFICE
        | {"dampers": FIVE_STEP | TOTAL, "schedule": {"catalogue": [CATALOGUE[0] | {"c": 9000}]}},
        "schedule.catalogue.alpha",
        (size,),
    ),
    "margins of asce7": Scene(
        SHAKEN | OFFICE | {"schedule": {"margins": "asce7"}}, "schedule.*", (size, fast)
    ),
    "no dampers": Scene(
        SHAKEN | {"building": ELASTIC, "spectrum": SITE},
        "schedule.* checks.* modes.*",
        (modes, fast),
    ),
    "files": shaken(NO_LIBRARY, files=TWO),
    "a file without a header": shaken(
        "records.dt records.units", {"units": "m/s2"}, files=["bare.txt"], dt=0.01, units="g"
    ),
    "components": shaken("records.component", files=["two.csv"], component=1),
    "a file's own keys": shaken(
        "records.files.*",
        {"path": "other-bare.txt"},
        files=[{"path": "bare.txt", "dt": 0.01, "units": "g"}],
    ),
    "a file's component": shaken(
        "records.files.component", files=[{"path": "two.csv", "component": 1}]
    ),
    **{
        f"scaled to {scaling}": shaken(SCALING, files=TWO, scaling=scaling, **target)
        for scaling, target in (("pga", {}), ("pgv", {"pgv": 0.5}), ("sa-t1", {}), ("code", {}))
    },
    "pairs": Scene(
        PAIRED | {"building": SHEAR_3D, "spectrum": SITE}, "records.pairs records.rule.*", (fast,)
    ),
    "generated": shaken(NO_LIBRARY, long=True, generate=2, duration=10),
    "library": shaken(
        "records.library records.normalised", long=True, library="p695-far-field", select=1
    ),
    "pushover": Scene(
        {"building": BILINEAR | {"hardening": 0.05}, "spectrum": SITE, "pushover": {}},
        "pushover.*",
        (fast_push,),
    ),
    "checks": Scene(SHAKEN | OFFICE | {"building": BILINEAR}, "checks.*", (fast,)),
    "target": Scene(SHAKEN | OFFICE | {"dampers": FIVE_STEP | TOTAL}, "checks.target", (fast,)),
    "members' strength": Scene(
        frame("elastic", "concrete", FRAME_3D) | {"checks": {"members": True}},
        "*.C.capacity.[cmt]* *.C.capacity.shear* checks.members checks.confidence_factor",
        (fast,),
    ),
    "members' rotation": Scene(
        frame("trilinear", "concrete") | {"checks": {"members": True}},
        "*.C.capacity.rotation *.C.capacity.seismic_detailing checks.performance",
        (verify,),
    ),
    "levels": Scene(
        SHAKEN | OFFICE | {"levels": [{"name": "rare", "scale": 1.5}]}, "levels.*", (fast,)
    ),
    "estimates": Scene(SHAKEN | OFFICE | {"estimates": {}}, "estimates.*", (size,)),
    "modes": Scene(OFFICE, "modes.*", (modes,)),
    "analysis": Scene(
        {"building": BILINEAR, "records": {"files": TWO}},
        "analysis.* output.* title building.expected_periods",
        (fast,),
    ),
    "ida": collapsing("ida.*", ductility=3),
    "ida by rates": collapsing("ida.hazard.*", hazard={"sa": [2, 20], "annual_rate": [0.01, 1e-4]}),
    "ida by periods": collapsing(
        "ida.hazard.*", hazard={"sa": [2, 20], "return_period": [50, 999]}
    ),
    "tune": tuned("tune.*"),
    "tune by class": tuned(
        "tune.*price*",
        tune={"objective": "cost", "class_prices": [10, 14], "trade": False},
        schedule={"force_classes": [300, 2000]},
    ),
    "tune by product": tuned(
        "schedule.catalogue.price",
        tune={"objective": "cost", "trade": False},
        schedule={"catalogue": [CATALOGUE[0] | {"c": 6000, "price": 10}]},
    ),
    "tune in bays": tuned(
        "tune.places",
        **frame("elastic", "general"),
        dampers=GIVEN | {"c": 500, "bays": [1, 2]},
        checks={"eta_drift_limit": 0.5},
        tune={"trade": False},
    ),
}
