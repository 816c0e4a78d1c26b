// The box [-1.5, 1.5]^2.
SetFactory("OpenCASCADE");
DefineConstant[size = 0.4, groups = 0];
Rectangle(1) = {-1.5, -1.5, 0, 3, 3};
MeshSize{:} = size;
If (groups > 0)
  Physical Curve("outer wall") = {1:4};
EndIf
If (groups > 1)
  Physical Surface("domain") = {1};
  Physical Surface("the same domain") = {1};
EndIf
