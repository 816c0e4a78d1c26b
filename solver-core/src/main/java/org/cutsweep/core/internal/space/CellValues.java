package org.cutsweep.core.internal.space;

import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.RowProgram;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.mapping.CellMap;

/**
 * Quadrature and basis values on a side, or the interface, of one mapped cell at a time. Tables
 * have rows of {@link #width}, padded with points of weight zero, and are refilled in place.
 */
public final class CellValues {
  private final Kernels kernels;
  private final ReferenceElement element;
  private final int dim;
  private final CellMap map;
  private final CutCell pieces;
  private final RowProgram scaleCofactors;
  private final RowProgram chainRule;
  private final RowProgram conormal;
  private final double[] derivativeCoefficients;
  private final double[][] positions;
  private Points points;
  private double[] weights = new double[0];
  private double[] factors = new double[0];
  private double[] normals = new double[0];
  private double[] hatGradients = new double[0];
  private double[] derivatives = new double[0];
  private double[] basisGradients = new double[0];

  /** Belongs to one thread. */
  public CellValues(CutSpace space, Kernels kernels) {
    this.kernels = kernels;
    element = space.element();
    dim = element.dim();
    map = new CellMap(space.deformation(), kernels);
    pieces = new CutCell(space.cut());
    points = element.nodes();
    positions = new double[dim][0];
    derivativeCoefficients = new double[dim * element.bernstein().derivativeSize()];
    RowProgram.Builder scale = new RowProgram.Builder();
    RowProgram.Builder chain = new RowProgram.Builder();
    RowProgram.Builder divide = new RowProgram.Builder();
    for (int axis = 0; axis < dim; axis++) {
      for (int vertex = 0; vertex <= dim; vertex++) {
        scale.add(1, vertex * dim + axis, 0);
        scale.store(vertex * dim + axis);
      }
      for (int direction = 0; direction < dim; direction++) {
        chain.add(1, direction, (direction + 1) * dim + axis);
      }
      chain.store(axis);
      divide.add(1, axis, 0);
      divide.store(axis);
    }
    scaleCofactors = scale.build();
    chainRule = chain.build();
    conormal = divide.build();
  }

  /** Takes a cell. */
  public void moveTo(int cell) {
    map.moveTo(cell);
    pieces.moveTo(cell);
  }

  /** Integrates over the part of the cell on a side. */
  public void onSide(int side, Points rule) {
    onPoints(pieces.onSide(side, rule));
  }

  /** Integrates with these reference points, whatever the cut. */
  public void onPoints(Points reference) {
    points = reference;
    int width = points.width();
    weights = Rows.atLeast(weights, width);
    factors = Rows.atLeast(factors, width);
    map.evaluate(points);
    double[] determinants = map.determinants();
    double[] referenceWeights = points.weights();
    for (int q = 0; q < width; q++) {
      weights[q] = referenceWeights[q] * Math.abs(determinants[q]);
    }
  }

  /** Integrates over Γ_h in a cut cell: ds = |det J ∇ψ| δ(ψ) dξ and n = ∇ψ / |∇ψ|. */
  public void onInterface(Points rule) {
    onPoints(pieces.onInterface(rule));
    int width = width();
    normals = Rows.atLeast(normals, dim * width);
    kernels.combineRows(
        normals, 1, pieces.cornerValues(), map.cofactors(), 0, dim + 1, dim * width);
    for (int q = 0; q < width; q++) {
      double square = 0;
      for (int axis = 0; axis < dim; axis++) {
        square += normals[axis * width + q] * normals[axis * width + q];
      }
      double length = Math.sqrt(square);
      weights[q] = points.weights()[q] * length;
      factors[q] = 1 / Math.copySign(length, map.determinants()[q]);
    }
    kernels.run(conormal, normals, normals, factors, width);
  }

  /** Rows i · dim + axis of ∇B_i. */
  public double[] basisGradients() {
    invertJacobians();
    return applyChainRule();
  }

  /** The same times √(α · weight), so that the rows' dot products are the stiffness matrix. */
  public double[] weightedBasisGradients(double alpha) {
    double[] determinants = map.determinants();
    double[] referenceWeights = points.weights();
    for (int q = 0; q < width(); q++) {
      factors[q] = Math.sqrt(alpha * referenceWeights[q] / Math.abs(determinants[q]));
    }
    scaleCofactors();
    return applyChainRule();
  }

  /** Writes one row of a polynomial's values, and one row an axis of its gradient. */
  public void evaluate(double[] coefficients, double[] values, double[] gradients) {
    derivatives = Rows.atLeast(derivatives, dim * width());
    element.bernstein().differentiate(coefficients, derivativeCoefficients, 1);
    basis().values(coefficients, 1, values);
    basis().derivativeValues(derivativeCoefficients, dim, derivatives);
    invertJacobians();
    kernels.run(chainRule, gradients, derivatives, hatGradients, width());
  }

  private void invertJacobians() {
    double[] determinants = map.determinants();
    for (int q = 0; q < width(); q++) {
      factors[q] = 1 / determinants[q];
    }
    scaleCofactors();
  }

  private void scaleCofactors() {
    hatGradients = Rows.atLeast(hatGradients, (dim + 1) * dim * width());
    kernels.run(scaleCofactors, hatGradients, map.cofactors(), factors, width());
  }

  private double[] applyChainRule() {
    basisGradients = Rows.atLeast(basisGradients, element.size() * dim * width());
    basis().gradients(hatGradients, basisGradients);
    return basisGradients;
  }

  /** The points in space, one array an axis, as formulas take them. */
  public double[][] positions() {
    for (int axis = 0; axis < dim; axis++) {
      positions[axis] = Rows.atLeast(positions[axis], width());
      System.arraycopy(map.positions(), axis * width(), positions[axis], 0, width());
    }
    return positions;
  }

  /** The points in space, one row an axis. */
  public double[] positionRows() {
    return map.positions();
  }

  /** The number of points. */
  public int count() {
    return points.count();
  }

  /** The length of a row. */
  public int width() {
    return points.width();
  }

  /** The weights in space. */
  public double[] weights() {
    return weights;
  }

  /** On the interface, the unit normal from side 0 to side 1: one row an axis. */
  public double[] normals() {
    return normals;
  }

  /** The values of the basis. */
  public BasisTable basis() {
    return map.basis();
  }

  /** The share of the undeformed cell that a side holds. */
  public double fraction(int side) {
    return pieces.fraction(side);
  }

  /** h_T. */
  public double size() {
    return map.shape().size();
  }

  /** The smallest det DΘ_h at the points. */
  public double smallestJacobian() {
    return map.smallestJacobian(points);
  }
}
