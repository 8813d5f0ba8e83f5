// TEAM problem 7: an aluminium plate with a hole, in millimetres. The coil needs no mesh.
SetFactory("OpenCASCADE");
DefineConstant[h = 9, margin = 100];

// The plate is made of layers, which are thinnest under its top, where the currents are.
Rectangle(1) = {0, 0, 0, 294, 294};
Rectangle(2) = {18, 18, 0, 108, 108};
BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
Extrude {0, 0, 19} {
  Surface{3}; Layers{{1, 1, 1, 1, 1, 1, 1, 1}, {0.14, 0.32, 0.5, 0.65, 0.77, 0.87, 0.945, 1}};
}
rim() = Curve{:};

Box(2) = {-margin, -margin, -margin, 294 + 2 * margin, 294 + 2 * margin, 19 + 2 * margin};
BooleanFragments{ Volume{1, 2}; Delete; }{}
Physical Volume("plate") = {1};
Physical Volume("air") = {2};

// Cells of size h round the plate, and half that at its edges.
Field[1] = Box;
Field[1].XMin = 0; Field[1].XMax = 294;
Field[1].YMin = 0; Field[1].YMax = 294;
Field[1].ZMin = 0; Field[1].ZMax = 35;
Field[1].VIn = h; Field[1].VOut = 5 * h; Field[1].Thickness = margin;
Field[2] = Distance;
Field[2].CurvesList = {rim()};
Field[2].NumPointsPerCurve = 200;
Field[3] = MathEval;
Field[3].F = Sprintf("%g + 0.4 * F2", h / 2);
Field[4] = Min;
Field[4].FieldsList = {1, 3};
Background Field = 4;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
