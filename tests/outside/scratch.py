"""A test case that runs the tools in an empty folder holding the small ball case."""
import json
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

PROJECT = pathlib.Path(os.environ["PROJECT"])


def shell(line):
    return subprocess.run(["bash", "-o", "pipefail", "-c", line], capture_output=True, text=True,
                          errors="replace", timeout=1000)


def run(line):
    done = shell(line)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def summary(path):
    return json.loads(run(f"eh-post summary {path} --json"))


class ScratchTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)
        self.addCleanup(os.chdir, PROJECT)
        shutil.copy(PROJECT / "tests/data/ball.geo", ".")
        shutil.copy(PROJECT / "tests/data/ball.yaml", "case.yaml")

    def assert_close(self, found, expected, tolerance):
        self.assertAlmostEqual(found, expected, delta=tolerance * abs(expected))
