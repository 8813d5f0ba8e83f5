"""TEAM problem 28: an aluminium disc floats above two coils.

The expected figures come from an independent, model-written solver of coupled rings. The measured
height is 11.3 mm (Karl, Fetzer, Kurz, Lehner and Rucker).
"""
import math
import pathlib
import unittest

from scratch import ScratchTest, run, summary

WEIGHT = 0.107 * 9.81
CASE = """mesh:
  unit: mm
  axisymmetric: z
  solids: {disc: {profile: [[0, 0], [65, 0], [65, 3], [0, 3]]}}
materials: {aluminium: {electrical_conductivity: 3.4e7}}
regions: {disc: aluminium}
source:
  frequency: 50
  coils:
    - {shape: racetrack, inner_radius: 27 mm, thickness: 28 mm, length: 52 mm,
       center: [0, 0, -26 mm], current: 19200}
    - {shape: racetrack, inner_radius: 80 mm, thickness: 15 mm, length: 52 mm,
       center: [0, 0, -26 mm], current: -11520}
"""


def lift_and_power(height):
    """Of the whole disc in N and W, with its underside at `height` in m."""
    move = f"--set 'mesh.solids.disc.move=[0, 0, {height}]'"
    figures = summary(run(f"eh-run team28.yaml -o out {move}"))
    interval, = figures["intervals"]
    factor = figures["symmetry_factor"]
    return factor * interval["regions"]["disc"]["force"][2], factor * interval["power"]


class Team28(ScratchTest):
    def setUp(self):
        super().setUp()
        pathlib.Path("team28.yaml").write_text(CASE)

    def test_the_lift_and_the_power_at_rest(self):
        lift, power = lift_and_power(3.8e-3)
        self.assert_close(lift, 3.289, 1e-3)
        self.assert_close(power, 37.91, 1e-3)

    def test_the_height_at_which_the_disc_floats(self):
        def excess(height):
            return math.log(lift_and_power(height)[0] / WEIGHT)

        # The secant method. The lift falls almost exponentially with the height.
        heights = [9e-3, 13e-3]
        excesses = [excess(height) for height in heights]
        for _ in range(2):
            slope = (excesses[-1] - excesses[-2]) / (heights[-1] - heights[-2])
            heights.append(heights[-1] - excesses[-1] / slope)
            excesses.append(excess(heights[-1]))

        self.assertLess(abs(excesses[-1]), 1e-3)
        self.assert_close(heights[-1], 11.06e-3, 2e-3)


if __name__ == "__main__":
    unittest.main()
