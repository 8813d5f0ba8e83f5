"""Outside readers agree with the files in schemas/."""
import json
import pathlib
import sys
import unittest

import h5py
import jsonschema
import yaml

from scratch import PROJECT, ScratchTest, run

CASE_SCHEMA = json.loads((PROJECT / "schemas/case.schema.json").read_text())
LAYOUT = json.loads((PROJECT / "schemas/files.json").read_text())


def datasets(group):
    for item in group.values():
        yield from datasets(item) if isinstance(item, h5py.Group) else [item]


class Schemas(ScratchTest):
    def test_a_standard_validator_takes_our_cases_and_refuses_a_wrong_one(self):
        jsonschema.Draft202012Validator.check_schema(CASE_SCHEMA)
        cases = [*PROJECT.glob("pipelines/**/*.yaml"), *PROJECT.glob("tests/data/*.yaml")]
        self.assertGreater(len(cases), 3)
        for path in cases:
            case = json.loads(json.dumps(yaml.safe_load(path.read_text())))
            jsonschema.validate(case, CASE_SCHEMA)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({**case, "solver": {"c_ratio": 2}}, CASE_SCHEMA)

    def test_the_reference_page_is_made_from_the_schema(self):
        self.assertEqual(run(f"{sys.executable} '{PROJECT}/schemas/case_reference.py'"),
                         (PROJECT / "docs/case-reference.md").read_text().strip())

    def assert_follows_layout(self, file):
        self.assertEqual({*file.attrs, "sized_for"}, set(LAYOUT["attributes"]))
        self.assertEqual(file.attrs["format_version"], LAYOUT["format_version"])
        jsonschema.validate(json.loads(file.attrs["settings"]), CASE_SCHEMA)
        self.assertLessEqual(set(file), set(LAYOUT["kinds"][file.attrs["kind"]]["groups"]))
        for name, group in file.items():
            entries = LAYOUT["groups"][LAYOUT["groups"][name].get("same_as", name)]["datasets"]
            for dataset in datasets(group):
                entry = entries[dataset.name.split("/")[-1]]
                self.assertEqual(dict(dataset.attrs),
                                 {key: entry[key] for key in ("units", "description")})
                self.assertEqual(len(dataset.shape), len(entry["shape"]), dataset.name)

    def test_every_file_follows_the_layout(self):
        run("eh-run case.yaml -o out --set 'heat_mesh={file: ball.geo, unit: mm}' && eh-heat "
            "case.yaml out/source.h5 -o out/heat.h5 "
            "--set 'heat={initial_temperature: 300, end_time: 1}'")
        paths = list(pathlib.Path("out").glob("*.h5"))
        self.assertEqual(len(paths), len(LAYOUT["kinds"]))
        for path in paths:
            with h5py.File(path) as file:
                self.assert_follows_layout(file)
            self.assertIn('DATASET "nodes"', run(f"h5dump -H {path}"))


if __name__ == "__main__":
    unittest.main()
