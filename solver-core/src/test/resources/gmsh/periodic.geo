// The box [-1.5, 1.5]^dim, periodic along every axis. The square's walls along y can be bent, or
// its top can be a turned copy of its left wall.
DefineConstant[dim = 2, bend = 0, turned = 0];
If (dim == 2)
  Point(1) = {-1.5, -1.5, 0};
  Point(2) = {1.5, -1.5, 0};
  Point(3) = {1.5, 1.5, 0};
  Point(4) = {-1.5, 1.5, 0};
  Point(5) = {-1.5 + bend, 0.2, 0};
  Point(6) = {1.5 + bend, 0.2, 0};
  Line(1) = {1, 2};
  Spline(2) = {2, 6, 3};
  Line(3) = {4, 3};
  Spline(4) = {1, 5, 4};
  Curve Loop(1) = {1, 2, -3, -4};
  Plane Surface(1) = {1};
  If (turned)
    Periodic Curve{3} = {4} Rotate {{0, 0, 1}, {0, 0, 0}, -Pi / 2};
  Else
    Periodic Curve{2} = {4} Translate {3, 0, 0};
    Periodic Curve{3} = {1} Translate {0, 3, 0};
  EndIf
  Physical Curve("left") = {4};
  Physical Curve("right") = {2};
  Physical Curve("lids") = {1, 3};
  Physical Surface("domain") = {1};
  MeshSize{:} = 0.35;
Else
  SetFactory("OpenCASCADE");
  Box(1) = {-1.5, -1.5, -1.5, 3, 3, 3};
  MeshSize{:} = 0.6;
  Periodic Surface{2} = {1} Translate {3, 0, 0};
  Periodic Surface{4} = {3} Translate {0, 3, 0};
  Periodic Surface{6} = {5} Translate {0, 0, 3};
  Physical Volume("domain") = {1};
EndIf
