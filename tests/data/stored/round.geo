SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 10};
Physical Volume("ball") = {1};
