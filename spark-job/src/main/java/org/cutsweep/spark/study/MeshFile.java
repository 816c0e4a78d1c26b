package org.cutsweep.spark.study;

/** A Gmsh file by the name that the user gave it. Only the hash of its content identifies it. */
record MeshFile(String name, String hash, int dim) {
  @Override
  public String toString() {
    return name;
  }
}
