package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.RowProgram;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mapping.CellMap;
import org.cutsweep.core.internal.mapping.Deformation;

/**
 * Quadrature on a part of one mapped cell at a time. The integrals are pulled back to the cell with
 * its planar interface, as in (4.5) of the paper. Belongs to one thread, and is refilled in place.
 */
public final class CellValues implements Site {
  private final Kernels kernels;
  private final ReferenceElement mappingElement;
  private final int dim;
  private final CellMap map;
  private final CutCell pieces;
  private final FacetPieces facetPieces;
  private final RowProgram divideCofactors;
  private final List<CellBasis> bases = new ArrayList<>();
  private final double[][] positions;
  private final double[][] normals;
  private final double[][] shares = new double[2][0];

  /** The corner values of the linear function whose gradient is the normal. */
  private final double[] level;

  private final Deformation deformation;
  private int cell;
  private Points points;
  private long visit;
  private long positionsVisit;
  private long normalsVisit;
  private long hatGradientsVisit;
  private double[] weights = new double[0];
  private double[] lengths = new double[0];
  private double[] reciprocals = new double[0];
  private double[] normalRows = new double[0];
  private double[] hatGradients = new double[0];
  private double[] cellSizes = new double[0];

  /** Call {@link #moveTo} next. */
  public CellValues(CutMesh cut, Deformation deformation, Kernels kernels) {
    this.kernels = kernels;
    this.deformation = deformation;
    mappingElement = deformation.nodes().element();
    dim = mappingElement.dim();
    map = new CellMap(deformation, kernels);
    pieces = new CutCell(cut);
    facetPieces = new FacetPieces(dim);
    divideCofactors = RowPrograms.scaling((dim + 1) * dim);
    points = mappingElement.nodes();
    positions = new double[dim][0];
    normals = new double[dim][0];
    level = new double[dim + 1];
  }

  /** Takes a cell. */
  public void moveTo(int next) {
    cell = next;
    map.moveTo(cell);
    pieces.moveTo(cell);
  }

  /** Integrates over the part of the cell on a side. */
  public void onSide(int side, Points rule) {
    onWholeCell(pieces.onSide(side, rule));
  }

  /** Integrates with these reference points, whatever the cut: dx = |det J| dξ. */
  public void onWholeCell(Points reference) {
    take(reference);
    double[] determinants = map.determinants();
    double[] referenceWeights = points.weights();
    double[] mapped = weights;
    for (int q = 0, width = width(); q < width; q++) {
      mapped[q] = referenceWeights[q] * Math.abs(determinants[q]);
    }
  }

  /** Integrates over Γ_h in a cut cell. */
  public void onInterface(Points rule) {
    take(pieces.onInterface(rule));
    weighByNormals();
  }

  /** Integrates over the part of a facet on a side, if there is any. */
  public boolean onFacet(int facet, int side, Points rule) {
    int opposite = Simplex.oppositeVertex(dim, facet);
    Points found = facetPieces.onSide(pieces, side, opposite, rule);
    if (found.count() == 0) {
      return false;
    }
    take(found);
    pointOutwards(opposite);
    weighByNormals();
    return true;
  }

  /** Integrates over a whole facet, whatever the cut. */
  public void onWholeFacet(int facet, Points rule) {
    int opposite = Simplex.oppositeVertex(dim, facet);
    take(facetPieces.whole(opposite, rule));
    pointOutwards(opposite);
    weighByNormals();
  }

  /**
   * Integrates over the line or point in which Γ_h meets a facet, if there is one. The normals are
   * then tangent to Γ_h, and point out of it.
   */
  public boolean onRim(int facet, Points rule) {
    int opposite = Simplex.oppositeVertex(dim, facet);
    Points found = facetPieces.onInterface(pieces, opposite, rule);
    if (found.count() == 0) {
      return false;
    }
    take(found);
    weighByNormals();
    double[][] ofInterface = Arrays.stream(normals).map(double[]::clone).toArray(double[][]::new);
    pointOutwards(opposite);
    computeNormals();
    for (int q = 0; q < width(); q++) {
      double cosine = 0;
      for (int axis = 0; axis < dim; axis++) {
        cosine += normals[axis][q] * ofInterface[axis][q];
      }
      double sine = Math.sqrt(Math.max(Double.MIN_NORMAL, 1 - cosine * cosine));
      for (int axis = 0; axis < dim; axis++) {
        normals[axis][q] = (normals[axis][q] - cosine * ofInterface[axis][q]) / sine;
      }
      // dl = |det J| |∇ψ ∧ ∇λ| δ(ψ) δ(λ) dξ
      weights[q] *= sine * lengths[q] / Math.abs(map.determinants()[q]);
    }
    return true;
  }

  private void take(Points reference) {
    points = reference;
    visit++;
    weights = Rows.atLeast(weights, width());
    map.evaluate(points);
    System.arraycopy(pieces.cornerValues(), 0, level, 0, dim + 1);
  }

  private void pointOutwards(int opposite) {
    Arrays.fill(level, 0);
    level[opposite] = -1;
  }

  /** On the zero set of a linear ψ: ds = |det J ∇ψ| δ(ψ) dξ. */
  private void weighByNormals() {
    computeNormals();
    for (int q = 0; q < width(); q++) {
      weights[q] = points.weights()[q] * lengths[q];
    }
  }

  /** n = ∇ψ / |∇ψ|. */
  private void computeNormals() {
    int width = width();
    normalsVisit = visit;
    normalRows = Rows.atLeast(normalRows, dim * width);
    lengths = Rows.atLeast(lengths, width);
    kernels.combineRows(normalRows, 1, level, map.cofactors(), 0, dim + 1, dim * width);
    for (int axis = 0; axis < dim; axis++) {
      normals[axis] = Rows.atLeast(normals[axis], width);
    }
    for (int q = 0; q < width; q++) {
      double square = 0;
      for (int axis = 0; axis < dim; axis++) {
        square += normalRows[axis * width + q] * normalRows[axis * width + q];
      }
      lengths[q] = Math.sqrt(square);
      double factor = 1 / Math.copySign(lengths[q], map.determinants()[q]);
      for (int axis = 0; axis < dim; axis++) {
        normals[axis][q] = factor * normalRows[axis * width + q];
      }
    }
  }

  /** Turns the normals along a gradient, which has one row an axis, wherever it has a direction. */
  public void alignNormals(double[][] gradient, int firstRow) {
    double[][] own = normals();
    for (int q = 0; q < width(); q++) {
      double square = 0;
      for (int axis = 0; axis < dim; axis++) {
        square += gradient[firstRow + axis][q] * gradient[firstRow + axis][q];
      }
      for (int axis = 0; axis < dim && square > 0 && Double.isFinite(square); axis++) {
        own[axis][q] = gradient[firstRow + axis][q] / Math.sqrt(square);
      }
    }
  }

  /** The basis of an element at the points. The object stays valid from cell to cell. */
  public CellBasis basis(ReferenceElement element) {
    for (CellBasis basis : bases) {
      if (basis.element() == element) {
        return basis;
      }
    }
    CellBasis basis = new CellBasis(this, element, kernels);
    bases.add(basis);
    return basis;
  }

  /** An element's values at the points: the mapping's own table if it fits, else the spare one. */
  BasisTable tabulate(ReferenceElement element, BasisTable spare) {
    if (element == mappingElement) {
      return map.basis();
    }
    spare.moveTo(points);
    return spare;
  }

  /** Rows v · dim + axis of ∇λ_v. */
  double[] hatGradients() {
    if (hatGradientsVisit != visit) {
      hatGradientsVisit = visit;
      int width = width();
      reciprocals = Rows.atLeast(reciprocals, width);
      double[] determinants = map.determinants();
      double[] factors = reciprocals;
      for (int q = 0; q < width; q++) {
        factors[q] = 1 / determinants[q];
      }
      hatGradients = Rows.atLeast(hatGradients, (dim + 1) * dim * width);
      kernels.run(divideCofactors, hatGradients, map.cofactors(), factors, width);
    }
    return hatGradients;
  }

  @Override
  public double[][] positions() {
    if (positionsVisit != visit) {
      positionsVisit = visit;
      for (int axis = 0; axis < dim; axis++) {
        positions[axis] = Rows.atLeast(positions[axis], width());
        System.arraycopy(map.positions(), axis * width(), positions[axis], 0, width());
      }
    }
    return positions;
  }

  /** The points in space as one table, with a row an axis. */
  public double[] positionRows() {
    return map.positions();
  }

  @Override
  public double[][] normals() {
    if (normalsVisit != visit) {
      computeNormals();
    }
    return normals;
  }

  @Override
  public double[] cellSizes() {
    cellSizes = filled(cellSizes, map.shape().size());
    return cellSizes;
  }

  @Override
  public double[] shares(int side) {
    shares[side] = filled(shares[side], share(side));
    return shares[side];
  }

  private double[] filled(double[] row, double value) {
    double[] result = Rows.atLeast(row, width());
    Arrays.fill(result, 0, width(), value);
    return result;
  }

  @Override
  public int count() {
    return points.count();
  }

  @Override
  public int width() {
    return points.width();
  }

  @Override
  public long visit() {
    return visit;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  /** The cell in hand. */
  public int cell() {
    return cell;
  }

  Points points() {
    return points;
  }

  Deformation deformation() {
    return deformation;
  }

  /** The share of the undeformed cell that a side holds. */
  public double share(int side) {
    return pieces.fraction(side);
  }

  /** The smallest det DΘ_h at the points. */
  public double smallestJacobian() {
    return map.smallestJacobian(points);
  }
}
