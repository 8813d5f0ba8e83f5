"""The summary speaks of the whole part and of its hottest moment."""
import csv
import io
import pathlib
import shutil
import unittest

import h5py

from scratch import PROJECT, ScratchTest, run, shell, summary

BAR = """
mesh: {file: bar.geo, unit: mm, air: auto, axisymmetric: z}
materials:
  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: 500, thermal_conductivity: 20}
regions: {bar: metal}
source:
  frequency: 10 kHz
  coils: [{radius: 20 mm, center: [0, 0, -25 mm], current: 3000}]
"""
PULSE = ("--set source.times=[1] --set source.coils.0.current=[3000,0] "
         "--set 'heat={initial_temperature: 20 degC, end_time: 4, output_times: [4]}'")


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def temperatures(options):
    return [float(row["T"]) for row in rows(run(f"eh-post probe out/heat.h5 -f T {options}"))]


class Summary(ScratchTest):
    def setUp(self):
        super().setUp()
        shutil.copy(PROJECT / "pipelines/sweep/bar.geo", ".")
        pathlib.Path("case.yaml").write_text(BAR)

    def region(self, options=""):
        return summary(run(f"eh-run case.yaml -o out {options}"))["intervals"][0]["regions"]["bar"]

    def test_the_whole_force_is_the_sum_of_the_images(self):
        turned = self.region()
        self.assertNotEqual(turned["force"][0], 0)
        self.assertEqual(turned["whole_force"][:2], [0, 0])
        self.assert_close(turned["whole_force"][2], 720 * turned["force"][2], 1e-12)

        text = run("eh-post summary out/joule.h5")
        self.assertEqual(text.split()[:3], ["power", f"{turned['whole_power']:.6g}", "W"])
        self.assertIn(f"force (0, 0, {turned['whole_force'][2]:.4g}) N", text)
        self.assertNotIn(f"{turned['power']:.6g}", text)
        row = rows(run("eh-post summary --csv out/joule.h5"))[0]
        self.assert_close(float(row["bar.whole_force_z"]), turned["whole_force"][2], 1e-9)
        page = pathlib.Path(run("eh-post report out/joule.h5")).read_text()
        self.assertIn(f">{turned['whole_force'][2]:.6g}<", page)

        quarter = self.region("--set mesh.axisymmetric=null --set 'mesh.symmetry=[x, y]'")
        self.assertEqual(quarter["whole_force"][:2], [0, 0])
        self.assert_close(quarter["whole_force"][2], turned["whole_force"][2], 0.01)
        middle = self.region("--set mesh.symmetry=z --set source.coils.0.center=null")
        self.assertEqual(middle["whole_force"], [0, 0, 0])

    def test_the_peak_of_a_pulse_is_at_its_end_and_under_the_coil(self):
        facts = summary(run(f"eh-run case.yaml -o out {PULSE}"))
        self.assertEqual((facts["peak_time"], facts["peak_is_stored"], facts["peak_region"]),
                         (1, False, "bar"))
        self.assertAlmostEqual(facts["peak_position"][0], 0.01, delta=1e-3)
        self.assertAlmostEqual(facts["peak_position"][2], -0.025, delta=0.005)

        place = ",".join(map(str, facts["peak_position"]))
        for time in "peak", "1":
            self.assert_close(temperatures(f"--time {time} --point {place}")[0],
                              facts["peak_temperature"], 1e-8)
        with h5py.File(run("eh-post vtk out/heat.h5 --time peak")) as file:
            self.assert_close(file["VTKHDF/PointData/T"][:].max(), facts["peak_temperature"], 1e-12)
        row = rows(run("eh-post summary --csv out/heat.h5"))[0]
        self.assertEqual(float(row["peak_time"]), 1)
        self.assertAlmostEqual(float(row["peak_position_z"]), facts["peak_position"][2])

        done = shell("eh-post probe out/heat.h5 -f q --time peak --point 0,0,0")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("add that time to heat.output_times", done.stderr)

    def test_the_range_of_the_current_covers_the_times_between_the_outputs(self):
        """A rising resistivity takes the same power from a falling current."""
        case = ("eh-run case.yaml -o out --set source.times=[1] --set source.power=[2e4,0] "
                "--set 'materials.metal.electrical_conductivity={table: [[290,4e6],[3000,1e6]]}' "
                "--set 'heat={initial_temperature: 300, end_time: 2, output_times: [%s]}'")
        late = summary(run(case % "0.9999, 2"))["steps"][1]["coils"][0]["current"]
        facts = summary(run(case % "2"))
        least, most = (end["coils"][0]["current"] for end in facts["source_range"])
        self.assert_close(least, late, 3e-3)
        self.assert_close(most, facts["steps"][0]["coils"][0]["current"], 1e-9)
        self.assertLess(least, 0.98 * most)
        self.assert_close(facts["source_range"][1]["whole_power"], 2e4, 1e-6)
        self.assertIn(f"{least:.6g} to {most:.6g} A", run("eh-post summary out/heat.h5"))

    def test_a_check_reads_the_curves_of_the_boundaries(self):
        done = shell(f"eh-run case.yaml --check {PULSE} --set 'heat.boundaries=[{{faces: surface, "
                     "type: flux, flux: 1, factor: {table: [[1, 0], [1, 1]]}}]'")
        self.assertIn("1 comes twice", done.stderr)

    def test_no_point_is_outside_the_range_of_the_nodes(self):
        """With hot corners and cold midsides, a triangle's middle would be far below both."""
        run(f"eh-run case.yaml -o out {PULSE}")
        with h5py.File("out/heat.h5", "r+") as file:
            file["states/1/temperature"][:] = 900
            file["states/1/edge_temperature"][:] = 300
        self.assertEqual(min(temperatures("--line 0,0,-0.03:0.0099,0,0.03")), 300)

    def test_temperatures_are_shown_in_the_scale_of_the_case(self):
        for start, unit in ("20 degC", "°C"), ("68 degF", "K"), ("293.15 K", "K"), ("20 °C", "°C"):
            run(f"eh-run case.yaml -o out {PULSE} --set 'heat.initial_temperature={start}'")
            self.assertEqual(run("eh-post summary out/heat.h5").split()[3], unit)

        peak = summary("out/heat.h5")["peak_temperature"]
        self.assertRegex(run("eh-post summary out/heat.h5"),
                         rf"^peak temperature +{peak - 273.15:.1f} °C at 1 s .* in bar at r = ")
        self.assertIn(f"{peak:.1f} K", run("eh-post summary out/heat.h5 --kelvin"))
        self.assertIn(f"{peak - 273.15:.1f} °C", run("cat $(eh-post report out/heat.h5)"))
        self.assertEqual(shell("eh-post summary out/heat.h5 --json --celsius").returncode, 2)

    def test_a_file_of_version_1_has_its_peak_at_a_stored_time(self):
        path = PROJECT / "tests/data/stored/1/heat.h5"
        facts = summary(f"'{path}'")
        self.assertEqual(facts["peak_time"], facts["steps"][-1]["time"])
        self.assertRegex(run(f"eh-post summary '{path}'"), r"^peak temperature +[\d.]+ K")
        run(f"eh-post report '{path}' --time peak")


if __name__ == "__main__":
    unittest.main()
