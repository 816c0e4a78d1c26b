#!/bin/sh
# Writes the meshes in this directory. The committed ones come from Gmsh 4.8.4.
# rectangle.msh is kept as it is, for cell centres that differ by one rounding error.
set -eu
cd "$(dirname "$0")"

mesh() {
  output=$1
  shift
  gmsh -v 1 "$@" -o "$output.msh"
}
small_square() { mesh "$@" -2 square.geo -setnumber size 2; }
small_cube() { mesh "$@" -3 cube.geo -setnumber size 5; }

mesh square -2 square.geo
mesh cube -3 cube.geo
mesh disc -2 disc.geo

for format in 22 41; do
  small_square "small-square-$format" -format "msh$format"
  small_square "small-square-$format-binary" -format "msh$format" -bin
  small_square "small-square-$format-groups" -format "msh$format" -setnumber groups 2
  small_square "small-square-$format-order2" -format "msh$format" -order 2
  small_square "small-square-$format-parametric" -format "msh$format" -save_parametric
  small_square "small-square-$format-partitioned" -format "msh$format" -part 2 -part_ghosts
  small_cube "small-cube-$format" -format "msh$format"
  small_cube "small-cube-$format-binary" -format "msh$format" -bin -save_parametric
  for dim in 2 3; do
    mesh "walls-${dim}d-$format" "-$dim" walls.geo -setnumber dim $dim -format "msh$format"
    mesh "walls-${dim}d-$format-binary" "-$dim" walls.geo -setnumber dim $dim -format "msh$format" -bin
  done
  mesh "periodic-2d-$format" -2 periodic.geo -format "msh$format"
  mesh "periodic-2d-$format-binary" -2 periodic.geo -format "msh$format" -bin
  mesh "walls-2d-$format-partitioned" -2 walls.geo -format "msh$format" -part 2 -part_ghosts
done
small_cube small-cube-41-order2 -order 2 -bin
mesh periodic-3d -3 periodic.geo -setnumber dim 3
mesh periodic-bent -2 periodic.geo -setnumber bend 0.4
mesh periodic-turned -2 periodic.geo -setnumber turned 1

small_square one-partition -part 2 -part_split
mv one-partition_1.msh one-partition.msh
rm one-partition_2.msh

small_square bad-version-1 -format msh1
small_square bad-version-4 -format msh40
small_square bad-lines-only -setnumber groups 1
small_square bad-quadrilaterals -setnumber Mesh.RecombineAll 1
mesh bad-surface -2 cube.geo -setnumber size 5
mesh bad-prisms -3 layer.geo
mesh bad-hexahedra -3 layer.geo -setnumber Mesh.RecombineAll 1
mesh bad-crack -2 two-parts.geo
mesh bad-overlap -2 two-parts.geo -setnumber inside 1
