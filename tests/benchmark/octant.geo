// An octant of a ball in a cylinder of air, in metres, with cells of one size.
SetFactory("OpenCASCADE");
DefineConstant[h = 0.00318];

Sphere(1) = {0, 0, 0, 0.08, 0, Pi / 2, Pi / 2};
Cylinder(2) = {0, 0, 0, 0, 0, 0.1, 0.1, Pi / 2};
BooleanFragments{ Volume{1, 2}; Delete; }{}

e = 1e-5;
Physical Volume("ball", 1) = {1};
Physical Volume("air", 2) = {2};
Physical Surface("sides", 3) = {Surface In BoundingBox{-e, -1, -1, e, 1, 1},
                                Surface In BoundingBox{-1, -e, -1, 1, e, 1}};
Physical Surface("bottom", 4) = Surface In BoundingBox{-1, -1, -e, 1, 1, e};
Mesh.MeshSizeMin = h;
Mesh.MeshSizeMax = h;
