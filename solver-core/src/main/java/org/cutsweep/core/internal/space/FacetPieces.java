package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.List;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Simplex;

/**
 * Carries reference rules onto the parts of a facet. A cut cell is split into simplices, and those
 * with all corners but one on the facet split the facet in turn.
 */
final class FacetPieces {
  private final int dim;
  private final Points points;

  FacetPieces(int dim) {
    this.dim = dim;
    points = new Points(dim);
  }

  /** A rule on a side's part of the facet λ_opposite = 0, with the weights of δ(λ) dξ. */
  Points onSide(CutCell cell, int side, int opposite, Points rule) {
    List<double[][]> faces = faces(cell.onSide(side, corners(dim)), dim + 1, opposite);
    points.resize(faces.size() * rule.count());
    for (int i = 0; i < faces.size(); i++) {
      copyRule(rule, i, faces.get(i), share(faces.get(i), opposite));
    }
    points.pad();
    return points;
  }

  /** The same on all of that facet. */
  Points whole(int opposite, Points rule) {
    double[][] corners = new double[dim][dim + 1];
    for (int corner = 0; corner < dim; corner++) {
      corners[corner][corner < opposite ? corner : corner + 1] = 1;
    }
    points.resize(rule.count());
    copyRule(rule, 0, corners, 1);
    points.pad();
    return points;
  }

  /** A rule on the interface's part of that facet, with the weights of δ(ψ) δ(λ) dξ. */
  Points onInterface(CutCell cell, int opposite, Points rule) {
    List<double[][]> faces = faces(cell.onInterface(corners(dim - 1)), dim, opposite);
    double[] levels = cell.cornerValues();
    int apex = (opposite + 1) % (dim + 1);
    for (int vertex = 0; vertex <= dim; vertex++) {
      apex =
          vertex != opposite && Math.abs(levels[vertex]) > Math.abs(levels[apex]) ? vertex : apex;
    }
    points.resize(faces.size() * rule.count());
    for (int i = 0; i < faces.size(); i++) {
      // The cone from a vertex of the facet has this face as its base, and ψ measures its height.
      double[][] cone = new double[dim][dim + 1];
      System.arraycopy(faces.get(i), 0, cone, 0, dim - 1);
      cone[dim - 1][apex] = 1;
      copyRule(rule, i, faces.get(i), share(cone, opposite) / Math.abs(levels[apex]));
    }
    points.pad();
    return points;
  }

  private static Points corners(int dim) {
    return Points.of(dim, Simplex.lattice(dim, 1));
  }

  /** The faces on the facet, each as the barycentric coordinates of its corners. */
  private List<double[][]> faces(Points corners, int cornersPerPiece, int opposite) {
    List<double[][]> faces = new ArrayList<>();
    for (int first = 0; first < corners.count(); first += cornersPerPiece) {
      List<double[]> face = new ArrayList<>();
      for (int corner = first; corner < first + cornersPerPiece; corner++) {
        double[] point = new double[dim + 1];
        for (int vertex = 0; vertex <= dim; vertex++) {
          point[vertex] = corners.barycentric()[vertex * corners.width() + corner];
        }
        if (point[opposite] == 0) {
          face.add(point);
        }
      }
      if (face.size() == cornersPerPiece - 1) {
        faces.add(face.toArray(new double[0][]));
      }
    }
    return faces;
  }

  /** The share of the facet that a simplex with these dim corners covers. */
  private double share(double[][] corners, int opposite) {
    double[] matrix = new double[dim * dim];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = corners[i / dim][i % dim < opposite ? i % dim : i % dim + 1];
    }
    return Math.abs(SmallVectors.determinant(matrix, dim));
  }

  private void copyRule(Points rule, int piece, double[][] corners, double weight) {
    for (int q = 0; q < rule.count(); q++) {
      int point = piece * rule.count() + q;
      for (int vertex = 0; vertex <= dim; vertex++) {
        double sum = 0;
        for (int corner = 0; corner < corners.length; corner++) {
          sum += corners[corner][vertex] * rule.barycentric()[corner * rule.width() + q];
        }
        points.barycentric()[vertex * points.width() + point] = sum;
      }
      points.weights()[point] = weight * rule.weights()[q];
    }
  }
}
