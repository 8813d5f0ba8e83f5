// A round billet about the z axis, in mm.
SetFactory("OpenCASCADE");
DefineConstant[radius = 20, length = 120];
Cylinder(1) = {0, 0, -length / 2, 0, 0, length, radius};
Physical Volume("billet") = {1};
Physical Surface("side") = {1};
Physical Surface("ends") = {2, 3};
