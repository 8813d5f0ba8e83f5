"""Cases of round parts, as dictionaries. Profiles are in millimetres, and all else is SI."""
import json
import math
import pathlib

MU0 = 4e-7 * math.pi
START = 293.15


def ring(inner, outer, bottom, top):
    return {"profile": [[inner, bottom], [outer, bottom], [outer, top], [inner, top]]}


def section(**solids):
    return {"solids": solids, "unit": "mm", "axisymmetric": "z"}


def solid(resistivity, density, specific_heat, conductivity):
    """The resistivity is a number, or the rows of a table."""
    curve = {"table": resistivity} if isinstance(resistivity, list) else resistivity
    return {"electrical_resistivity": curve, "density": density, "specific_heat": specific_heat,
            "thermal_conductivity": conductivity}


def loops(frequency, count, radius, length, current):
    coil = {"num_loops": count, "radius": radius, "length": length, "current": current}
    return {"frequency": frequency, "coils": [coil]}


def write(case, path="case.yaml"):
    pathlib.Path(path).write_text(json.dumps(case))
