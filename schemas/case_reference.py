"""Print docs/case-reference.md from case.schema.json."""
import json
import pathlib
from typing import Any, Iterator

Rule = dict[str, Any]

SCHEMA: Rule = json.loads(pathlib.Path(__file__).with_name("case.schema.json").read_text())
BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
INTRODUCTION = """# Case reference

Every key of a case. [Writing a case](case.md) explains the notation. This page is the output of
`python3 schemas/case_reference.py`."""


def resolved(rule: Rule) -> Rule:
    """The rule with the definitions that it refers to folded in."""
    if "$ref" not in rule:
        return rule
    own = {key: value for key, value in rule.items() if key != "$ref"}
    return {**resolved(SCHEMA["$defs"][rule["$ref"].split("/")[-1]]), **own}


def is_usual_curve(rule: Rule) -> bool:
    """Those of temperature and time, whose keys the last section lists."""
    return rule.get("x-curve") in ("temperature", "time")


def choices(rule: Rule) -> list[Rule]:
    rule = resolved(rule)
    return [resolved(choice) for choice in rule["anyOf"]] if "anyOf" in rule else [rule]


def describe_choice(rule: Rule) -> str:
    kind = rule["type"][0] if isinstance(rule["type"], list) else rule["type"]
    if "x-curve" in rule and kind == "object":
        return f"a curve of {rule['x-curve']}"
    if "enum" in rule:
        return ", ".join(f"`{word}`" for word in rule["enum"])
    if kind == "array":
        count = f"{rule['maxItems']} × " if rule.get("maxItems") == rule.get("minItems", 0) else ""
        items = describe(rule["items"]) if "items" in rule else "value"
        return f"list of {count}{items}"
    words = [{"object": "map", "string": "text", "boolean": "true or false"}.get(kind, kind)]
    words += [f"[{rule['x-unit']}]"] if "x-unit" in rule else []
    words += [f"{sign} {rule[bound]:g}" for bound, sign in BOUNDS.items() if bound in rule]
    return " ".join(words)


def describe(rule: Rule) -> str:
    rule = resolved(rule)
    if is_usual_curve(rule):
        return f"{describe_choice({**rule, 'type': 'number'})}, or a curve of {rule['x-curve']}"
    texts = [describe_choice(choice) for choice in choices(rule)]
    if len(texts) == 2 and texts[1] == f"list of {texts[0]}":
        return f"{texts[0]}, or a list"
    return ", or ".join(texts)


def rows(path: str, rule: Rule) -> Iterator[str]:
    """A table row for each key under `path`."""
    if rule.get("x-keys-elsewhere") or is_usual_curve(rule):
        return
    for choice in choices(rule):
        if is_usual_curve(choice):
            continue
        if "items" in choice:
            yield from rows(f"{path}N.", choice["items"])
        if isinstance(choice.get("additionalProperties"), dict):
            yield from rows(f"{path}NAME.", choice["additionalProperties"])
        for key, child in choice.get("properties", {}).items():
            entry = resolved(child)
            default = f"`{json.dumps(entry['default'])}`" if "default" in entry else ""
            default = "required" if key in choice.get("required", []) else default.replace('"', "")
            yield f"| `{path}{key}` | {describe(entry)} | {default} | {entry['description']} |"
            yield from rows(f"{path}{key}.", entry)


def print_section(name: str, description: str, rule: Rule) -> None:
    print(f"\n## {name}\n\n{description}")
    table = list(rows("", rule))
    if table:
        print("\n| key | value | default | meaning |\n|---|---|---|---|")
        print("\n".join(table))


def main() -> None:
    print(INTRODUCTION)
    for name, rule in SCHEMA["properties"].items():
        print_section(name, rule["description"], rule)
    print_section("Curves", "A curve of temperature is a map with one of table, csv or polynomial. "
                  "A curve of time is the same, in seconds.",
                  SCHEMA["$defs"]["of_temperature"]["anyOf"][1])


if __name__ == "__main__":
    main()
