"""Truchas's test em2, whose field lags its materials, on the meshes in $EH_REFERENCE_DIR."""
import os
import pathlib
import sys
import unittest

from round_parts import write
from scratch import ScratchTest, run, summary

MESHES = pathlib.Path(os.environ.get("EH_REFERENCE_DIR", ""), "truchas/em1").resolve()
START = 301
CONDUCTOR = {
    "electrical_conductivity": {"polynomial": [2500, 0, 0, 0, 7.5e-5], "about": 300},
    "relative_permeability": {"polynomial": [2, -0.04, 6e-4, -4e-6, 1e-8], "about": 300},
    "density": 200, "specific_heat": 150, "thermal_conductivity": 0.1}
CASE = {
    "mesh": {"file": str(MESHES / "em-qcyl-tet.gen"), "unit": "cm"},
    "heat_mesh": {"file": str(MESHES / "em-qcyl-hex-void.gen"), "unit": "cm"},
    "materials": {"conductor": CONDUCTOR},
    "regions": {"10": "vacuum", "11": "conductor", "12": "conductor"},
    "source": {"frequency": 500, "uniform_strength": 2.3e4},
    "boundaries": [{"faces": 1, "type": "applied"}, {"faces": 2, "type": "pec"},
                   {"faces": "rest", "type": "pmc"}],
    "solver": {"time_scheme": "trapezoid", "steps_per_cycle": 12, "steady_state_tol": 0.1,
               "max_source_cycles": 4},
    "heat": {"initial_temperature": START, "end_time": 100, "time_step": 5, "output_interval": 50,
             "matl_change_threshold": 0.6}}


class Em2(ScratchTest):
    def test_the_field_is_solved_three_times_and_the_rise_is_truchas_s(self):
        """The figures are those of Truchas 2e9a1cd2. Its first steps lose 4 K, and it takes other
        steps, so that it solves the field at 23.75 and 82 s in place of 20 and 80 s."""
        write(CASE)
        facts = summary(run("eh-run case.yaml -o out"))
        self.assertEqual(facts["field_solves"], 3)

        first, second, last = facts["steps"]
        self.assert_close(first["power"], 1.654222, 1e-5)
        self.assert_close(second["power"], 1.037000, 0.03)
        self.assert_close(last["power"], 1.178827, 0.03)
        self.assert_close(last["mean_temperature"] - START, 76.51, 0.03)


if __name__ == "__main__":
    if not os.environ.get("EH_REFERENCE_DIR"):
        sys.exit(77)
    unittest.main()
