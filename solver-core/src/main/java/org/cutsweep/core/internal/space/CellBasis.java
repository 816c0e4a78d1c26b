package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.RowProgram;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.language.Derivative;

/**
 * The mapped basis of one element at the points of a {@link CellValues}. Each table is computed
 * when it is first asked for, and kept until the points change.
 */
public final class CellBasis {
  private final CellValues cell;
  private final ReferenceElement element;
  private final Kernels kernels;
  private final int dim;
  private final BasisTable spare;
  private final RowProgram chainRule;
  private final RowProgram alongNormal;
  private final List<Table> tables = new ArrayList<>();
  private final double[] derivativeCoefficients;
  private BasisTable values;
  private long valuesVisit;
  private long gradientsVisit;
  private double[] gradients = new double[0];
  private double[] scratch = new double[0];
  private double[] otherScratch = new double[0];

  CellBasis(CellValues cell, ReferenceElement element, Kernels kernels) {
    this.cell = cell;
    this.element = element;
    this.kernels = kernels;
    dim = element.dim();
    spare = new BasisTable(element, kernels);
    values = spare;
    chainRule = RowPrograms.chainRule(1, dim);
    alongNormal = RowPrograms.contraction(element.size(), dim);
    derivativeCoefficients = new double[dim * element.bernstein().derivativeSize()];
  }

  /** Some derivatives of every function: row i · depth + j holds derivative j of function i. */
  public final class Table {
    private final List<Derivative> derivatives;
    private final boolean isGradient;
    private long visit;
    private double[] rows = new double[0];

    private Table(List<Derivative> derivatives) {
      this.derivatives = derivatives;
      isGradient =
          derivatives.size() == dim && derivatives.get(dim - 1) == Derivative.along(dim - 1);
    }

    /** The derivatives that it holds, in the order of their rows. */
    public List<Derivative> derivatives() {
      return derivatives;
    }

    /** The rows at the cell's present points. */
    public double[] rows() {
      if (isGradient) {
        return gradients();
      }
      if (visit != cell.visit()) {
        visit = cell.visit();
        int stride = derivatives.size() * cell.width();
        rows = Rows.atLeast(rows, element.size() * stride);
        for (int j = 0; j < derivatives.size(); j++) {
          copy(derivatives.get(j), rows, j * cell.width(), stride);
        }
      }
      return rows;
    }
  }

  /** The table of these derivatives. It stays valid from cell to cell. */
  public Table table(Set<Derivative> derivatives) {
    List<Derivative> sorted = new ArrayList<>(derivatives);
    sorted.sort(null);
    for (Table table : tables) {
      if (table.derivatives.equals(sorted)) {
        return table;
      }
    }
    Table table = new Table(sorted);
    tables.add(table);
    return table;
  }

  private void copy(Derivative derivative, double[] out, int start, int stride) {
    int width = cell.width();
    if (derivative == Derivative.NONE) {
      BasisTable table = values();
      for (int i = 0; i < element.size(); i++) {
        table.copyValues(i, out, start + i * stride);
      }
      return;
    }
    boolean isNormal = derivative == Derivative.NORMAL;
    double[] source = isNormal ? normalDerivatives() : gradients();
    int from = isNormal ? 0 : derivative.axis() * width;
    int step = isNormal ? width : dim * width;
    for (int i = 0; i < element.size(); i++) {
      System.arraycopy(source, from + i * step, out, start + i * stride, width);
    }
  }

  /** The values of the basis. */
  public BasisTable values() {
    if (valuesVisit != cell.visit()) {
      valuesVisit = cell.visit();
      values = cell.tabulate(element, spare);
    }
    return values;
  }

  /** Rows i · dim + axis of ∇B_i. */
  private double[] gradients() {
    if (gradientsVisit != cell.visit()) {
      gradientsVisit = cell.visit();
      gradients = Rows.atLeast(gradients, element.size() * dim * cell.width());
      values().gradients(cell.hatGradients(), gradients);
    }
    return gradients;
  }

  private double[] normalDerivatives() {
    int width = cell.width();
    otherScratch = Rows.atLeast(otherScratch, dim * width);
    for (int axis = 0; axis < dim; axis++) {
      System.arraycopy(cell.normals()[axis], 0, otherScratch, axis * width, width);
    }
    scratch = Rows.atLeast(scratch, element.size() * width);
    kernels.run(alongNormal, scratch, gradients(), otherScratch, width);
    return scratch;
  }

  /** Writes the row of one derivative of each function, so far apart. */
  void copyRows(Derivative derivative, double[] out, int stride) {
    copy(derivative, out, 0, stride);
  }

  /** Writes one row of a polynomial's values, and one row an axis of its gradient. */
  public void evaluate(double[] coefficients, double[] valueRow, double[] gradientRows) {
    scratch = Rows.atLeast(scratch, dim * cell.width());
    element.bernstein().differentiate(coefficients, derivativeCoefficients, 1);
    values().values(coefficients, 1, valueRow);
    values().derivativeValues(derivativeCoefficients, dim, scratch);
    kernels.run(chainRule, gradientRows, scratch, cell.hatGradients(), cell.width());
  }

  ReferenceElement element() {
    return element;
  }
}
