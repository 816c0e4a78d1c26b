package org.cutsweep.core.internal.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.Tiles;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * Extends a mapped cell's basis beyond the cell, for the ghost penalty and for aggregation.
 *
 * <p>Each mapped function φ_i is projected in L²(mapped cell) onto the polynomials of its degree in
 * x, and that polynomial is evaluated. On a straight cell this changes nothing. Inverting the
 * extended map instead fails on ordinary curved cells.
 */
public final class Extension {
  private final Space space;
  private final SimplexMesh mesh;
  private final ReferenceElement element;
  private final Kernels kernels;
  private final int size;
  private final Points rule;
  private final CellValues values;

  /** The polynomials Q_j: the Bernstein basis of the undeformed cell, at points in space. */
  private final BasisTable straight;

  private final Points unmapped;

  /** For each curved cell met so far, row i holds the coefficients of φ_i's projection. */
  private final Map<Integer, double[]> projections = new HashMap<>();

  private final double[] identity;
  private final double[] weighted;
  private final double[] polynomials;
  private final double[] defects;
  private double[] extended = new double[0];

  /** For the basis of one element. Belongs to one thread. */
  public Extension(Space space, ReferenceElement element, Kernels kernels) {
    this.space = space;
    this.element = element;
    this.kernels = kernels;
    mesh = space.mesh();
    size = element.size();
    // A rule of degree 2k has hardly more points than there are functions, and would interpolate.
    rule = Quadrature.rule(mesh.dim(), 2 * space.element().degree() + 2);
    values = new CellValues(space.cut(), space.deformation(), kernels);
    straight = new BasisTable(element, kernels);
    unmapped = new Points(mesh.dim());
    identity = new double[size * size];
    for (int i = 0; i < size; i++) {
      identity[i * size + i] = 1;
    }
    weighted = new double[size * rule.width()];
    polynomials = new double[weighted.length];
    defects = new double[weighted.length];
  }

  /**
   * A cell's extended functions at points in space: one row a function, overwritten by the next
   * call. The points have one row an axis, of the padded length of {@code count}. On a periodic
   * mesh the points move together to their image that is nearest to the cell.
   */
  public double[] basisAt(int cell, double[] positions, int count) {
    double[] projection =
        space.deformation().isCurved(cell)
            ? projections.computeIfAbsent(cell, this::project)
            : identity;
    tabulateStraight(cell, mesh.isPeriodic() ? near(cell, positions, count) : positions, count);
    extended = Rows.atLeast(extended, size * Tiles.pad(count));
    straight.values(projection, size, extended);
    return extended;
  }

  private double[] near(int cell, double[] positions, int count) {
    int width = Tiles.pad(count);
    double[] centre = mesh.centre(cell);
    double[] images = Arrays.copyOf(positions, centre.length * width);
    for (int axis = 0; axis < centre.length; axis++) {
      double mean = Arrays.stream(images, axis * width, axis * width + count).sum() / count;
      double excess = mesh.periods().excess(mean - centre[axis], axis);
      for (int i = axis * width; i < (axis + 1) * width; i++) {
        images[i] -= excess;
      }
    }
    return images;
  }

  private void tabulateStraight(int cell, double[] positions, int count) {
    unmapped.resize(count);
    int width = unmapped.width();
    double[] barycentric = unmapped.barycentric();
    CellShape shape = mesh.shape(cell);
    Arrays.fill(barycentric, 0, width, 1);
    Arrays.fill(barycentric, width, (mesh.dim() + 1) * width, 0);
    for (int direction = 0; direction < mesh.dim(); direction++) {
      for (int axis = 0; axis < mesh.dim(); axis++) {
        double origin = mesh.coordinate(mesh.vertex(cell, 0), axis);
        double slope = shape.inverse(direction, axis);
        for (int q = 0; q < width; q++) {
          double change = slope * (positions[axis * width + q] - origin);
          barycentric[(direction + 1) * width + q] += change;
          barycentric[q] -= change;
        }
      }
    }
    straight.moveTo(unmapped);
  }

  /**
   * Q_i + G⁻¹ (Q, φ_i − Q_i), with the Gram matrix G of the Q. Only the small part is solved for.
   */
  private double[] project(int cell) {
    values.moveTo(cell);
    values.onWholeCell(rule);
    tabulateStraight(cell, values.positionRows(), rule.count());
    BasisTable mapped = values.basis(element).values();
    int width = rule.width();
    for (int i = 0; i < size; i++) {
      straight.copyValues(i, polynomials, i * width);
      mapped.copyValues(i, defects, i * width);
    }
    for (int i = 0; i < defects.length; i++) {
      defects[i] -= polynomials[i];
    }
    kernels.run(RowPrograms.scaling(size), weighted, polynomials, values.weights(), width);
    int stride = Tiles.pad(size);
    double[] gram = new double[size * stride];
    double[] moments = new double[size * stride];
    kernels.addLowerProducts(gram, 0, stride, weighted, polynomials, size, width);
    kernels.addProducts(moments, 0, stride, weighted, size, defects, size, width);
    GramSolver.solve(gram, moments, size, stride, kernels);
    double[] projection = identity.clone();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        projection[i * size + j] += moments[j * stride + i];
      }
    }
    return projection;
  }
}
