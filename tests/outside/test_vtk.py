"""VTK's own reader opens the exports and finds the same figures."""
import json
import pathlib
import unittest

from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOHDF import vtkHDFReader

from scratch import PROJECT, ScratchTest, run, summary


def read(path):
    """The arrays of a file by name, with VTK's own cell volumes."""
    reader = vtkHDFReader()
    assert reader.CanReadFile(str(path))
    reader.SetFileName(str(path))
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    return {data.GetArrayName(i): vtk_to_numpy(data.GetArray(i)).copy()
            for data in (grid.GetCellData(), grid.GetPointData())
            for i in range(data.GetNumberOfArrays())}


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
            run(f"eh-run slab.yaml -o out --set heat_mesh.parameters.cells={cells}")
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


if __name__ == "__main__":
    unittest.main()
