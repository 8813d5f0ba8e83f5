"""TEAM problem 36: a steel billet, against the published curves in $EH_REFERENCE_DIR/team36."""
import json
import os
import pathlib
import shutil
import sys
import unittest

import numpy as np

from scratch import PROJECT, ScratchTest, run

TABLES = pathlib.Path(os.environ.get("EH_REFERENCE_DIR", ""), "team36").resolve()
CASE = """mesh:
  file: billet.geo
  unit: mm
  parameters: {radius: 30, length: 1000}
  axisymmetric: z
  symmetry: z
materials:
  steel:
    electrical_resistivity: {csv: resistivity.csv, units: [degC, ohm m]}
    permeability_curve: {csv: permeability.csv}
    curie_temperature: 770 degC
    curie_width: 20
    density: 7800
    specific_heat: {csv: specific_heat.csv, units: [degC, J/kg/K]}
    thermal_conductivity: {csv: thermal_conductivity.csv, units: [degC, W/m/K]}
regions: {billet: steel}
heat:
  initial_temperature: 25 degC
  end_time: 250
  output_interval: 5
  boundaries:
    - {faces: side, type: convection, coefficient: 7, ambient_temperature: 70 degC}
    - {faces: side, type: radiation, emissivity: 0.8, ambient_temperature: 70 degC}
    - {faces: ends, type: convection, coefficient: 7, ambient_temperature: 25 degC}
    - {faces: ends, type: radiation, emissivity: 0.8, ambient_temperature: 25 degC}
source:
  frequency: 2 kHz
  amplitude: rms
  coils: """


def read(name):
    return np.loadtxt(TABLES / f"{name}.csv", delimiter=",", skiprows=1)


def write_case():
    shutil.copy(PROJECT / "pipelines/examples/billet/billet.geo", ".")
    for name in "resistivity", "specific_heat", "thermal_conductivity":
        shutil.copyfile(TABLES / f"{name}.csv", f"{name}.csv")
    np.savetxt("permeability.csv", read("mu20") + [0, 1], "%g", ",", header="H,mu_r", comments="")

    # Twenty turns of 40 mm, over 1 m.
    turns = [{"shape": "racetrack", "inner_radius": "48 mm", "thickness": "20 mm",
              "length": "40 mm", "center": [0, 0, z], "current": 3500}
             for z in np.linspace(-0.48, 0.48, 20).tolist()]
    pathlib.Path("team36.yaml").write_text(CASE + json.dumps(turns))


def history(path, radius):
    """The times, and the temperatures in degC on the mid-plane."""
    rows = run(f"eh-post probe {path} --field T --history --point {radius},0,0").splitlines()
    table = np.loadtxt(rows, delimiter=",", skiprows=1)
    return table[:, 0], table[:, -1] - 273.15


class Team36(ScratchTest):
    def test_the_temperatures_from_100_s_on(self):
        """Earlier, the Curie front forms a band under each turn. The mid-plane lies between two
        bands, where the surface cools for a time. The published curve does not show that."""
        write_case()
        path = run("eh-run team36.yaml -o out")

        for place, radius in ("axis", 0), ("surface", 0.03):
            times, temperatures = history(path, radius)
            published = read(f"ref_T_{place}")
            late = published[published[:, 0] >= 100]
            self.assertGreater(len(late), 10)
            for time, expected in late:
                with self.subTest(place=place, time=time):
                    self.assert_close(np.interp(time, times, temperatures), expected, 0.02)


if __name__ == "__main__":
    if not os.environ.get("EH_REFERENCE_DIR"):
        sys.exit(77)
    unittest.main()
