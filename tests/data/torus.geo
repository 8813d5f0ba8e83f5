// A torus about z, in millimetres: solid or shell, closed or with a narrow gap between two ends.
SetFactory("OpenCASCADE");
DefineConstant[major = 30, minor = 3, h = 0.45, shell = 0, gap = 0];

Torus(1) = {0, 0, 0, major, minor, 2 * Pi - gap};
If (shell)
  Physical Surface("coil") = {1};
  If (gap > 0)
    Physical Curve("in") = Boundary{ Surface{2}; };
    Physical Curve("out") = Boundary{ Surface{3}; };
  EndIf
Else
  Physical Volume("coil") = {1};
  If (gap > 0)
    Physical Surface("in") = {2};
    Physical Surface("out") = {3};
  EndIf
EndIf
Mesh.MeshSizeMin = h;
Mesh.MeshSizeMax = h;
