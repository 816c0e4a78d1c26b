package org.cutsweep.core.internal.mapping;

import org.cutsweep.core.internal.mesh.Nodes;

/** Θ_h − id: a continuous vector field of degree k that vanishes at the vertices. Immutable. */
public final class Deformation {
  private final Nodes nodes;
  private final boolean[] curved;

  /** Bernstein coefficients, dim for each node. */
  private final double[] displacements;

  private final int limitedCells;
  private final int newtonFailures;

  Deformation(
      Nodes nodes, boolean[] curved, double[] displacements, int limitedCells, int newtonFailures) {
    this.nodes = nodes;
    this.curved = curved;
    this.displacements = displacements;
    this.limitedCells = limitedCells;
    this.newtonFailures = newtonFailures;
  }

  /** The identity. */
  public static Deformation none(Nodes nodes) {
    return new Deformation(nodes, new boolean[nodes.mesh().cells()], new double[0], 0, 0);
  }

  /** The nodes that it is defined on. */
  public Nodes nodes() {
    return nodes;
  }

  /** Whether it moves any point of a cell. */
  public boolean isCurved(int cell) {
    return curved[cell];
  }

  /** The cells whose displacement was shrunk. */
  public int limitedCells() {
    return limitedCells;
  }

  /** The nodes of cut cells at which the point search failed. */
  public int newtonFailures() {
    return newtonFailures;
  }

  double[] displacements() {
    return displacements;
  }

  /**
   * Copies a cell's part of a field with dim entries a node: one vector of coefficients an axis.
   */
  static void gather(double[] field, int dim, int[] cellNodes, double[] local) {
    for (int i = 0; i < cellNodes.length; i++) {
      for (int axis = 0; axis < dim; axis++) {
        local[axis * cellNodes.length + i] = field[cellNodes[i] * dim + axis];
      }
    }
  }
}
