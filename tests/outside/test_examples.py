"""The sweep and the scripts in pipelines/."""
import csv
import os
import pathlib
import socket
import unittest

from scratch import PROJECT, ScratchTest, run

MAKE = f"make -j3 -f '{PROJECT}/pipelines/sweep/Makefile' RADII='10 15' CURRENTS='500 1000' "


def table():
    with open("out/sweep.csv") as file:
        return list(csv.DictReader(file))


class Examples(ScratchTest):
    def test_the_sweep_makes_each_mesh_once_and_reruns_only_what_is_new(self):
        log = run(MAKE + "FREQUENCIES=5000")
        self.assertEqual((log.count("eh-mesh"), log.count("eh-solve")), (2, 4))
        rows = table()
        self.assertEqual([row["mesh.parameters.radius"] for row in rows], ["10", "10", "15", "15"])
        self.assert_close(float(rows[1]["whole_power"]), 4 * float(rows[0]["whole_power"]), 1e-6)
        self.assertNotIn("eh-", run(MAKE + "FREQUENCIES=5000"))
        log = run(MAKE + "FREQUENCIES='5000 20000'")
        self.assertEqual((log.count("eh-mesh"), log.count("eh-solve"), len(table())), (0, 4, 8))
        self.assertNotIn("eh-solve", run(MAKE + "FREQUENCIES=20000"))
        self.assertEqual({row["source.frequency"] for row in table()}, {"20000"})
        self.assertTrue(pathlib.Path("out/sweep.png").read_bytes().startswith(b"\x89PNG"))

    def test_runs_do_without_the_folder_that_open_mpi_shares_among_jobs(self):
        """One that ends removes it under one that starts. Here a file is in its place."""
        shared = pathlib.Path(f"tmp/ompi.{socket.gethostname().split('.')[0]}.{os.getuid()}")
        shared.parent.mkdir()
        shared.touch()
        for ranks in (1, 2):
            run(f"env -u OMPI_MCA_orte_tmpdir_base TMPDIR=$PWD/tmp eh-run case.yaml -n {ranks}")
            self.assertEqual(list(shared.parent.iterdir()), [shared])

    def test_the_chain_gives_a_quarter_of_the_sphere(self):
        words = run(f"'{PROJECT}/pipelines/chain'").split()
        self.assert_close(4 * float(words[words.index("power") + 1]), 19.446, 0.01)

    def test_the_tour_finds_all_that_it_shows(self):
        self.assertIn('"joule"', run(f"'{PROJECT}/pipelines/tour'"))


if __name__ == "__main__":
    unittest.main()
