// A disc of radius 1.5. To write disc.msh: gmsh -2 disc.geo
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1.5};
MeshSize{:} = 0.25;
