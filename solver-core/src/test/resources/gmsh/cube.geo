// The box [-1.5, 1.5]^3.
SetFactory("OpenCASCADE");
DefineConstant[size = 0.75];
Box(1) = {-1.5, -1.5, -1.5, 3, 3, 3};
MeshSize{:} = size;
