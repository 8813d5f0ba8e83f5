"""VTK's own reader opens the exports and finds the same figures."""
import json
import math
import pathlib
import shutil
import unittest

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOHDF import vtkHDFReader

from scratch import PROJECT, ScratchTest, run, summary


def read(path):
    """The arrays of a file by name, with its points and VTK's own cell volumes and centres."""
    reader = vtkHDFReader()
    assert reader.CanReadFile(str(path))
    reader.SetFileName(str(path))
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    arrays = {data.GetArrayName(i): vtk_to_numpy(data.GetArray(i)).copy()
              for data in (grid.GetCellData(), grid.GetPointData())
              for i in range(data.GetNumberOfArrays())}

    centers = vtkCellCenters()
    centers.SetInputData(grid)
    centers.Update()
    return {**arrays, "points": vtk_to_numpy(grid.GetPoints().GetData()).copy(),
            "centers": vtk_to_numpy(centers.GetOutput().GetPoints().GetData()).copy()}


def read_series(path):
    listing = json.loads(pathlib.Path(path).read_text())
    assert listing["file-series-version"] == "1.0"
    return [(frame["time"], read(pathlib.Path(path).parent / frame["name"]))
            for frame in listing["files"]]


def power(arrays):
    return (arrays["q"] * arrays["Volume"]).sum()


class Export(ScratchTest):
    def test_the_export_has_the_total_power(self):
        arrays = read(run("eh-run case.yaml -o out | eh-post vtk -"))
        self.assert_close(power(arrays), summary("out/joule.h5")["intervals"][0]["power"], 1e-12)
        self.assertGreater(arrays["Volume"].min(), 0)
        self.assertEqual(set(arrays["region"][arrays["q"] > 0]), {1})
        self.assertEqual(arrays["B_re"].shape, (len(arrays["q"]), 3))

    def test_a_series_has_each_interval(self):
        run("eh-run case.yaml -o out --set 'source.times=[5, 8]' "
            "--set 'source.coils.0.current=[500, 0, 900]'")
        frames = read_series(run("eh-post vtk out/joule.h5 --series -o out/all.hdf"))
        self.assertEqual([time for time, _ in frames], [0, 5, 8])
        for (_, arrays), interval in zip(frames, summary("out/joule.h5")["intervals"]):
            self.assert_close(power(arrays), interval["power"], 1e-12)

    def test_a_heating_run_exports_its_temperatures_on_cells_of_any_shape(self):
        run(f"cp '{PROJECT}'/tests/data/slab.* .")
        for cells in range(3):
            run(f"eh-run slab.yaml -o out --set solver.method=time_domain "
                f"--set heat_mesh.parameters.cells={cells}")
            frames = read_series(run("eh-post vtk out/heat.h5 -o heat.hdf.series"))
            steps = summary("out/heat.h5")["steps"]
            self.assertEqual([time for time, _ in frames], [step["time"] for step in steps])
            arrays = frames[-1][1]
            self.assertGreater(arrays["Volume"].min(), 0)
            self.assert_close(arrays["T"].max(), steps[-1]["max_temperature"], 1e-12)
            self.assert_close(power(arrays), steps[-1]["power"], 1e-9)
        for line in ("eh-post vtk out/heat.h5 --mesh field",
                     "eh-solve slab.yaml out/source.h5 | eh-post vtk - --mesh heat"):
            self.assert_close(power(read(run(line))), steps[-1]["power"], 1e-9)

    def test_graphics_output_has_the_steps_of_the_cycle_average(self):
        for options in ("-n 2", "--set solver.stepping=plain"):
            run("eh-run case.yaml -o out --set 'solver={graphics_output: true, steps_per_cycle: 6}'"
                f" {options}")
            interval = summary("out/joule.h5")["intervals"][0]
            frames = read_series("out/joule.fields-0.hdf.series")
            self.assertEqual(len(frames), 6 * len(interval["cycles"]) + 1)
            self.assert_close(frames[6][0], 1e-3, 1e-12)
            powers = [power(arrays) for _, arrays in frames[-7:]]
            self.assert_close((sum(powers) - (powers[0] + powers[-1]) / 2) / 6,
                              interval["power"], 1e-8)
            arrays = frames[-1][1]
            self.assertEqual(set(arrays["conductivity"]), {0, 1e6})
            self.assertLessEqual({"E", "B", "permeability", "permittivity"}, set(arrays))


class WholeExport(ScratchTest):
    """A poor conductor in a uniform field along z, where B = μ0 H and J = -i σ ω B × r / 2."""
    FLUX, SIGMA, OMEGA = 4e-7 * math.pi * 1e4, 1e6, 2 * math.pi
    VOLUME = math.pi * 0.01**2 * 0.06

    def solve(self, mesh, options=""):
        shutil.copy(PROJECT / "pipelines/sweep/bar.geo", ".")
        return run(f"eh-run case.yaml -o out --set 'mesh={{file: bar.geo, unit: mm, air: auto, "
                   f"{mesh}}}' --set boundaries=null --set 'regions={{bar: metal}}' "
                   f"--set 'source={{frequency: 1, uniform_strength: 1e4}}' {options}")

    def assert_is_the_bar(self, arrays, tolerance):
        bar = arrays["region"] == 1
        self.assertGreater(arrays["Volume"][bar].min(), 0)
        self.assert_close(arrays["Volume"][bar].sum(), self.VOLUME, tolerance)
        middle = numpy.average(arrays["centers"][bar], axis=0, weights=arrays["Volume"][bar])
        self.assertLess(abs(middle).max(), 1e-5)
        self.assertEqual(len(numpy.unique(arrays["points"].round(10), axis=0)),
                         len(arrays["points"]))

    def test_every_sector_unfolds_with_the_signs_of_its_fields(self):
        """VTK measures a curved cell by flat pieces, which miss a little of it."""
        for mesh, tolerance in (("axisymmetric: z", 0.002), ("axisymmetric: z, symmetry: z", 0.002),
                                ("symmetry: [x, y, z], accuracy: draft", 0.03),
                                ("wedge: {angle: 30, start: 10}, symmetry: z", 0.02)):
            with self.subTest(mesh):
                arrays = read(run(f"eh-post vtk {self.solve(mesh)} --whole"))
                self.assert_is_the_bar(arrays, tolerance)
                self.assertGreater(arrays["Volume"].min(), 0)
                whole = summary("out/joule.h5")["intervals"][0]["whole_power"]
                self.assert_close(power(arrays), whole, 2 * tolerance)

                bar = arrays["region"] == 1
                current = numpy.cross(arrays["centers"][bar], [0, 0, self.FLUX])
                current *= self.SIGMA * self.OMEGA / 2
                self.assertLess(abs(arrays["B_re"] - [0, 0, self.FLUX]).max(), 0.001 * self.FLUX)
                self.assertLess(abs(arrays["J_im"][bar] - current).max(), 0.02 * current.max())

    def test_a_series_and_a_mesh_unfold_too(self):
        self.solve("axisymmetric: z, symmetry: z",
                   "--set 'heat={initial_temperature: 300, end_time: 2, output_interval: 1}'")
        frames = read_series(run("eh-post vtk out/heat.h5 --whole --series"))
        for (_, arrays), step in zip(frames, summary("out/heat.h5")["steps"], strict=True):
            self.assert_is_the_bar(arrays, 0.002)
            self.assertEqual(len(arrays["T"]), len(arrays["points"]))
            self.assert_close(arrays["T"].max(), step["max_temperature"], 1e-12)
        self.assert_is_the_bar(read(run("eh-post vtk out/mesh.h5 --whole")), 0.002)

    def test_cells_of_any_shape_are_mirrored_right_side_out(self):
        run(f"cp '{PROJECT}'/tests/data/slab.* .")
        for cells in range(3):
            arrays = read(run("eh-run slab.yaml --set source=null --set boundaries=null "
                              f"--set heat_mesh=null --set mesh.parameters.cells={cells} "
                              "--set 'mesh.symmetry={x: 0, y: 0}' | eh-post vtk - --whole"))
            self.assertGreater(arrays["Volume"].min(), 0)
            self.assert_close(arrays["Volume"].sum(), 4 * 2e-6, 1e-9)


if __name__ == "__main__":
    unittest.main()
