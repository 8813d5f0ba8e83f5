// The source of gear.step: gmsh gear.geo -0 -o gear.step
// A spur gear in mm, with rounded roots, a bore with a keyway, and four holes.
SetFactory("OpenCASCADE");
teeth = 12;
root = 20;
tip = 26;
fillet = 1.5;
width = 12;
flank = 20 * Pi / 180;

// One gap: two straight flanks that meet a circle at the root.
centre = root + fillet;
x = centre - fillet * Sin(flank);
y = fillet * Cos(flank);
Point(1) = {centre, 0, -width};
Point(2) = {root, 0, -width};
Point(3) = {x, y, -width};
Point(4) = {tip + 1, y + (tip + 1 - x) * Tan(flank), -width};
Point(5) = {tip + 1, -y - (tip + 1 - x) * Tan(flank), -width};
Point(6) = {x, -y, -width};
Circle(1) = {6, 1, 3};
Line(2) = {3, 4};
Line(3) = {4, 5};
Line(4) = {5, 6};
Curve Loop(1) = {1 : 4};
Plane Surface(1) = {1};
Delete { Point{1, 2}; }
Extrude {0, 0, 2 * width} { Surface{1}; }
For i In {1 : teeth - 1}
  Rotate {{0, 0, 1}, {0, 0, 0}, 2 * Pi * i / teeth} { Duplicata { Volume{1}; } }
EndFor

For i In {0 : 3}
  angle = Pi / 4 + i * Pi / 2;
  Cylinder(newv) = {13.5 * Cos(angle), 13.5 * Sin(angle), -width, 0, 0, 2 * width, 3};
EndFor
Cylinder(newv) = {0, 0, -width, 0, 0, 2 * width, 7};
Box(newv) = {0, -2, -width, 9, 4, 2 * width};

cutters[] = Volume{:};
blank = newv;
Cylinder(blank) = {0, 0, -width / 2, 0, 0, width, tip};
BooleanDifference { Volume{blank}; Delete; } { Volume{cutters[]}; Delete; }
