// A stepped shaft, and a C-shaped flux concentrator round its coil, in mm.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -50, 0, 0, 60, 15};
Cylinder(2) = {0, 0, 10, 0, 0, 40, 20};
BooleanUnion(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };

Cylinder(4) = {0, 0, -9, 0, 0, 16, 29.5};
Cylinder(5) = {0, 0, -9, 0, 0, 16, 17.5};
Cylinder(6) = {0, 0, -5, 0, 0, 8, 25.5};
BooleanDifference(7) = { Volume{4}; Delete; }{ Volume{5, 6}; Delete; };

Physical Volume("shaft") = {3};
Physical Volume("concentrator") = {7};
