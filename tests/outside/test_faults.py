"""Each fault gives one message and the right exit status, and loses nothing."""
import os
import pathlib
import re
import shutil
import signal
import subprocess
import time
import unittest

import h5py

from scratch import ScratchTest, run, shell

READERS = ["eh-solve case.yaml bad.h5 -o out/joule.h5",
           "mpirun -n 2 eh-solve case.yaml bad.h5 -o out/joule.h5"]
ENDLESS = "--set solver.stepping=plain --set solver.steps_per_cycle=100000"
# Open MPI 5 may add this when a rank fails, even if it is told to be quiet.
MPIRUN_BANNER = r"(?s)-{70,}\nprterun .*?-{70,}\n"


def contents():
    return {path.name: path.read_bytes() for path in pathlib.Path("out").iterdir()}


class Faults(ScratchTest):
    def setUp(self):
        super().setUp()
        run("eh-run case.yaml -o out")
        for name in "a.png", "a.html":
            pathlib.Path("out", name).write_text("an earlier result")
        shutil.copy("out/source.h5", "bad.h5")
        self.before = contents()

    def assert_fault(self, line, status, cause):
        done = shell(line + " -q")
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        ours = re.sub(MPIRUN_BANNER, "", done.stderr)
        messages = [text for text in ours.splitlines() if ": warning: " not in text]
        self.assertEqual(len(messages), 1, done.stderr)
        self.assertIn(cause, messages[0])
        self.assertEqual(contents(), self.before)

    def assert_all_refuse(self, cause):
        for line in READERS + [f"eh-post {word} bad.h5" for word in ("summary", "plot", "report")]:
            self.assert_fault(line, 2, cause)

    def test_a_file_that_is_cut_off(self):
        os.truncate("bad.h5", os.path.getsize("bad.h5") // 2)
        self.assert_all_refuse("cut off or damaged")

    @unittest.skipIf("libasan" in shell("ldd $(which eh-solve)").stdout, "ASan maps terabytes")
    def test_too_little_memory(self):
        statuses = set()
        for megabytes in (250, 340, 400, 500, 1500):
            for line in ("eh-solve case.yaml bad.h5 -o a.h5", "eh-post plot out/joule.h5 --slice y",
                         "eh-mesh case.yaml -o b.h5"):
                done = shell(f"ulimit -v {megabytes}000; unset OPENBLAS_NUM_THREADS; "
                             f"timeout -s KILL 60 {line} -q")
                statuses.add(done.returncode)
                causes = {0: "", 1: "out of memory", 127: "loading shared libraries"}
                self.assertIn(causes[done.returncode], done.stderr)
        self.assertLessEqual({0, 1}, statuses)

    def test_a_size_that_makes_too_many_cells(self):
        bar = "mesh={unit: mm, solids: {ball: {profile: [[0, 0], [9, 0], [9, 9], [0, 9]]}}}"
        for keys in "mesh.size=1e-6", "mesh.size=1e-7 --set mesh.axisymmetric=z":
            self.assert_fault(f"eh-mesh case.yaml --set '{bar}' --set {keys}", 2, "check its unit")

    def test_results_that_a_later_run_leaves_behind(self):
        heat = ("--set 'heat={initial_temperature: 300, end_time: 0.1}' "
                "--set source.frequency=2000")
        self.assertIn("now out/joule.stale.h5", shell(f"eh-run case.yaml -o out {heat}").stderr)
        self.assertEqual(contents()["joule.stale.h5"], self.before["joule.h5"])
        self.assertIn("is stale", run("eh-post summary out/joule.stale.h5"))
        self.assertNotIn("is stale", run("eh-post summary out/heat.h5"))

        run("eh-source case.yaml out/mesh.h5 -o out/source.h5")
        self.assertIn("out/source.h5 has since been made", run("eh-post summary out/heat.h5"))
        self.assertIn("is stale", shell("eh-post probe out/heat.h5 -f T --point 0,0,0").stderr)
        run("eh-run case.yaml -o out")
        self.assertNotIn("heat.h5", contents())

    def test_a_foreign_file(self):
        with h5py.File("bad.h5", "w") as file:
            file["mesh"] = [1, 2]
        self.assert_all_refuse("is not Eddyheat's")

    def test_a_newer_format(self):
        with h5py.File("bad.h5", "r+") as file:
            file.attrs["format_version"] = 999
        self.assert_all_refuse("format_version 999 is newer")

    def test_a_number_that_is_not_finite(self):
        for value in "nan", "inf":
            with h5py.File("bad.h5", "r+") as file:
                file["mesh/nodes"][5, 1] = float(value)
            for line in READERS:
                self.assert_fault(line, 2, "/mesh/nodes is missing or damaged")
        self.assert_fault("eh-run case.yaml -o out --set source.frequency=.nan", 2, "not a finite")
        self.assert_fault("eh-source case.yaml out/mesh.h5 -q --set source.coils.0.current=1e200 | "
                          "eh-solve case.yaml - -o out/joule.h5", 1, "check the units")

    def test_a_full_disk(self):
        for line in ("eh-mesh case.yaml -o out/mesh.h5", READERS[0],
                     "eh-post plot out/joule.h5 -o out/a.png",
                     "eh-post report out/joule.h5 -o out/a.html"):
            self.assert_fault(f"ulimit -f 8; PMIX_MCA_gds=hash {line}", 1, "cannot write the file")
        self.assert_fault("eh-post summary --csv out/joule.h5 >/dev/full", 1, "standard output")

    def test_a_folder_that_cannot_be_written(self):
        """Not even root may write there."""
        for line in ("eh-mesh case.yaml -o /proc/a.h5", "eh-post plot out/joule.h5 -o /proc/a.png",
                     "mpirun -n 2 eh-solve case.yaml bad.h5 -o /proc/a.h5"):
            self.assert_fault(line, 1, "is writable")

    def test_an_output_that_is_an_input(self):
        os.symlink("out/joule.h5", "link.png")
        for line in ("eh-post plot out/joule.h5 -o link.png",
                     "eh-post report out/joule.h5 -o out/joule.h5",
                     "eh-post report out/joule.h5 -o case.yaml",
                     "eh-post vtk out/joule.h5 -o out/source.h5",
                     "eh-run case.yaml -o out --set mesh.file=out/mesh.h5"):
            self.assert_fault(line, 2, "mesh.h5" if "eh-run" in line else "overwrite an input")

    def test_input_beyond_the_limits(self):
        os.truncate("ball.geo", 300 << 20)
        self.assert_fault("eh-mesh ball.geo", 2, "over the limit of 64 MB")
        laughs = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}, *a{i}]\n"
                                              for i in range(30))
        for text, cause in {"mesh: " + "[" * 100000: "32 levels", laughs: "aliases expand",
                            "".join(f"k{i}: 1\n" for i in range(20000)): "10000 keys"}.items():
            pathlib.Path("big.yaml").write_text(text)
            self.assert_fault("eh-mesh big.yaml", 2, cause)

    def start_endless_solve(self, launcher):
        job = subprocess.Popen(f"{launcher} eh-solve -q case.yaml bad.h5 -o out/joule.h5 {ENDLESS}"
                               .split(), stderr=subprocess.PIPE, text=True,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(job.kill)
        while job.poll() is None and not list(pathlib.Path("out").glob(".joule*")):
            time.sleep(0.05)
        time.sleep(0.5)
        return job

    def test_control_c(self):
        job = self.start_endless_solve("")
        job.send_signal(signal.SIGINT)
        self.assertEqual(job.communicate(timeout=60)[1],
                         "eh-solve: interrupted; unfinished output is discarded\n")
        self.assertEqual((job.returncode, contents()), (-signal.SIGINT, self.before))

    def test_a_failure_on_one_rank(self):
        """The second rank is in another folder, as if on a node that lacks the files."""
        os.mkdir("elsewhere")
        wander = '[ $OMPI_COMM_WORLD_RANK = 0 ] || cd elsewhere; exec "$@"'
        self.assert_fault(f"mpirun -n 2 sh -c '{wander}' sh eh-solve case.yaml bad.h5 "
                          "-o out/joule.h5", 2, "case.yaml: cannot read the file")

    def test_a_rank_that_is_killed(self):
        job = self.start_endless_solve("mpirun -n 2")
        ranks = pathlib.Path(f"/proc/{job.pid}/task").glob("*/children")
        os.kill(max(int(word) for path in ranks for word in path.read_text().split()),
                signal.SIGKILL)
        self.assertNotIn("PETSC ERROR", job.communicate(timeout=60)[1])
        self.assertNotEqual(job.returncode, 0)
        self.assertEqual(pathlib.Path("out/joule.h5").read_bytes(), self.before["joule.h5"])


if __name__ == "__main__":
    unittest.main()
