"""What cmake --install and the Debian package deliver works with nothing else on the PATH."""
import pathlib
import shutil
import unittest

from scratch import PROJECT, ScratchTest, run, summary

BUILD = pathlib.Path(shutil.which("eh-run")).parent.parent


class Install(ScratchTest):
    def assert_works(self, prefix):
        shared = prefix / "share/eddyheat"
        run(f"PATH=/usr/bin:/bin '{prefix}/bin/eh-run' '{shared}/pipelines/examples/rod/case.yaml' "
            f"-o out -n 2 | '{prefix}/bin/eh-post' report -")
        self.assert_close(4 * summary("out/joule.h5")["intervals"][0]["power"], 273.76, 0.01)
        self.assertTrue((shared / "schemas/case.schema.json").exists())
        for tool in (prefix / "bin").iterdir():
            self.assertIn("version", run(f"zcat '{prefix}/share/man/man1/{tool.name}.1.gz'"))
            self.assertNotIn(str(PROJECT), run(f"ldd '{tool}'"))

    def test_an_installed_tree(self):
        run(f"cmake --install '{BUILD}' --prefix 'a préfix'")
        self.assert_works(pathlib.Path("a préfix").resolve())

    @unittest.skipUnless(shutil.which("dpkg-deb"), "this is not Debian")
    def test_the_package(self):
        run(f"cpack --config '{BUILD}/CPackConfig.cmake' && dpkg-deb -x eddyheat_*.deb root")
        self.assertIn("libpetsc", run("dpkg-deb -f eddyheat_*.deb Depends"))
        self.assert_works(pathlib.Path("root/usr").resolve())


if __name__ == "__main__":
    unittest.main()
