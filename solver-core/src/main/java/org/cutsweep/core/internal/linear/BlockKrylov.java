package org.cutsweep.core.internal.linear;

import static org.cutsweep.core.internal.dense.SmallVectors.addMultiple;
import static org.cutsweep.core.internal.dense.SmallVectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.internal.dense.DenseAlgebra;
import org.cutsweep.core.internal.dense.DenseAlgebra.Eigenpair;
import org.cutsweep.core.internal.sparse.ElementSum;

/**
 * One cycle of a restarted block method for the largest eigenvalues of T = K⁻¹M, which is symmetric
 * in the inner product of M. From a block X it builds a basis of X, T X and T²X, and takes the best
 * vectors in that space by the method of Rayleigh and Ritz.
 */
final class BlockKrylov {
  private static final int DEPTH = 3;

  /** A vector adds nothing if only this share of it is new. */
  private static final double DEPENDENT = 1e-10;

  /**
   * An approximate eigenpair (θ, y) of T.
   *
   * @param vector T y / θ. Unlike y, it has nothing stray in the null space of M
   * @param residual ‖T y − θ y‖ / θ
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Ritz(double value, double[] vector, double residual) {}

  private final ShiftedInverse inverse;
  private final ElementSum mass;

  // The basis Q with QᵀM Q = I, then M Q and T Q.
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> loads = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();

  BlockKrylov(ShiftedInverse inverse, ElementSum mass) {
    this.inverse = inverse;
    this.mass = mass;
  }

  /** The memory of a cycle's vectors and dense matrices. */
  static long bytes(int block, int unknowns) {
    double size = Math.min((double) DEPTH * block, unknowns);
    return (long) (Double.BYTES * ((3 * size + 2.0 * block) * unknowns + 4 * size * size));
  }

  /** Up to so many pairs, with the largest θ first. */
  List<Ritz> improve(List<double[]> block, int count) {
    List<double[]> next = block;
    for (int depth = 0; depth < DEPTH; depth++) {
      int known = basis.size();
      next.forEach(this::extend);
      next = List.copyOf(images.subList(known, images.size()));
    }
    double[][] projected = new double[basis.size()][basis.size()];
    for (int i = 0; i < projected.length; i++) {
      inverse.workspace.checkpoint().run();
      for (int j = 0; j <= i; j++) {
        projected[i][j] = dot(loads.get(i), images.get(j));
        projected[j][i] = projected[i][j];
      }
    }
    List<Ritz> pairs = new ArrayList<>();
    if (projected.length == 0 || !(projected[0][0] > 0)) {
      return pairs;
    }
    List<Eigenpair> small = DenseAlgebra.symmetricEigenpairs(projected);
    double largest = small.get(small.size() - 1).value();
    for (int i = small.size() - 1; i >= Math.max(0, small.size() - count); i--) {
      if (small.get(i).value() > DEPENDENT * DEPENDENT * largest) {
        pairs.add(ritz(small.get(i)));
      }
    }
    return pairs;
  }

  /** Adds what is new in a vector. The second pass removes the round-off of the first. */
  private void extend(double[] given) {
    double[] vector = given.clone();
    double known = 0;
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < basis.size(); i++) {
        double along = dot(loads.get(i), vector);
        addMultiple(vector, -along, basis.get(i));
        known = Math.hypot(known, along);
      }
    }
    double[] load = weighted(vector);
    double length = Math.sqrt(dot(load, vector));
    if (length > DEPENDENT * known) {
      Arrays.setAll(vector, i -> vector[i] / length);
      Arrays.setAll(load, i -> load[i] / length);
      basis.add(vector);
      loads.add(load);
      images.add(inverse.apply(load));
    }
  }

  private double[] weighted(double[] vector) {
    inverse.workspace.checkpoint().run();
    return mass.times(vector, inverse.workspace.kernels());
  }

  private Ritz ritz(Eigenpair pair) {
    double[] vector = new double[mass.unknowns()];
    double[] residual = new double[vector.length];
    for (int i = 0; i < basis.size(); i++) {
      addMultiple(vector, pair.vector()[i] / pair.value(), images.get(i));
      addMultiple(residual, -pair.vector()[i], basis.get(i));
    }
    addMultiple(residual, 1, vector);
    return new Ritz(pair.value(), vector, Math.sqrt(Math.abs(dot(residual, weighted(residual)))));
  }
}
