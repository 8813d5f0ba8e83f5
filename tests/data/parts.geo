// A ring, a block above it and a core through it, in a box of air, in millimetres.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -2, 0, 0, 4, 20};
Cylinder(2) = {0, 0, -2, 0, 0, 4, 16};
BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
Box(4) = {-2, -6, 14, 12, 12, 5};
Cylinder(5) = {0, 0, -8, 0, 0, 16, 7};
Box(6) = {-32, -32, -20, 64, 64, 50};
BooleanFragments{ Volume{3:6}; Delete; }{}
Physical Volume("ring") = {3};
Physical Volume("block") = {4};
Physical Volume("core") = {5};
Physical Volume("air") = {6};
MeshSize{ PointsOf{ Volume{6}; } } = 14;
MeshSize{ PointsOf{ Volume{3:5}; } } = 2.5;
