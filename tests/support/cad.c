#include "support/cad.h"

void write_part(const char *script) {
    write_file("part.geo", text_of("SetFactory(\"OpenCASCADE\");\n%s\n", script));
    run("gmsh part.geo -0 -o part.step");
}

void write_cad_sphere(void) {
    write_part("Sphere(1) = {0, 0, 0, 20};");
    write_file("case.yaml", "mesh: {file: part.step}\n"
                            "materials:\n"
                            "  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: "
                            "500, thermal_conductivity: 20}\n"
                            "regions: {part1: metal}\n"
                            "source: {frequency: 5000, uniform_strength: 1e4}\n");
}
