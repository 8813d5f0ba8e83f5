// An octant of a ball in a box of air, in millimetres.
SetFactory("OpenCASCADE");
DefineConstant[radius = 20, box = 30, h = 4];

Sphere(1) = {0, 0, 0, radius, 0, Pi / 2, Pi / 2};
Box(2) = {0, 0, 0, box, box, box};
BooleanFragments{ Volume{1, 2}; Delete; }{}

e = 1e-3;
Physical Volume("ball", 1) = {1};
Physical Volume("air", 2) = {2};
Physical Surface("x0", 1) = Surface In BoundingBox{-e, -box, -box, e, 2 * box, 2 * box};
Physical Surface("y0", 2) = Surface In BoundingBox{-box, -e, -box, 2 * box, e, 2 * box};
Physical Surface("z0", 3) = Surface In BoundingBox{-box, -box, -e, 2 * box, 2 * box, e};

Mesh.MeshSizeMin = h;
Mesh.MeshSizeMax = h;
