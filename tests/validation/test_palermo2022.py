"""Palermo et al. (2022): five equal storeys. The snap-backs run in OpenSees."""

import numpy as np
import pytest

from dashpot.analytics import gsdof, gsdof_uniform
from dashpot.analytics.complex_modes import complex_modes, sweep
from dashpot.analytics.decrement import damping_from_decrement, logarithmic_decrement
from dashpot.analytics.layout import Damper
from dashpot.analytics.modes import undamped_modes
from dashpot.models.building import InherentDamping
from dashpot.models.opensees import snap_back
from dashpot.models.shear import Elastic, ShearBuilding

from .harness import Source

SOURCE = Source("palermo2022")

PLACEMENTS = {
    "IS": "inter-storey",
    "SPD": "inter-storey",
    "FP": "fixed-point",
    "MPD": "fixed-point",
}
HEIGHT = 3.0


class Frame:
    def __init__(self, given):
        self.storeys = given["storeys"]
        self.building = ShearBuilding(
            heights=(HEIGHT,) * self.storeys,
            masses=(given["floor_mass_t"],) * self.storeys,
            springs=(Elastic(stiffness=given["k_kn_m"]),) * self.storeys,
            damping=InherentDamping(ratio=given.get("xi_inherent", 0.0), model="modal"),
        )
        self.modes = undamped_modes(self.building.masses, self.building.stiffness_matrix())
        self.no_damping = np.zeros_like(self.modes.stiffness)

    def layout(self, system, total_size):
        """Of "SPD", "MPD", or one damper such as "IS-3"."""
        kind, _, level = system.partition("-")
        storeys = [int(level)] if level else range(1, self.storeys + 1)
        return tuple(
            Damper(storey=storey, placement=PLACEMENTS[kind], c=total_size / len(storeys))
            for storey in storeys
        )

    def oscillators(self, layout):
        line = HEIGHT * np.arange(1, self.storeys + 1)
        return (
            gsdof.translational(self.modes, layout, line),
            gsdof.rotational(self.modes, layout, line, line),
        )

    def size_for(self, system, damping):
        _, gro = self.oscillators(self.layout(system, 1.0))
        return damping / gro.damping_at(self.modes.omega[0])

    def first_mode(self, layout):
        return complex_modes(self.modes, self.no_damping, layout)[0]

    def released(self, layout):
        floors = snap_back(self.building, layout, cycles=2).displacement.T
        return np.array([damping_from_decrement(logarithmic_decrement(floor)) for floor in floors])


@SOURCE.computes("frequencies")
def frequencies(given):
    frame = Frame(given)
    gto, gro = frame.oscillators(())
    return {
        "omega1_rad_s": frame.modes.omega[0],
        "omega2_rad_s": frame.modes.omega[1],
        "omega_r_rad_s": gro.omega,
        "omega_t_rad_s": gto.omega,
    }


@SOURCE.computes("mpd_*", "spd_*")
def table_3(given):
    frame = Frame(given)
    layout = frame.layout(given["system"], given["c_tot_kn_s_m"])
    gto, gro = frame.oscillators(layout)
    return {
        "c_tot_sized_kn_s_m": frame.size_for(given["system"], given["xi_target"]),
        "xi_gro": gro.damping,
        "xi_gto": gto.damping,
        "xi_exact_added": frame.first_mode(layout).damping,
        "xi_snap_back": frame.released(layout)[-1],
    }


@SOURCE.computes("single_damper_factors")
def table_4(given):
    forms = {"IS": gsdof_uniform.single_inter_storey, "FP": gsdof_uniform.single_fixed_point}
    pairs = [forms[system[:2]](given["storeys"], int(system[3:])) for system in given["systems"]]
    gto, gro = zip(*pairs, strict=True)
    return {"gro": gro, "gto": gto, "gto_is1": gto[0]}


@SOURCE.computes("is3_*", "fp?_*")
def table_5(given):
    frame = Frame(given)
    system = f"{given['placement']}-{given['level']}"
    size = frame.size_for(system, given["xi_c"])
    assert size == pytest.approx(given["c_kn_s_m"], rel=1e-3)
    layout = frame.layout(system, size)
    mode = frame.first_mode(layout)
    return {
        "xi1_pct": 100 * mode.damping,
        "omega1_rad_s": mode.omega,
        "xi_storey_pct": 100 * frame.released(layout),
        "xi1_if_in_storey2_pct": 100 * frame.first_mode(frame.layout("IS-2", size)).damping,
    }


@SOURCE.computes("sweeps")
def sweeps(given):
    frame = Frame(given)
    step = given["xi_c_step"]
    xi_c = np.arange(given["xi_c_start"], given["xi_c_stop"] + step / 2, step)

    def swept(system):
        layout = frame.layout(system, frame.size_for(system, 1.0))
        found = sweep(frame.modes, frame.no_damping, layout, xi_c)
        return np.array([[(mode.omega, mode.damping) for mode in modes] for modes in found]).T

    omega, is1 = swept("IS-1")
    fp2, fp5 = swept("FP-2")[1], swept("FP-5")[1]
    # Modes 2 and 3 of FP-3 trade places at ξ_c = 0.58; the paper follows the lower frequency.
    fp3_omega, fp3 = swept("FP-3")
    fp3_second = np.where(fp3_omega[1] < fp3_omega[2], fp3[1], fp3[2])
    return {
        "is1_peak_xi1": is1[0].max(),
        "is1_peak_xi2": is1[1].max(),
        "is1_omega1_at_020_rad_s": np.interp(0.2, xi_c, omega[0]),
        "is1_omega2_at_100_rad_s": omega[1, -1],
        "fp2_peak_xi1": fp2[0].max(),
        "fp2_xi_c_at_peak": xi_c[fp2[0].argmax()],
        "fp3_last_underdamped_xi_c": xi_c[fp3[0] < 1].max(),
        "fp3_peak_xi2": fp3_second.max(),
        "fp5_xi1_at_100": fp5[0, -1],
        "fp5_xi2_at_100": fp5[1, -1],
    }


@pytest.mark.parametrize("case", SOURCE.parameters())
def test_published_case(case):
    SOURCE.check(case)
