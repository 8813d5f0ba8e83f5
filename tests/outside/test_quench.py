"""Heat with no source, against the series for a quenched sphere and a quenched slab."""
import math
import pathlib
import shutil
import unittest

import h5py

from scratch import PROJECT, ScratchTest, run, shell, summary

# With a radius or a thickness of 20 mm the Biot number is 1, and 40 s is a Fourier number of 0.5.
CASE = """
mesh: {file: sphere.geo, unit: mm, axisymmetric: z}
materials:
  metal: {density: 8000, specific_heat: 500, thermal_conductivity: 20}
regions: {ball: metal}
heat:
  initial_temperature: 820 degC
  end_time: 40
  output_interval: 10
  boundaries:
    - {faces: surface, type: convection, coefficient: 1000, ambient_temperature: 20 degC}
"""
SPHERE = 'SetFactory("OpenCASCADE");\nSphere(1) = {0, 0, 0, 20};\nPhysical Volume("ball") = {1};\n'
SLAB = ("--set 'mesh={file: slab.geo, unit: mm, parameters: {cells: 2, n: 20}}' "
        "--set 'regions={bar: metal}' --set heat.boundaries.0.faces=far")
BATH, DROP = 293.15, 800


def sphere(fraction, fourier=0.5):
    """At a Biot number of 1 the roots of 1 - z cot z = Bi are the odd multiples of pi / 2."""
    roots = [(n + 0.5) * math.pi for n in range(20)]
    fraction = max(fraction, 1e-9)
    return BATH + DROP * sum(2 * math.sin(z) / z * math.exp(-z * z * fourier)
                             * math.sin(z * fraction) / (z * fraction) for z in roots)


def slab(fraction, fourier=0.5):
    """The roots of z tan z = 1, by fixed-point iteration."""
    total = 0
    for n in range(20):
        z = n * math.pi + 1
        for _ in range(100):
            z = n * math.pi + math.atan(1 / z)
        total += (4 * math.sin(z) / (2 * z + math.sin(2 * z)) * math.exp(-z * z * fourier)
                  * math.cos(z * fraction))
    return BATH + DROP * total


class Quench(ScratchTest):
    def setUp(self):
        super().setUp()
        shutil.copy("case.yaml", "driven.yaml")
        shutil.copy(PROJECT / "tests/data/slab.geo", ".")
        pathlib.Path("case.yaml").write_text(CASE)
        pathlib.Path("sphere.geo").write_text(SPHERE)

    def quench(self, options=""):
        facts = summary(run(f"eh-run case.yaml -o out {options}"))
        self.assertNotRegex(" ".join(facts["warnings"]), "source|conducts|skin|field")
        return facts

    def assert_follows(self, facts, series, tolerance):
        """The tolerance is a fraction of the whole drop."""
        last = facts["steps"][-1]
        self.assertAlmostEqual(last["max_temperature"], series(0), delta=tolerance * DROP)
        self.assertAlmostEqual(last["min_temperature"], series(1), delta=tolerance * DROP)
        self.assertEqual((facts["field_solves"], facts["energy"]["joule"]), (0, 0))

    def test_a_sphere_follows_its_series_however_it_is_cut(self):
        for mesh, tolerance in (("axisymmetric: z", 0.0005),
                                ("air: auto, wedge: 30, accuracy: fine", 0.002),
                                ("air: auto, symmetry: [x, y, z]", 0.002), ("air: auto", 0.002)):
            with self.subTest(mesh):
                facts = self.quench(f"--set 'mesh={{file: sphere.geo, unit: mm, {mesh}}}' "
                                    "--set regions.air=vacuum")
                self.assert_follows(facts, sphere, tolerance)
        self.assertEqual(list(summary("out/mesh.h5")["regions"]), ["ball"])

    def test_a_slab_of_hexahedra_follows_its_series(self):
        self.assert_follows(self.quench(SLAB), slab, 0.001)
        with h5py.File("out/heat.h5") as file:
            self.assertEqual(file["solids/cells"].shape, (180, 8))

    def test_a_steady_slab_carries_its_flux(self):
        facts = self.quench(f"{SLAB} --set heat.steady=true --set heat.end_time=null "
                            "--set heat.output_interval=null "
                            "--set 'heat.boundaries.1={faces: near, type: flux, flux: 1e5}'")
        self.assert_close(facts["peak_temperature"], BATH + 1e5 * (1 / 1000 + 0.02 / 20), 1e-6)
        self.assertEqual((facts["peak_position"][0], facts["peak_region"]), (0, "bar"))

    def test_the_stages_run_apart_and_resume_on_two_ranks(self):
        run("eh-run case.yaml --check && eh-mesh case.yaml -o m.h5 && "
            "eh-source case.yaml m.h5 --check && eh-source case.yaml m.h5 -o s.h5 && "
            "eh-heat case.yaml s.h5 --check && "
            "eh-heat case.yaml s.h5 --set heat.end_time=20 -o h.h5")
        log = run("mpirun -n 2 eh-heat case.yaml s.h5 --resume -o h.h5 2>&1")
        self.assertIn("resuming h.h5 at t = 20 s", log)
        self.assert_follows(summary("h.h5"), sphere, 0.001)
        self.assertIn('"source" is missing', shell("eh-solve case.yaml s.h5").stderr)
        self.assertIn("no mesh for the field; rerun eh-mesh",
                      shell("eh-source case.yaml m.h5 --set 'source={frequency: 50}'").stderr)

    def test_every_command_of_eh_post_takes_it(self):
        self.quench()
        text = run("eh-post summary out/heat.h5")
        self.assertIn("820.0 °C at the start", text.splitlines()[0])
        self.assertNotIn("power", text)
        row = run("eh-post probe out/heat.h5 -f T --point 0,1cm,0").splitlines()[1]
        self.assertAlmostEqual(float(row.split(",")[-1]), sphere(0.5), delta=0.001 * DROP)

        for line in "plot", "plot --history", "vtk --whole", "summary --csv", "report":
            done = shell(f"eh-post {line} out/heat.h5")
            self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertNotIn("Flux density", pathlib.Path("heat.html").read_text())
        for line in "probe -f B --point 0,0,0", "vtk --mesh field", "plot --history --y power":
            self.assertIn("has no source", shell(f"eh-post {line} out/heat.h5").stderr)

    def test_a_driven_case_keeps_its_mirrors_when_it_loses_its_source(self):
        shutil.copy("driven.yaml", "case.yaml")
        self.assertIn('"source" is missing', shell("eh-run case.yaml --set source=null").stderr)
        facts = self.quench("--set source=null --set solver.method=transient "
                            "--set 'regions.ball={material: metal, skin: impedance}' "
                            "--set 'heat={initial_temperature: 1093.15, end_time: 40}' "
                            "--set 'heat.boundaries=[{faces: rest, type: convection, "
                            "coefficient: 1000, ambient_temperature: 293.15}]'")
        self.assert_follows(facts, sphere, 0.02)


if __name__ == "__main__":
    unittest.main()
