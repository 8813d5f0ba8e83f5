// A quarter of a slice of a long rod along z, in millimetres.
SetFactory("OpenCASCADE");
DefineConstant[radius = 60, length = 50, h = 2];

Cylinder(1) = {0, 0, 0, 0, 0, length, radius, Pi / 2};

e = 1e-3 * h;
far = 2 * (radius + length);
cuts() = Surface In BoundingBox{-e, -far, -far, e, far, far};
cuts() += Surface In BoundingBox{-far, -e, -far, far, e, far};
ends() = Surface In BoundingBox{-far, -far, -e, far, far, e};
ends() += Surface In BoundingBox{-far, -far, length - e, far, far, length + e};
side() = Surface{:};
side() -= {cuts(), ends()};

Physical Volume("rod") = {1};
Physical Surface("cuts") = {cuts()};
Physical Surface("ends") = {ends()};
Physical Surface("side") = {side()};

Mesh.MeshSizeMin = h;
Mesh.MeshSizeMax = h;
