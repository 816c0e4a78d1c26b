// One layer of prisms, or of hexahedra if the surface is recombined.
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
Transfinite Curve{:} = 2;
Transfinite Surface{1};
Extrude {0, 0, 1} { Surface{1}; Layers{1}; Recombine; }
