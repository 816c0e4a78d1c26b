package org.cutsweep.core.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import org.cutsweep.core.internal.dense.DenseAlgebra;

/**
 * The polynomials of degree k on a simplex, in three bases that share one numbering: Bernstein for
 * computing, Lagrange at equispaced nodes for interpolating, and hierarchical for extending.
 *
 * <p>Function i belongs to the node α/k of a multi-index α. They are numbered by entity: vertices,
 * edges, faces, cell. Cells that list shared vertices in the same order agree on that numbering.
 */
public final class ReferenceElement {
  private static final Map<List<Integer>, ReferenceElement> ELEMENTS = new ConcurrentHashMap<>();

  private final int dim;
  private final int degree;
  private final List<int[]> multiIndices = new ArrayList<>();
  private final double[][] nodes;
  private final Points nodeTable;
  private final Points fineLattice;
  private final BernsteinBasis bernstein;
  private final BasisChange nodalToBernstein;
  private final BasisChange bernsteinToNodal;
  private final BasisChange bernsteinToHierarchical;
  private final BasisChange nodalToHierarchical;
  private final BasisChange hierarchicalToBernstein;

  private ReferenceElement(int dim, int degree) {
    this.dim = dim;
    this.degree = degree;
    for (int entityDim = 0; entityDim <= dim; entityDim++) {
      for (int[] entity : Simplex.entities(dim, entityDim)) {
        for (int[] excess : Simplex.multiIndices(entityDim + 1, degree - entityDim - 1)) {
          int[] index = new int[dim + 1];
          for (int i = 0; i <= entityDim; i++) {
            index[entity[i]] = 1 + excess[i];
          }
          multiIndices.add(index);
        }
      }
    }
    nodes =
        multiIndices.stream()
            .map(index -> Arrays.stream(index).mapToDouble(i -> i / (double) degree).toArray())
            .toArray(double[][]::new);
    nodeTable = Points.of(dim, nodes);
    fineLattice = Points.of(dim, Simplex.lattice(dim, 2 * degree));
    bernstein = new BernsteinBasis(dim, degree, multiIndices);
    double[][] bernsteinAtNodes = atNodes(BernsteinBasis::value);
    double[][] hierarchicalAtNodes = atNodes(HierarchicalBasis::value);
    double[][] toBernstein = localInverse(bernsteinAtNodes);
    double[][] toHierarchical = localInverse(hierarchicalAtNodes);
    nodalToBernstein = new BasisChange(toBernstein);
    bernsteinToNodal = new BasisChange(bernsteinAtNodes);
    nodalToHierarchical = new BasisChange(toHierarchical);
    bernsteinToHierarchical =
        new BasisChange(DenseAlgebra.product(toHierarchical, bernsteinAtNodes));
    hierarchicalToBernstein =
        new BasisChange(DenseAlgebra.product(toBernstein, hierarchicalAtNodes));
  }

  /** The shared element of a dimension and degree. */
  public static ReferenceElement of(int dim, int degree) {
    return ELEMENTS.computeIfAbsent(List.of(dim, degree), key -> new ReferenceElement(dim, degree));
  }

  private double[][] atNodes(ToDoubleBiFunction<int[], double[]> basis) {
    return Arrays.stream(nodes)
        .map(node -> multiIndices.stream().mapToDouble(i -> basis.applyAsDouble(i, node)).toArray())
        .toArray(double[][]::new);
  }

  /** A coefficient depends only on the nodes in its entity's closure; the rest is round-off. */
  private double[][] localInverse(double[][] vandermonde) {
    double[][] inverse = DenseAlgebra.inverse(vandermonde);
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes.length; j++) {
        for (int vertex = 0; vertex <= dim; vertex++) {
          if (nodes[i][vertex] == 0 && nodes[j][vertex] != 0) {
            inverse[i][j] = 0;
          }
        }
      }
    }
    return inverse;
  }

  /** 2 or 3. */
  public int dim() {
    return dim;
  }

  /** k. */
  public int degree() {
    return degree;
  }

  /** The number of basis functions. */
  public int size() {
    return nodes.length;
  }

  /** The number of functions that belong to one entity of a dimension. */
  public int sizeOnEntity(int entityDim) {
    return Simplex.polynomials(entityDim, degree - entityDim - 1);
  }

  /** The barycentric coordinates of a node. Not to be changed. */
  public double[] node(int function) {
    return nodes[function];
  }

  /** Whether a function of the hierarchical basis has the full degree k. */
  public boolean hasFullDegree(int function) {
    int[] index = multiIndices.get(function);
    int first = 0;
    while (index[first] == 0) {
      first++;
    }
    return index[first] == 1;
  }

  /** All the nodes. Not to be changed. */
  public Points nodes() {
    return nodeTable;
  }

  /** The equispaced points at half the distance of the nodes. Not to be changed. */
  public Points fineLattice() {
    return fineLattice;
  }

  /** The Bernstein basis. */
  public BernsteinBasis bernstein() {
    return bernstein;
  }

  /** From values at the nodes to Bernstein coefficients. */
  public BasisChange nodalToBernstein() {
    return nodalToBernstein;
  }

  /** From Bernstein coefficients to values at the nodes. */
  public BasisChange bernsteinToNodal() {
    return bernsteinToNodal;
  }

  /** From Bernstein to hierarchical coefficients. */
  public BasisChange bernsteinToHierarchical() {
    return bernsteinToHierarchical;
  }

  /** From values at the nodes to hierarchical coefficients. */
  public BasisChange nodalToHierarchical() {
    return nodalToHierarchical;
  }

  /** From hierarchical to Bernstein coefficients. */
  public BasisChange hierarchicalToBernstein() {
    return hierarchicalToBernstein;
  }
}
