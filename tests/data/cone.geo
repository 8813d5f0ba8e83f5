// A wedge of a cone about z, in millimetres. The angles are in degrees.
SetFactory("OpenCASCADE");
DefineConstant[start = 0, span = 360, top = 20];
If (top == 20)
  Cylinder(1) = {0, 0, -5, 0, 0, 15, 20, span * Pi / 180};
Else
  Cone(1) = {0, 0, -5, 0, 0, 15, 20, top, span * Pi / 180};
EndIf
Rotate{{0, 0, 1}, {0, 0, 0}, start * Pi / 180}{ Volume{1}; }
Physical Volume("part") = {1};
// OpenCASCADE numbers the mantle and the ends first.
Physical Surface("outside") = {1, 2, 3};
Mesh.MeshSizeMax = 6;
