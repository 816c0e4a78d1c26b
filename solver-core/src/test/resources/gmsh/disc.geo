// A disc of radius 1.5.
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1.5};
MeshSize{:} = 0.4;
