// A quarter ring of square section, or with straight = 1 a bar across the box, in a box of air.
SetFactory("OpenCASCADE");
DefineConstant[straight = 0];
If (straight)
  Box(1) = {18, 18, 0, 4, 4, 40};
Else
  Cylinder(3) = {0, 0, 8, 0, 0, 4, 22, Pi / 2};
  Cylinder(4) = {0, 0, 8, 0, 0, 4, 18, Pi / 2};
  BooleanDifference(1) = { Volume{3}; Delete; }{ Volume{4}; Delete; };
EndIf
Box(2) = {0, 0, 0, 40, 40, 40};
BooleanFragments{ Volume{1, 2}; Delete; }{}
e = 1e-3;
Physical Volume("coil") = {1};
Physical Volume("air") = {2};
Physical Surface("x0") = Surface In BoundingBox{-e, -e, -e, e, 41, 41};
Physical Surface("y0") = Surface In BoundingBox{-e, -e, -e, 41, e, 41};
Physical Surface("z0") = Surface In BoundingBox{-e, -e, -e, 41, 41, e};
Physical Surface("top") = Surface In BoundingBox{-e, -e, 40 - e, 41, 41, 41};
Mesh.MeshSizeMax = 3;
MeshSize{ PointsOf{ Volume{1}; } } = 1.5;
