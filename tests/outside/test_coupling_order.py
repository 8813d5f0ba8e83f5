"""The error of the coupling of field and heat: its size, its order, and the warnings about it."""
import functools
import math
import re
import subprocess
import tempfile
import unittest

import numpy as np

from round_parts import MU0, START, loops, ring, section, solid, write
from scratch import ScratchTest, run, summary

TEN_SECONDS = {"initial_temperature": START, "end_time": 10}

# A molybdenum rod, whose resistivity grows sixfold.
MOLYBDENUM = {
    "mesh": {**section(rod=ring(0, 5, -100, 100)), "symmetry": "z"},
    "materials": {"metal": solid([[START, 5.3e-8], [2773.15, 7.8e-7]], 10200, 280, 120)},
    "regions": {"rod": "metal"}, "source": loops(2e5, 4, 0.01, 0.018, 650), "heat": TEN_SECONDS}

# A short piece of it on a coarse mesh, for the tests that compare many runs.
STUB = {**MOLYBDENUM,
        "mesh": {**section(rod=ring(0, 5, -20, 20)), "symmetry": "z", "accuracy": "draft"},
        "source": loops(5e4, 2, 0.012, 0.012, 1800)}

# A titanium rod beside a cooled ring, which conducts 30 to 70 times better.
SHIELDED = {
    "mesh": section(rod=ring(0, 15, -30, 30), shield=ring(17, 30, 22, 26)),
    "materials": {
        "metal": solid([[START, 0.48e-6], [1073.15, 1.6e-6], [1873.15, 1.7e-6]], 4500, 600, 20),
        "copper": {"electrical_conductivity": 5.8e7}},
    "regions": {"rod": "metal", "shield": {"material": "copper", "thermal": False}},
    "source": loops(3e4, 4, 0.022, 0.027, 900), "heat": TEN_SECONDS}

# A pin far from a block, which takes 200,000 times its power and gets 14 times as hot.
PIN = {
    "mesh": section(pin=ring(0, 1, 200, 203), block=ring(0, 30, -30, 30)),
    "materials": {"varying": solid([[START, 1e-7], [START + 100, 6e-7]], 2000, 500, 400),
                  "constant": solid(1e-5, 2000, 500, 400)},
    "regions": {"pin": "varying", "block": "constant"},
    "source": {"frequency": 1e3, "uniform_strength": 1e5},
    "heat": {"initial_temperature": START, "end_time": 100, "output_interval": 100}}

CASES = {"molybdenum": MOLYBDENUM, "stub": STUB, "shielded": SHIELDED, "pin": PIN}
MESHES = tempfile.TemporaryDirectory()


def tearDownModule():
    MESHES.cleanup()


@functools.cache
def inputs(name):
    """The case and its source file. All runs of a case share one mesh."""
    stem = f"{MESHES.name}/{name}"
    write(CASES[name], f"{stem}.yaml")
    run(f"eh-mesh {stem}.yaml -o {stem}.mesh.h5 | eh-source {stem}.yaml - -o {stem}.h5")
    return f"{stem}.yaml {stem}.h5"


def heat_command(name, **keys):
    options = " ".join(f"--set heat.{key}={value}" for key, value in keys.items())
    return f"eh-heat {inputs(name)} -o heat.h5 {options}"


@functools.cache
def heated(name, **keys):
    return summary(run(heat_command(name, **keys)))


def converged(name):
    return heated(name, tolerance=3e-6 if name == "stub" else 1e-5)


def rises(facts, kind="max"):
    """At each output time after the start."""
    return np.array([step[f"{kind}_temperature"] - START for step in facts["steps"][1:]])


def worst_error(facts, reference):
    return max(abs(rises(facts, kind) / rises(reference, kind) - 1).max()
               for kind in ("max", "mean"))


class DefaultCoupling(ScratchTest):
    def assert_is_right(self, name, peak):
        """`peak` is the limit of the lagged scheme on a wedge of tetrahedra."""
        facts = heated(name)
        self.assertEqual(facts["warnings"], [])
        self.assertLessEqual(facts["field_solves"], 40)
        self.assertTrue(facts["peak_is_stored"])
        self.assertLess(worst_error(facts, converged(name)), 3e-3)
        self.assert_close(rises(facts)[-1], peak - START, 0.01)

    def test_a_resistivity_that_grows_sixfold(self):
        self.assert_is_right("molybdenum", 1314)

    def test_a_rod_beside_a_copper_ring(self):
        self.assert_is_right("shielded", 759)

    def test_the_error_falls_with_the_square_of_the_field_solves(self):
        """All runs take the same short steps, so only the coupling differs."""
        *runs, limit = [heated("stub", tolerance=tolerance, time_step=0.025,
                               output_interval=10) for tolerance in (1e-4, 1e-5, 1e-6, 1e-8)]
        solves = [facts["field_solves"] for facts in runs]
        errors = [worst_error(facts, limit) for facts in runs]
        order = -np.polyfit(np.log(solves), np.log(errors), 1)[0]
        self.assertAlmostEqual(order, 2, delta=0.25, msg=f"{errors} after {solves} solves")

    def test_an_extended_run_is_as_good_as_an_unbroken_one(self):
        """Its first end shifts the later field solves. The default tolerance is 1e-4."""
        run(heat_command("stub", end_time=4, output_interval=1))
        log = run(heat_command("stub", output_interval=1) + " --resume 2>&1")
        self.assertIn("at t = 4 s", log)
        unbroken = worst_error(heated("stub"), converged("stub"))
        self.assertLess(worst_error(summary("heat.h5"), converged("stub")), unbroken + 1e-4)

    def test_a_killed_run_ends_as_an_unbroken_one(self):
        """The rest of the log overfills the pipe, so the run cannot end before it is killed."""
        command = heat_command("stub", tolerance=3e-6)
        with subprocess.Popen([*command.split(), "--set", "heat.checkpoint_interval=0"],
                              stderr=subprocess.PIPE, bufsize=0, pipesize=4096) as process:
            next(line for line in process.stderr if b"field solve 20," in line)
            process.kill()
        self.assertFalse(summary("heat.h5.checkpoint")["finished"])

        self.assertNotIn("field solve 1,", run(f"{command} --resume 2>&1"))
        self.assertLess(worst_error(summary("heat.h5"), converged("stub")), 3e-6)


class SmallRegion(ScratchTest):
    """The field passes through the pin, so its mean heat is q = (ω B a)² / (16 ρ). With
    ρ = ρ0 (1 + α θ), its rise θ follows θ + α θ² / 2 = q0 t / c."""
    ALPHA = 0.05
    UNCHANGED = (2e3 * math.pi * MU0 * 1e5 * 1e-3) ** 2 / 16e-7 * 100 / 1e6
    RISE = (math.sqrt(1 + 2 * ALPHA * UNCHANGED) - 1) / ALPHA

    def rise(self, **keys):
        return heated("pin", **keys)["steps"][-1]["regions"]["pin"]["mean_temperature"] - START

    def test_its_change_is_followed_by_default(self):
        self.assert_close(self.rise(), self.RISE, 3e-3)

    def test_its_change_meets_the_threshold(self):
        """Its power is then too high by half of the threshold, in the mean."""
        self.assert_close(self.rise(matl_change_threshold=0.04), self.RISE, 0.02)

    def test_its_lag_is_warned_of(self):
        facts = heated("pin", matl_change_threshold=10)
        self.assert_close(self.rise(matl_change_threshold=10), self.UNCHANGED, 1e-3)
        self.assertIsNotNone(estimated_lag(facts))


def estimated_lag(facts):
    found = re.search(r"lags behind .* about ([\d.]+)%", "\n".join(facts["warnings"]))
    return found and float(found[1]) / 100


class LaggedCoupling(ScratchTest):
    def lag(self, name, threshold):
        """What it costs of the final rise, and the warning's estimate."""
        facts = heated(name, matl_change_threshold=threshold)
        return abs(rises(facts)[-1] / rises(converged(name))[-1] - 1), estimated_lag(facts)

    def test_the_warning_gives_about_the_cost(self):
        for name, threshold in ("stub", 0.3), ("shielded", 10):
            with self.subTest(name=name, threshold=threshold):
                cost, estimate = self.lag(name, threshold)
                self.assertGreater(cost, 0.03)
                self.assert_close(estimate, cost, 0.25)

    def test_a_cost_of_a_little_over_a_hundredth_is_warned_of(self):
        cost, estimate = self.lag("stub", 0.052)
        self.assertGreater(cost, 0.0125)
        self.assertIsNotNone(estimate, f"the lag costs {cost:.2%}")

    def test_a_small_cost_is_not(self):
        cost, estimate = self.lag("stub", 0.015)
        self.assertLess(cost, 0.006)
        self.assertIsNone(estimate)


class Pulse(ScratchTest):
    BAR = {"mesh": {**section(bar=ring(0, 10, -30, 30)), "symmetry": "z"},
           "materials": {"metal": solid(7e-7, 7850, 460, 45)}, "regions": {"bar": "metal"},
           "source": loops(1e4, 5, 0.025, 0.05, 2e4),
           "heat": {"initial_temperature": START, "end_time": 0.05}}

    def assert_is_never_cold(self, options):
        write(self.BAR)
        facts = summary(run(f"eh-run case.yaml -o out {options}"))
        self.assertGreater(rises(facts)[-1], 300)
        self.assertGreater((rises(facts, "min") / rises(facts)).min(), -1e-3)

        rows = run("eh-post probe out/heat.h5 --field T --line 0,0,0.029:0.0099,0,0").splitlines()
        between_nodes = np.loadtxt(rows, delimiter=",", skiprows=1)[:, -1]
        self.assertGreater(between_nodes.min() - START, -1e-3 * rises(facts)[-1])

    def test_a_section_that_is_only_heated_is_never_cold(self):
        self.assert_is_never_cold("")

    def test_nor_is_a_coarse_mesh_in_three_dimensions(self):
        self.assert_is_never_cold("--set mesh.axisymmetric=null --set 'mesh.symmetry=[x, y, z]' "
                                  "--set mesh.accuracy=draft")

    def test_tables_that_are_left_between_output_times_are_warned_of(self):
        def table(value):
            return {"table": [[273, value], [500, 1.01 * value]]}

        metal = solid(table(7e-7), 7850, table(460), 45)
        spray = {"faces": "surface", "type": "convection", "coefficient": table(5000),
                 "ambient_temperature": START}
        write({**self.BAR, "materials": {"metal": metal},
               "source": {**loops(1e4, 5, 0.025, 0.05, [2e4, 0]), "times": 0.05},
               "heat": {**TEN_SECONDS, "output_interval": 10, "boundaries": [spray]}})
        facts = summary(run("eh-run case.yaml -o out --set mesh.accuracy=draft"))
        self.assertLess(START + rises(facts).max(), 500)

        for key in "electrical_resistivity", "specific_heat", "coefficient":
            with self.subTest(key):
                warning, = [text for text in facts["warnings"] if key in text]
                highest = float(re.search(r"temperature from \S+ to (\S+) K", warning)[1])
                self.assert_close(highest, facts["peak_temperature"], 1e-3)


if __name__ == "__main__":
    unittest.main()
