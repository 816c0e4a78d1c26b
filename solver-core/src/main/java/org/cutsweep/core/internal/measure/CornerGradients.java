package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.space.Space;

/**
 * The values and gradients of a field at the corners of one cell at a time. In a straight cell, a
 * gradient at a corner takes only dim + 1 Bernstein coefficients, at any degree.
 */
final class CornerGradients {
  private final Space space;
  private final Field field;
  private final double[] coefficients;
  private final double scale;
  private final int dim;
  private final int[][] beside;
  private final CellValues mapped;
  private final Points corners;
  private final double[] local;
  private final double[] near;
  private final double[] values;
  private final double[][] gradients;
  private final double[] chord;
  private final double[] valueRow;
  private final double[] gradientRows;

  /** For the function with these coefficients, times a scale. */
  CornerGradients(Setting setting, Field field, double[] coefficients, double scale) {
    this.field = field;
    this.coefficients = coefficients;
    this.scale = scale;
    space = setting.space();
    dim = space.mesh().dim();
    beside = functionsBesideCorners(field.element());
    mapped = setting.cellValues();
    corners = ReferenceElement.of(dim, 1).nodes();
    local = new double[field.element().size()];
    near = new double[dim + 1];
    values = new double[dim + 1];
    gradients = new double[dim + 1][dim];
    chord = new double[dim];
    valueRow = new double[corners.width()];
    gradientRows = new double[dim * corners.width()];
  }

  void moveTo(int cell, int component) {
    int[] unknowns = space.cellUnknowns();
    int start = space.start(cell, field, component);
    CellShape shape = space.mesh().shape(cell);
    for (int corner = 0; corner <= dim; corner++) {
      values[corner] = scale * coefficients[unknowns[start + corner]];
    }
    shape.gradient(values, chord);
    int k = field.element().degree();
    if (space.deformation().isCurved(cell)) {
      evaluateMapped(cell, component);
      return;
    }
    for (int corner = 0; corner <= dim; corner++) {
      if (k == 1) {
        System.arraycopy(chord, 0, gradients[corner], 0, dim);
        continue;
      }
      for (int other = 0; other <= dim; other++) {
        near[other] = k * scale * coefficients[unknowns[start + beside[corner][other]]];
      }
      shape.gradient(near, gradients[corner]);
    }
  }

  private void evaluateMapped(int cell, int component) {
    space.gather(coefficients, cell, field, component, local);
    mapped.moveTo(cell);
    mapped.onWholeCell(corners);
    mapped.basis(field.element()).evaluate(local, valueRow, gradientRows);
    for (int corner = 0; corner <= dim; corner++) {
      for (int axis = 0; axis < dim; axis++) {
        gradients[corner][axis] = scale * gradientRows[axis * corners.width() + corner];
      }
    }
  }

  double value(int corner) {
    return values[corner];
  }

  double[] gradient(int corner) {
    return gradients[corner];
  }

  /** |∇|² of the linear function with the same values at the corners. */
  double squareOfChordGradient() {
    return SmallVectors.dot(chord, chord);
  }

  /** Entry [v][w] is the function whose node is next to corner v, towards w; [v][v] is v's own. */
  private int[][] functionsBesideCorners(ReferenceElement element) {
    int k = element.degree();
    int[][] beside = new int[dim + 1][dim + 1];
    for (int function = 0; function < element.size(); function++) {
      long[] index =
          Arrays.stream(element.node(function)).mapToLong(x -> Math.round(k * x)).toArray();
      for (int corner = 0; corner <= dim; corner++) {
        for (int other = 0; other <= dim; other++) {
          if (corner == other ? index[corner] == k : index[corner] == k - 1 && index[other] == 1) {
            beside[corner][other] = function;
          }
        }
      }
    }
    return beside;
  }
}
