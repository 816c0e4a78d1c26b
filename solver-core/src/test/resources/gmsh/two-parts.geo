// Two surfaces that do not share nodes: side by side, or the second inside the first.
SetFactory("OpenCASCADE");
DefineConstant[inside = 0];
Rectangle(1) = {0, 0, 0, 1, 1};
If (inside)
  Disk(2) = {0.5, 0.5, 0, 0.25};
Else
  Rectangle(2) = {1, 0, 0, 1, 1};
EndIf
MeshSize{:} = 1;
