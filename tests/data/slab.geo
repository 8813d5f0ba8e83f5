// A bar of metal along x, 20 mm long, and beyond it 10 mm of lining. Its section is 10 by 10 mm.
// cells: 0 tetrahedra, 1 wedges, 2 hexahedra.
DefineConstant[cells = 0, n = 5, with_lining = 0];

Point(1) = {0, 0, 0};
side[] = Extrude {0, 10, 0} { Point{1}; Layers{3}; };
If (cells == 2)
  base[] = Extrude {0, 0, 10} { Curve{side[1]}; Layers{3}; Recombine; };
Else
  base[] = Extrude {0, 0, 10} { Curve{side[1]}; Layers{3}; };
EndIf
end = base[1];
For part In {0:with_lining}
  If (cells == 0)
    made[] = Extrude {20 - 10 * part, 0, 0} { Surface{end}; Layers{n}; };
  Else
    made[] = Extrude {20 - 10 * part, 0, 0} { Surface{end}; Layers{n}; Recombine; };
  EndIf
  end = made[0];
  volumes[part] = made[1];
EndFor

Physical Volume("bar", 1) = {volumes[0]};
If (with_lining)
  Physical Volume("lining", 2) = {volumes[1]};
EndIf
Physical Surface("near", 1) = {base[1]};
Physical Surface("far", 2) = {end};
