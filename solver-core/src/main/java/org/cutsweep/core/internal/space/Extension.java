package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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
  private int[] neighbours = new int[0];

  /** For the basis of one element. Belongs to one thread. */
  public Extension(Space space, ReferenceElement element, Kernels kernels) {
    this.space = space;
    this.element = element;
    this.kernels = kernels;
    mesh = space.mesh();
    size = element.size();
    // A rule of degree 2k has hardly more points than there are functions, and would interpolate.
    rule =
        Quadrature.rule(mesh.dim(), 2 * Math.max(element.degree(), space.element().degree()) + 2);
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
    return derivativesAt(cell, positions, count, List.of());
  }

  /** The same, differentiated along each of some directions in turn. */
  double[] derivativesAt(int cell, double[] positions, int count, List<double[]> directions) {
    double[] projection =
        space.deformation().isCurved(cell)
            ? projections.computeIfAbsent(cell, this::project)
            : identity;
    tabulateStraight(cell, mesh.isPeriodic() ? near(cell, positions, count) : positions, count);
    for (double[] direction : directions) {
      projection = differentiated(projection, mesh.shape(cell), direction);
    }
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

  /** ∂B_α = Σ_v ∂λ_v Σ_w (α_w + 1 − δ_vw) B_(α − e_v + e_w), which keeps the degree. */
  private double[] differentiated(double[] polynomials, CellShape shape, double[] direction) {
    int corners = mesh.dim() + 1;
    double[] slopes = new double[corners];
    shape.toBarycentric(direction, slopes);
    double[] derivatives = new double[size * size];
    for (int from = 0; from < size; from++) {
      for (int pair = 0; pair < corners * corners; pair++) {
        int v = pair / corners;
        int w = pair % corners;
        int to = neighbours()[from * corners * corners + pair];
        double factor = slopes[v] * (element.node(from)[w] * element.degree() + (v == w ? 0 : 1));
        for (int row = 0; to >= 0 && row < size; row++) {
          derivatives[row * size + to] += factor * polynomials[row * size + from];
        }
      }
    }
    return derivatives;
  }

  /** For each α, v and w in turn, the function of α − e_v + e_w, or −1 if α_v is zero. */
  private int[] neighbours() {
    if (neighbours.length == 0) {
      int corners = mesh.dim() + 1;
      List<List<Long>> indices = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        indices.add(
            Arrays.stream(element.node(i))
                .mapToObj(share -> Math.round(share * element.degree()))
                .toList());
      }
      neighbours = new int[size * corners * corners];
      for (int i = 0; i < neighbours.length; i++) {
        List<Long> index = new ArrayList<>(indices.get(i / corners / corners));
        int v = i / corners % corners;
        boolean exists = index.get(v) > 0;
        index.set(v, index.get(v) - 1);
        index.set(i % corners, index.get(i % corners) + 1);
        neighbours[i] = exists ? indices.indexOf(index) : -1;
      }
    }
    return neighbours;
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
