"""Axisymmetric models at default settings, against formulas and an independent solver."""
import cmath
import math
import pathlib
import unittest

import numpy as np

from round_parts import MU0, START, ring, section, solid, write
from scratch import ScratchTest, run, summary
from test_vtk import read_series

RADIUS = 0.02
BALL = 'SetFactory("OpenCASCADE");\nSphere(1) = {0, 0, 0, 20};\nPhysical Volume("part") = {1};\n'
FIELD = 1e4
UNIFORM = {"uniform_strength": FIELD}


def loop(radius, height):
    return {"coils": [{"radius": radius, "center": [0, 0, height], "current": 500}]}


# The conductivity, the permeability, the frequency, the source, and the power by the series.
SPHERES = {"A": (1e6, 1, 5e3, UNIFORM, 34.1814),
           "B": (1e6, 50, 200, UNIFORM, 0.772795),
           "C": (1e6, 1, 5e3, loop(0.03, 0.01), 19.4460),
           "D": (5e6, 100, 1e5, UNIFORM, 746.409),
           "E": (5.8e7, 1, 1e5, loop(0.03, 0.01), 20.3326)}


def model(mesh, conductivity, frequency, source, permeability=1):
    metal = {"electrical_conductivity": conductivity, "relative_permeability": permeability}
    return {"mesh": mesh, "materials": {"metal": metal}, "regions": {"part": "metal"},
            "source": {"frequency": frequency, **source}}


def sphere(name):
    pathlib.Path("ball.geo").write_text(BALL)
    conductivity, permeability, frequency, source, _ = SPHERES[name]
    mesh = {"file": "ball.geo", "unit": "mm", "air": "auto", "axisymmetric": "z"}
    return model(mesh, conductivity, frequency, source, permeability)


def solve(case, options=""):
    write(case)
    return run(f"eh-run case.yaml -o out {options}")


def solve_again(options, launcher=""):
    """On the mesh and the source of the last solve."""
    return run(f"{launcher} eh-solve case.yaml out/source.h5 -o again.h5 {options}")


def probe(path, options):
    rows = run(f"eh-post probe {path} {options}").splitlines()
    return np.genfromtxt(rows, delimiter=",", names=True)


class SectionTest(ScratchTest):
    def assert_power(self, path, expected, tolerance=1e-3):
        facts = summary(path)
        self.assertEqual(facts["warnings"], [])
        self.assert_close(facts["intervals"][0]["whole_power"], expected, tolerance)


class Powers(SectionTest):
    def test_the_exact_spheres(self):
        for name, (*_, expected) in SPHERES.items():
            with self.subTest(name):
                self.assert_power(solve(sphere(name)), expected)

    # The edges' powers are from an independent solver with biquadratic elements.
    def test_the_edge_of_a_disc(self):
        disc = section(part=ring(0, 40, -15, 15))
        for resistivity, frequency, expected in (0.75e-6, 4e5, 1418.4), (1.72e-8, 1e5, 119.35):
            with self.subTest(resistivity):
                case = model(disc, 1 / resistivity, frequency, loop(0.044, 0.017))
                self.assert_power(solve(case), expected)

    def test_a_thin_lip_even_if_an_impedance_is_asked_for(self):
        profile = [[0, -80], [40, -80], [40, 15], [39.5, 15], [39.5, 0], [0, 0]]
        case = model(section(part={"profile": profile}), 1 / 0.75e-6, 4e5, loop(0.045, 0.01))
        self.assert_power(solve(case, "--set 'regions.part={material: metal, skin: impedance}'"),
                          2078)

    def test_a_shaft_with_fifty_corners(self):
        """The field passes through, so a length of radius r takes π σ (ω B)² r⁴ / 16."""
        radii = [10 + 2 * (step % 2) + step / 8 for step in range(24)]
        steps = [[r, 3 * (step + end)] for step, r in enumerate(radii) for end in (0, 1)]
        shaft = section(part={"profile": [[0, 0], *steps, [0, 72]]})
        per_length = math.pi * 1e6 * (100 * math.pi * MU0 * FIELD) ** 2 / 16
        self.assert_power(solve(model(shaft, 1e6, 50, UNIFORM)),
                          per_length * sum(3e-3 * (r / 1e3) ** 4 for r in radii))


class PoloidalCurrents(SectionTest):
    """A ring round a wire along the axis, which needs a wedge in 3D. It is a thin bar in the field
    I / (2 π R), so a length takes σ (ω B)² J / 8. J is Saint-Venant's constant of its square."""

    def assert_follows_the_formula(self, options, tolerance):
        wires = [{"shape": "path", "unit": "dm", "closed": True, "current": 125,
                  "points": [[0, 0, -1], [0, 0, 1], [x, y, 1], [x, y, -1]]}
                 for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
        case = model(section(part=ring(19, 21, -1, 1)), 1e6, 1e3, {"coils": wires})
        flux = MU0 * 500 / (2 * math.pi * 0.02)
        per_length = 1e6 * (2e3 * math.pi * flux) ** 2 * 0.140577 * 2e-3 ** 4 / 8
        self.assert_power(solve(case, options), per_length * 2 * math.pi * 0.02, tolerance)

    def test_with_small_cells(self):
        self.assert_follows_the_formula("--set mesh.size=0.4mm", 2e-3)

    def test_at_default_settings(self):
        self.assert_follows_the_formula("", 0.02)


class Sameness(SectionTest):
    @staticmethod
    def cone(axis):
        """It has no mirror across its axis, so a wrong sense would show."""
        angles = {"x": [0, 90, 0], "y": [-90, 0, 0], "z": [0, 0, 0]}[axis]
        part = {"profile": [[0, 0], [15, 0], [8, 20], [0, 20]], "rotation_angles": angles}
        coil = {"radius": 0.02, "center": [0.015 * (axis == name) for name in "xyz"],
                "current": 2000}
        metal = solid([[START, 5e-7], [1293.15, 1.5e-6]], 8000, 500, 20)
        return {"mesh": {**section(part=part), "axisymmetric": axis},
                "materials": {"metal": metal}, "regions": {"part": "metal"},
                "source": {"frequency": 1e4, "orientation": axis, "coils": [coil]},
                "heat": {"initial_temperature": START, "end_time": 2, "output_interval": 2}}

    @staticmethod
    def figures(path, axis):
        """The power, the rise, and the rise and the axial field at a point off the section."""
        def turned(values):
            return np.roll(values, "zxy".index(axis))

        point = "--point " + ",".join(map(str, turned([-0.006, 0.008, 0.012])))
        last = summary(path)["steps"][-1]
        field = probe(path, f"--field B {point}")
        return np.array([last["whole_power"], last["max_temperature"] - START,
                         probe(path, f"--field T {point}")["T"] - START,
                         *(complex(field[f"B{name}_re"], field[f"B{name}_im"])
                           for name in np.roll(list("xyz"), -"zxy".index(axis)))])

    def test_about_each_axis_and_on_two_ranks(self):
        found = {axis: self.figures(solve(self.cone(axis)), axis) for axis in "xyz"}
        for axis in "xy":
            np.testing.assert_allclose(found[axis], found["z"], rtol=1e-3)

        path = run("mpirun -n 2 eh-heat case.yaml out/source.h5 -o again.h5")
        np.testing.assert_allclose(self.figures(path, "z"), found["z"], rtol=1e-6)


# Sphere A, by Landau and Lifshitz, Electrodynamics of Continuous Media, § 59.
OMEGA = 2 * math.pi * 5e3
WAVENUMBER = cmath.sqrt(1j * OMEGA * MU0 * 1e6)


def moment_of_ball():
    """Its dipole moment over the field H [m³]."""
    x = WAVENUMBER * RADIUS
    return -2 * math.pi * RADIUS ** 3 * (1 - 3 / (x * cmath.tanh(x)) + 3 / x ** 2)


def electric_field_in_ball(r):
    """The azimuthal phasor on its equator."""
    x, y = WAVENUMBER * RADIUS, WAVENUMBER * r
    screening = 3 * x / cmath.sinh(x) * (y * cmath.cosh(y) - cmath.sinh(y)) / y ** 3
    return -1j * OMEGA * MU0 * FIELD * screening * r / 2


class Methods(SectionTest):
    def test_the_periodic_methods_on_one_rank_and_on_two(self):
        solve(sphere("A"))
        settled = "steady_state_tol: 1e-5, max_source_cycles: 20"
        for launcher, solver in (("", "method: frequency_domain"),
                                 ("", f"stepping: plain, {settled}"),
                                 ("mpirun -n 2", "method: time_domain")):
            with self.subTest(solver):
                path = solve_again(f"--set 'solver={{{solver}}}'", launcher)
                self.assert_power(path, SPHERES["A"][-1])
                row = probe(path, "--field E --point 0.015,0,0")
                self.assert_close(complex(row["Ey_re"], row["Ey_im"]),
                                  electric_field_in_ball(0.015), 5e-3)

    def test_a_static_field_in_a_permeable_ball(self):
        path = solve(sphere("B"), "--set solver.method=magnetostatic --set source.frequency=null")
        self.assert_close(probe(path, "--field B --point 0,0,0")["Bz"],
                          MU0 * FIELD * 3 * 50 / 52, 1e-3)

    def test_a_field_that_is_switched_on_soaks_into_a_ball(self):
        """B is a derivative of the solution, and the centre has the largest cells."""
        solver = "{method: transient, time_step: 1e-6, end_time: 1e-4, output_interval: 2e-5}"
        path = solve(sphere("A"), f"--set 'solver={solver}' --set source.frequency=null")
        rows = probe(path, "--field B --point 0,0,0 --history")[-5:]

        n = np.arange(1, 20)[:, None]
        times = 2e-5 * np.arange(1, 6) / (MU0 * 1e6 * RADIUS ** 2)
        series = 1 + 2 * ((-1) ** n * np.exp(-(n * math.pi) ** 2 * times)).sum(axis=0)
        np.testing.assert_allclose(rows["Bz"] / (MU0 * FIELD), series, atol=2.5e-3)

    def test_graphics_output_has_the_power_over_a_cycle(self):
        solve(sphere("A"), "--set 'solver={graphics_output: true, steps_per_cycle: 8}'")
        frames = [arrays for _, arrays in read_series("out/joule.fields-0.hdf.series")[-8:]]
        volumes = 2 * math.pi * frames[0]["centers"][:, 0] * frames[0]["Area"]
        self.assert_close(np.mean([arrays["q"] @ volumes for arrays in frames]),
                          SPHERES["A"][-1], 0.01)
        self.assertEqual(set(frames[-1]["conductivity"]), {0, 1e6})


def bessel_i(order, x):
    angles = (np.arange(100) + 0.5) * math.pi / 100
    return (np.exp(x * np.cos(angles)) * np.cos(order * angles)).mean()


def bessel_k(order, x):
    t = (np.arange(100) + 0.5) * 0.05
    return 0.05 * (np.exp(-x * np.cosh(t)) * np.cosh(order * t)).sum()


def returned_field(kind, radius):
    """What the walls of the air, a cylinder, add at the centre of a loop of 1 A in their middle
    [A/m]. The ends make a row of images, and the side a Fourier series in z."""
    wall, _, half = summary("out/mesh.h5")["bounds"]["max"]
    sign, order = {"pec": (-1, 1), "pmc": (1, 0)}[kind]
    ends = sum(sign ** n * radius ** 2 / math.hypot(radius, 2 * n * half) ** 3
               for n in range(1, 200))
    side = sum(k * bessel_i(1, k * radius) * bessel_k(order, k * wall) / bessel_i(order, k * wall)
               for k in (np.arange(1, 20) - order / 2) * math.pi / half)
    return ends + sign * side * radius / half


class Boundaries(SectionTest):
    """All other tests have an open boundary."""

    def test_a_loop_within_walls(self):
        """The field passes through a ball of radius a, which takes π σ (ω B)² a⁵ / 15. The next
        harmonic of a loop of radius b adds 5 (a / b)⁴ / 56, and hardly feels the walls."""
        radius = 2 * RADIUS
        case = {**sphere("A"), "source": {"frequency": "1 Hz", **loop(radius, 0)}}
        flux = MU0 * 500 / (2 * radius)
        in_free_space = math.pi * 1e6 * (2 * math.pi * flux) ** 2 * RADIUS ** 5 / 15
        for kind in "pec", "pmc":
            with self.subTest(kind):
                walls = [{"faces": "rest", "type": kind, "wall": True}]
                path = solve({**case, "boundaries": walls})
                returned = 2 * radius * returned_field(kind, radius)
                self.assertGreater(abs(returned), 0.01)
                self.assert_power(path, in_free_space * ((1 + returned) ** 2 + 5 / 56 / 16))

    def test_applied_faces_return_the_field_of_the_ball_alone(self):
        """To its dipole, which is a small loop, they are pmc walls."""
        path = solve({**sphere("A"), "boundaries": [{"faces": "rest", "type": "applied"}]})
        returned = moment_of_ball() * returned_field("pmc", 1e-4) / (math.pi * 1e-8)
        self.assertGreater(abs(returned.real), 2e-3)
        self.assert_close(summary(path)["intervals"][0]["whole_power"],
                          SPHERES["A"][-1] / abs(1 - returned) ** 2, 1e-3)

    def test_applied_faces_that_are_too_near_are_warned_of(self):
        path = solve({**sphere("B"), "boundaries": [{"faces": "rest", "type": "applied"}]})
        facts = summary(path)
        self.assertGreater(facts["intervals"][0]["whole_power"], 1.02 * SPHERES["B"][-1])
        self.assertIn("the applied faces are so near the parts", "".join(facts["warnings"]))


if __name__ == "__main__":
    unittest.main()
