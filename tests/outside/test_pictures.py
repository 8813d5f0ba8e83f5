"""Pictures, reports and tables, read back by other programs."""
import base64
import csv
import html.parser
import io
import json
import pathlib
import shlex
import shutil
import unittest
from xml.etree import ElementTree

from PIL import Image

from scratch import PROJECT, ScratchTest, run, shell, summary

HOSTILE = "=<script>alert('é & \"x\", y')</script>"


def texts(path):
    return [item.text for item in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def is_coil(dot):
    return dot[0] < 60 and 1.1 * dot[1] < dot[2] < 1.3 * dot[1] and dot[1] > 80


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


class Pictures(ScratchTest):
    def heat_ball(self, options=""):
        run("eh-run case.yaml -o out --set 'heat={initial_temperature: 300, end_time: 10}' "
            + options)

    def test_the_colours_of_a_slice_follow_the_field(self):
        """A poor conductor in a uniform field has E = ω B r / 2, so lightness rises evenly."""
        shutil.copy(PROJECT / "pipelines/sweep/bar.geo", ".")
        run("eh-run case.yaml -o out --set 'mesh={file: bar.geo, unit: mm, axisymmetric: z}' "
            "--set boundaries=null --set 'regions={bar: metal}' --set source.coils=null "
            "--set source.uniform_strength=1e4 --set source.frequency=1 | eh-post plot - "
            "--field E --slice z=0 --window -0.007,-0.007,0:0.007,0.007,0 -o e.png")
        picture = Image.open("e.png").convert("L")
        middle = (round(1.5 * (70 + 240)), round(1.5 * (44 + 240)))
        right = [picture.getpixel((middle[0] + step, middle[1])) for step in (100, 200, 300)]
        self.assertGreater(right[1] - right[0], 20)
        self.assert_close(right[2] - right[1], right[1] - right[0], 0.15)
        self.assertAlmostEqual(picture.getpixel((middle[0], middle[1] - 200)), right[1], delta=1)

    def test_every_kind_of_picture_has_its_units_and_the_views_have_the_coil(self):
        self.heat_ball()
        for options, labels in {"": ["T [K]", "Temperature at 10 s"],
                                "--slice y=1mm -f B --log": ["|B| [mT]", "x [mm]", "z [mm]"],
                                "--line 0,0,0:0.02,0,0 -f J --time 5": ["x [mm]", "|J| [kA/m²]"],
                                "--history --celsius": ["time [s]", "temperature [°C]", "mean"],
                                "--history --celsius --range 500:900": ["500", "900"],
                                "--history --point 0,0,0 --point 1cm,0,0": ["(10, 0, 0) mm"],
                                "--history --y current": ["current [A]"]}.items():
            self.assertEqual(run(f"eh-post plot out/heat.h5 -o a.svg {options}"), "a.svg")
            self.assertLessEqual(set(labels), set(texts("a.svg")))
        for options in "--surface", "--slice y=0":
            picture = Image.open(run(f"eh-post plot out/heat.h5 {options}"))
            self.assertGreater(sum(map(is_coil, picture.getdata())), 100)

    def test_a_wrong_request_is_refused_and_writes_nothing(self):
        self.heat_ball()
        for options, cause in {"--slice w": "give a plane like", "--slice z=1": "the parts span",
                               "--slice z --line 0,0,0:1,1,1": "does not go with",
                               "-o a.jpg": ".png or .svg", "--range 5:1": "must rise",
                               "--sweep": "no sweep to draw"}.items():
            done = shell(f"eh-post plot out/heat.h5 {options}")
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(cause, done.stderr)
        self.assertEqual(run("ls"), "ball.geo\ncase.yaml\nout")

    def test_a_report_stands_alone_and_keeps_names_as_text(self):
        name = json.dumps(HOSTILE)
        self.heat_ball("--set " + shlex.quote(f"materials={{{name}: {{electrical_conductivity: 1e6,"
                                              " density: 1, specific_heat: 1e6,"
                                              " thermal_conductivity: 1}}")
                       + " --set " + shlex.quote(f"regions.ball={name}")
                       + " --set " + shlex.quote(f"omitted=[{name}]"))
        path = pathlib.Path(run(f"eh-post report out/heat.h5 --title {shlex.quote(HOSTILE)}"))
        page = Page(path.read_text())
        self.assertNotIn("script", page.tags)
        power = f"{summary('out/heat.h5')['steps'][0]['power']:.6g}"
        for part in ("Warnings", "leaves out " + HOSTILE, power, "Temperature history",
                     "Convergence", "source.coils.0.radius"):
            self.assertIn(part, page.text)
        self.assertTrue(all(link.startswith("data:") for link in page.links))
        pictures = [base64.b64decode(link.split(",")[1], validate=True)
                    for link in page.links if link.startswith("data:image/png")]
        self.assertEqual(len(pictures), 5)
        for picture in pictures:
            Image.open(io.BytesIO(picture)).verify()
        run(f"eh-post plot out/heat.h5 -o a.svg --title {shlex.quote(HOSTILE)}")
        self.assertIn(HOSTILE, texts("a.svg"))

    def test_a_pulse_between_the_stored_times_is_told_of(self):
        pulse = "--set source.times=[3,4,5] --set source.coils.0.current=[100,3000,0,100] "
        self.heat_ball(pulse + "--set heat.output_times=[4,10]")
        peak = summary("out/heat.h5")["steps"][1]["max_temperature"]
        self.assertTrue(summary("out/heat.h5")["peak_is_stored"])
        self.heat_ball(pulse + "--set heat.output_interval=10")
        self.assert_close(summary("out/heat.h5")["peak_temperature"] - 300, peak - 300, 0.01)
        self.assertIn("between the stored times", run("eh-post summary out/heat.h5"))
        self.assertIn("from 3 to 5 s", shell("eh-post plot out/heat.h5 --history --y power").stderr)
        page = pathlib.Path(run("eh-post report out/heat.h5 --celsius")).read_text()
        self.assertIn("Temperature at its peak, 4 s", page)
        self.assertIn(f">{summary('out/heat.h5')['peak_temperature'] - 273.15:.2f}<", page)
        self.assertIn(">26.85<", page)
        run("eh-post plot out/heat.h5 --time peak --slice y=0 -o a.svg")
        self.assertIn("Temperature at its peak, 4 s, y = 0 mm", texts("a.svg"))

    def test_a_sector_of_a_transient_is_told_of_as_the_whole(self):
        shutil.copy(PROJECT / "pipelines/sweep/bar.geo", ".")
        run("eh-run case.yaml -o out --set 'mesh={file: bar.geo, unit: mm, axisymmetric: z}' "
            "--set boundaries=null --set 'regions={bar: metal}' --set source.coils=null "
            "--set source.uniform_strength=1e4 "
            "--set 'solver={method: transient, time_step: 1e-4, end_time: 3e-4}'")
        facts, text = summary("out/joule.h5"), run("eh-post summary out/joule.h5")
        self.assertRegex(text, f"Joule heat +{720 * facts['energy']['joule']:.6g} J")
        run("eh-post plot out/joule.h5 --history -o a.svg")
        self.assertIn("time [µs]", texts("a.svg"))

    def test_a_static_field_is_drawn_by_its_flux_density(self):
        run("eh-run case.yaml -o out --set solver.method=magnetostatic | eh-post plot - -o a.svg")
        self.assertIn("Flux density", texts("a.svg"))

    def test_every_method_has_a_report(self):
        for solver in ("{}", "{method: magnetostatic}",
                       "{method: transient, time_step: 1e-4, end_time: 3e-4}"):
            path = run(f"eh-run case.yaml -o out --set 'solver={solver}' | eh-post report -")
            self.assertIn("Flux density", pathlib.Path(path).read_text())

    def test_a_table_has_the_swept_settings_and_no_formulas(self):
        run("eh-mesh case.yaml -o mesh.h5")
        for name, current in (HOSTILE.replace("/", ""), 100), ("b", 300):
            run(f"eh-source case.yaml mesh.h5 --set source.coils.0.current={current} | "
                f"eh-solve case.yaml - -o {shlex.quote(name + '.joule')} >>paths")
        rows = list(csv.DictReader(io.StringIO(run("eh-post summary --csv - <paths"))))
        self.assertEqual(list(rows[0])[:3], ["file", "source.coils.0.current", "frequency"])
        self.assertEqual(rows[0]["file"], "'" + HOSTILE.replace("/", "") + ".joule")
        self.assert_close(float(rows[1]["power"]), 9 * float(rows[0]["power"]), 1e-6)
        run("eh-post plot --sweep - -o a.svg <paths")
        self.assertIn("source.coils.0.current [A]", texts("a.svg"))
        run("eh-post plot --sweep - --x current -o a.svg <paths")
        self.assertNotIn("current 100 A", texts("a.svg"))


if __name__ == "__main__":
    unittest.main()
