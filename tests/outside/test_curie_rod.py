"""A steel rod through its Curie point, at default settings, against a one-dimensional solution."""
import functools
import json
import pathlib
import unittest

import numpy as np

import endless_rod
from scratch import ScratchTest, run

RADIUS = 0.01
# The ends weaken the field at the middle by 2 chi (RADIUS / LENGTH)^2. The rod's apparent
# susceptibility chi is under 5, so the power is within 0.02% of an endless rod's.
LENGTH = 4
FREQUENCY = 1e4
FIELD = 1.5e5
START = 293.0
CURIE = 1033.0
DENSITY = 7850
EMISSIVITY = 0.8
RESISTIVITY = [[293, 0.2e-6], [673, 0.5e-6], [1073, 1.1e-6], [1673, 1.25e-6]]
SPECIFIC_HEAT = [[293, 470], [973, 800], [1123, 620], [1673, 680]]
CONDUCTIVITY = [[293, 48], [1073, 26], [1673, 30]]
LATENT = {"heat": 6e4, "from": 993, "to": 1063}

# The surface passes the Curie point before 1.5 s, and the axis before 7 s.
END_TIME = 8
OUTPUTS = 16
LAWS = {"linear": {"relative_permeability": 20},
        "saturating": {"bh_curve": {"saturation": 2.0, "initial_permeability": 600}}}
MAGNETIZATIONS = {"linear": lambda h: 19 * h,
                  "saturating": lambda h: 599 * h / (1 + 599 * h * endless_rod.MU0 / 2.0)}


def case(law):
    steel = {"electrical_resistivity": {"table": RESISTIVITY}, "curie_temperature": CURIE,
             "density": DENSITY, "specific_heat": {"table": SPECIFIC_HEAT}, "latent_heat": LATENT,
             "thermal_conductivity": {"table": CONDUCTIVITY}, **LAWS[law]}
    half = LENGTH / 2
    profile = [[0, -half], [RADIUS, -half], [RADIUS, half], [0, half]]
    radiation = {"faces": "surface", "type": "radiation", "emissivity": EMISSIVITY,
                 "ambient_temperature": START}
    return {"mesh": {"solids": {"rod": {"profile": profile}}, "unit": "m", "axisymmetric": "z",
                     "symmetry": "z"},
            "materials": {"steel": steel}, "regions": {"rod": "steel"},
            "source": {"frequency": FREQUENCY, "uniform_strength": FIELD},
            "heat": {"initial_temperature": START, "end_time": END_TIME,
                     "output_interval": END_TIME / OUTPUTS, "boundaries": [radiation]}}


def rod(law):
    specific_heat = endless_rod.table(SPECIFIC_HEAT)
    effective = endless_rod.effective_permeability(MAGNETIZATIONS[law])

    def heat_capacity(t):
        is_changing = (LATENT["from"] < t) & (t < LATENT["to"])
        latent = is_changing * LATENT["heat"] / (LATENT["to"] - LATENT["from"])
        return DENSITY * (specific_heat(t) + latent)

    return endless_rod.Rod(
        radius=RADIUS, frequency=FREQUENCY, field=FIELD, initial_temperature=START,
        resistivity=endless_rod.table(RESISTIVITY),
        permeability=lambda h, t: effective(h, endless_rod.curie_factor(t, CURIE, 20)),
        heat_capacity=heat_capacity, conductivity=endless_rod.table(CONDUCTIVITY),
        loss=lambda t: EMISSIVITY * endless_rod.STEFAN_BOLTZMANN * (t ** 4 - START ** 4))


@functools.cache
def solution(law, cells=200, steps=1600):
    """The temperatures on the axis and the surface, in a row for each output time."""
    stride = steps // OUTPUTS
    return endless_rod.heat(rod(law), END_TIME, cells, steps)[stride - 1::stride, 1:3]


def history(path, radius):
    rows = run(f"eh-post probe {path} --field T --history --point {radius},0,0").splitlines()
    return np.loadtxt(rows, delimiter=",", skiprows=1)[1:, -1]


class CurieRod(ScratchTest):
    def assert_within(self, found, expected, share):
        """The share is of the surface's rise at the same time."""
        errors = (found - expected) / (expected[:, 1:] - START)
        percent = np.round(100 * errors.T, 2)
        self.assertLess(abs(errors).max(), share, f"axis and surface, in %:\n{percent}")

    def assert_follows_the_solution(self, law):
        pathlib.Path("rod.yaml").write_text(json.dumps(case(law)))
        path = run("eh-run rod.yaml -o out")
        found = np.column_stack([history(path, 0), history(path, RADIUS)])
        self.assert_within(found, solution(law), 3e-3)

    def test_the_solution_is_converged_and_passes_the_curie_point(self):
        for law in LAWS:
            fine = solution(law)
            self.assertLess(fine[1].max(), CURIE)
            self.assertGreater(fine[-2].min(), CURIE + 40)

            # Richardson's extrapolation, for second order.
            limit = fine + (fine - solution(law, cells=100, steps=800)) / 3
            self.assert_within(fine, limit, 3e-4)

    def test_a_constant_permeability(self):
        self.assert_follows_the_solution("linear")

    def test_a_saturating_steel(self):
        self.assert_follows_the_solution("saturating")


if __name__ == "__main__":
    unittest.main()
