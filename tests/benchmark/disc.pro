// disc.yaml for GetDP: the azimuthal potential with elements of second order, and a shell
// transformation for the open boundary. The loop is one node. The power is what the loop delivers,
// which is cheaper than an integral over the disc.
count = 20;
frequencies() = LogSpace[Log10[2e4], Log10[4e5], count];

Group {
  Disc = Region[1];
  Air = Region[2];
  Shell = Region[3];
  Zero = Region[4];
  Loop = Region[5];
  Whole = Region[{Disc, Air, Shell}];
}
Function {
  sigma = 1 / 0.75e-6;
  nu = 1 / (4e-7 * Pi);
}
Constraint {
  { Name Zero; Case { { Region Zero; Value 0; } } }
  { Name Current; Case { { Region Loop; Value 500; } } }
}
Jacobian {
  { Name Volume;
    Case {
      { Region Shell; Jacobian VolAxiSphShell{0.07, 0.14}; }
      { Region All; Jacobian VolAxi; }
    }
  }
}
Integration {
  { Name Gauss;
    Case { { Type Gauss; Case { { GeoElement Triangle; NumberOfPoints 6; } } } }
  }
}
FunctionSpace {
  { Name Potential; Type Form1P;
    BasisFunction {
      { Name w; NameOfCoef a; Function BF_PerpendicularEdge; Support Whole;
        Entity NodesOf[All, Not Loop]; }
      { Name w2; NameOfCoef a2; Function BF_PerpendicularEdge_2E; Support Whole;
        Entity EdgesOf[All]; }
      { Name wl; NameOfCoef al; Function BF_GroupOfPerpendicularEdges; Support Whole;
        Entity GroupsOfNodesOf[Loop]; }
    }
    GlobalQuantity {
      { Name flux; Type AliasOf; NameOfCoef al; }
      { Name current; Type AssociatedWith; NameOfCoef al; }
    }
    Constraint {
      { NameOfCoef a; EntityType NodesOf; NameOfConstraint Zero; }
      { NameOfCoef a2; EntityType EdgesOf; NameOfConstraint Zero; }
      { NameOfCoef current; EntityType GroupsOfNodesOf; NameOfConstraint Current; }
    }
  }
}
Formulation {
  { Name Eddy; Type FemEquation;
    Quantity {
      { Name a; Type Local; NameOfSpace Potential; }
      { Name flux; Type Global; NameOfSpace Potential[flux]; }
      { Name current; Type Global; NameOfSpace Potential[current]; }
    }
    Equation {
      Integral { [nu * Dof{d a}, {d a}]; In Whole; Jacobian Volume; Integration Gauss; }
      Integral { DtDof [sigma * Dof{a}, {a}]; In Disc; Jacobian Volume; Integration Gauss; }
      GlobalTerm { [-Dof{current}, {flux}]; In Loop; }
    }
  }
}
Resolution {
  { Name Sweep;
    System { { Name A; NameOfFormulation Eddy; Type ComplexValue; Frequency frequencies(0); } }
    Operation {
      For k In {0:count - 1}
        SetFrequency[A, frequencies(k)];
        Generate[A];
        Solve[A];
        PostOperation[Power];
      EndFor
    }
  }
}
PostProcessing {
  { Name Heat; NameOfFormulation Eddy;
    Quantity {
      { Name power; Value { Term { [Pi * Re[Dt[{flux}] * Conj[{current}]]]; In Loop; } } }
    }
  }
}
PostOperation {
  { Name Power; NameOfPostProcessing Heat;
    Operation { Print[power, OnRegion Loop, Format Table, File > "power.txt"]; }
  }
}
