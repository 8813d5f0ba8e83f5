"""The commands of the README and the tutorial, as they are written.

The gear and the billet are made smaller, unless EH_FULL_SIZE is set.
"""
import os
import pathlib
import re
import shutil
import unittest

from scratch import PROJECT, ScratchTest, run, summary

FULL_SIZE = bool(os.environ.get("EH_FULL_SIZE"))


def shrink_examples():
    pathlib.Path("ring.geo").write_text('SetFactory("OpenCASCADE"); Torus(1) = {0, 0, 0, 20, 6};\n')
    run("cd pipelines/examples && gmsh ../../ring.geo -0 -o gear/gear.step && "
        "sed -i 's/{gear:/{part1:/; s/gear_s/part1_s/; s/10 kHz/2 kHz/' gear/case.yaml && "
        "sed -i 's/symmetry: z/&, accuracy: draft/; s/^heat:/&\\n"
        "  tolerance: 1e-2/' billet/case.yaml")


class Manual(ScratchTest):
    def follow(self, page):
        """All but the blocks that build or install, in a folder that looks like the checkout."""
        shutil.copytree(PROJECT / "pipelines", "pipelines")
        if not FULL_SIZE:
            shrink_examples()
        os.mkdir("build")
        os.symlink(pathlib.Path(shutil.which("eh-run")).parent, "build/bin")
        blocks = re.findall(r"```sh\n(.*?)```", (PROJECT / page).read_text(), re.DOTALL)
        kept = [block for block in blocks if not re.search("quickstart|cpack", block)]
        self.assertTrue(kept)
        run("set -e\n" + "".join(kept))

    def test_the_readme(self):
        self.follow("README.md")
        self.assertTrue(pathlib.Path("gear.png").exists())

    def test_the_tutorial(self):
        self.follow("docs/tutorial.md")
        gear = summary("tutorial/gear/heat.h5")
        self.assertEqual(gear["warnings"], [])
        self.assert_close(summary("tutorial/fine/joule.h5")["intervals"][0]["power"],
                          gear["steps"][0]["power"], 0.003 if FULL_SIZE else 0.02)
        billet = summary("tutorial/billet/heat.h5")
        self.assertEqual(billet["warnings"], [])
        self.assert_close(billet["energy"]["joule"] * billet["symmetry_factor"], 45 * 20e3, 1e-6)
        self.assertGreater(billet["steps"][-1]["min_temperature"], 760 + 273)

    def test_every_link_leads_somewhere(self):
        for page in [PROJECT / "README.md", *PROJECT.glob("docs/*.md")]:
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page}: {path}")
                if anchor:
                    headings = re.findall(r"(?m)^#+ (.*)$", target.read_text().lower())
                    anchors = [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
                    self.assertIn(anchor, anchors, page)


if __name__ == "__main__":
    unittest.main()
