// The section of disc.yaml for GetDP, in metres. The cells are smallest at the edge by the loop.
// These sizes are about the coarsest that keep the power within 0.1% from 20 to 400 kHz.
DefineConstant[edge = 0.2e-3, along = 0.07, inward = 0.8, wire = 2e-3, away = 0.7];
near = 0.07;
far = 0.14;

Point(1) = {0, -0.015, 0};
Point(2) = {0.04, -0.015, 0};
Point(3) = {0.04, 0.015, 0};
Point(4) = {0, 0.015, 0};
Point(5) = {0.044, 0.017, 0};
Point(6) = {0, 0, 0};
Point(7) = {0, -near, 0};
Point(8) = {near, 0, 0};
Point(9) = {0, near, 0};
Point(10) = {0, -far, 0};
Point(11) = {far, 0, 0};
Point(12) = {0, far, 0};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Line(5) = {1, 7};
Circle(6) = {7, 6, 8};
Circle(7) = {8, 6, 9};
Line(8) = {9, 4};
Line(9) = {7, 10};
Circle(10) = {10, 6, 11};
Circle(11) = {11, 6, 12};
Line(12) = {12, 9};

Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8, -3, -2, -1};
Curve Loop(3) = {9:12, -7, -6};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Plane Surface(3) = {3};
Point{5} In Surface{2};

Physical Surface("disc", 1) = {1};
Physical Surface("air", 2) = {2};
Physical Surface("shell", 3) = {3};
Physical Curve("axis and infinity", 4) = {4, 5, 8:12};
Physical Point("loop", 5) = {5};

// The size grows with the distance from that edge, and faster with the distance from the surface.
Field[1] = Distance;
Field[1].CurvesList = {1:3};
Field[1].NumPointsPerCurve = 400;
Field[2] = MathEval;
Field[2].F = Sprintf("%g + %g * Sqrt((x - 0.04)^2 + (y - 0.015)^2) + %g * F1", edge, along, inward);
Field[3] = MathEval;
Field[3].F = Sprintf("%g + %g * Sqrt((x - 0.044)^2 + (y - 0.017)^2)", wire, away);
Field[4] = Min;
Field[4].FieldsList = {2, 3};
Background Field = 4;
Mesh.MeshSizeMax = 0.025;
Mesh.MeshSizeFromPoints = 0;
Mesh.MeshSizeExtendFromBoundary = 0;
