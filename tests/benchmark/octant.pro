// octant.yaml for GetDP. The air conducts a little, in place of a gauge.
Group {
  Ball = Region[1];
  Air = Region[2];
  Sides = Region[3];
  Whole = Region[{Ball, Air}];
}
Function {
  sigma[Ball] = 1e6;
  sigma[Air] = 1e-2;
  nu = 1 / (4e-7 * Pi);
}
Constraint { { Name Pec; Case { { Region Sides; Value 0; } } } }
Jacobian { { Name Volume; Case { { Region All; Jacobian Vol; } } } }
Integration {
  { Name Exact; Case { { Type Gauss; Case { { GeoElement Tetrahedron; NumberOfPoints 4; } } } } }
}
FunctionSpace {
  { Name Edges; Type Form1;
    BasisFunction { { Name w; NameOfCoef c; Function BF_Edge; Support Whole; Entity EdgesOf[All]; } }
    Constraint { { NameOfCoef c; EntityType EdgesOf; NameOfConstraint Pec; } }
  }
}
Formulation {
  { Name Eddy; Type FemEquation;
    Quantity { { Name a; Type Local; NameOfSpace Edges; } }
    Equation {
      Integral { [nu * Dof{d a}, {d a}]; In Whole; Jacobian Volume; Integration Exact; }
      Integral { DtDof [sigma[] * Dof{a}, {a}]; In Whole; Jacobian Volume; Integration Exact; }
      // A uniform H has no curl, so this is the boundary integral of n x H.
      Integral { [Vector[0, 0, -1e4], {d a}]; In Whole; Jacobian Volume; Integration Exact; }
    }
  }
}
Resolution {
  { Name Harmonic;
    System { { Name A; NameOfFormulation Eddy; Type ComplexValue; Frequency 500; } }
    Operation { Generate[A]; Solve[A]; }
  }
}
PostProcessing {
  { Name Heat; NameOfFormulation Eddy;
    Quantity {
      { Name power; Value { Integral { [sigma[] * SquNorm[Dt[{a}]] / 2];
                                       In Ball; Jacobian Volume; Integration Exact; } } }
    }
  }
}
PostOperation {
  { Name Power; NameOfPostProcessing Heat;
    Operation { Print[power[Ball], OnGlobal, Format Table, File "power.txt"]; }
  }
}
