// A sphere in a ball of air, in millimetres: an octant, or with both_halves = 1 a quarter.
SetFactory("OpenCASCADE");
DefineConstant[radius = 20, air = 80, h = 1, growth = 3, both_halves = 0];

Sphere(1) = {0, 0, 0, radius, -both_halves * Pi / 2, Pi / 2, Pi / 2};
Sphere(2) = {0, 0, 0, air, -both_halves * Pi / 2, Pi / 2, Pi / 2};
BooleanFragments{ Volume{1, 2}; Delete; }{}

e = 1e-3;
far = 2 * air;
Physical Volume("sphere") = {1};
Physical Volume("air") = {2};
Physical Surface("x0") = Surface In BoundingBox{-e, -far, -far, e, far, far};
Physical Surface("y0") = Surface In BoundingBox{-far, -e, -far, far, e, far};
If (!both_halves)
  Physical Surface("z0") = Surface In BoundingBox{-far, -far, -e, far, far, e};
EndIf

// Cells of size h at the sphere's surface. They grow outwards, and by `growth` times h inwards.
Field[1] = MathEval;
Field[1].F = Sprintf(StrCat("%g * (1 + Max(3 * (Sqrt(x * x + y * y + z * z) / %g - 1), ",
                            "%g * (1 - Sqrt(x * x + y * y + z * z) / %g)))"), h, radius, growth, radius);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
