package org.cutsweep.core.internal.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.cutsweep.core.internal.mesh.Periods;
import org.jspecify.annotations.Nullable;

/** Collects the section $Periodic, which says that some entities are copies of others. */
final class GmshLinks {
  /** How far a translation may vary, or leave its axis, as a share of its length. */
  private static final double TOLERANCE = 1e-5;

  /** A copy that is off by less than this share of its translation stays where it is. */
  private static final double ROUND_OFF = 1e-10;

  private static final int AFFINE_VALUES = 16;

  /** The tags hold a node of the copy and then its original, for each pair in turn. */
  @SuppressWarnings("ArrayRecordComponent") // Links are never compared or hashed.
  private record Link(long dim, double[] affine, long[] tags) {}

  private final List<Link> links = new ArrayList<>();

  /** Reads the section in format 2, where it is text in binary files too. */
  void readVersion2(GmshInput in) {
    for (int left = in.count(in.textInteger()); left > 0; left--) {
      long dim = in.textInteger();
      in.textInteger(); // The copy.
      in.textInteger(); // Its original.
      double[] affine = new double[in.skipWord("Affine") ? AFFINE_VALUES : 0];
      Arrays.setAll(affine, i -> in.textReal());
      long[] tags = new long[in.count(2L * in.count(in.textInteger()))];
      Arrays.setAll(tags, i -> in.textInteger());
      links.add(new Link(dim, affine, tags));
    }
  }

  /** Reads the section in format 4.1. */
  void readVersion4(GmshInput in) {
    for (int left = in.count(in.size()); left > 0; left--) {
      long dim = in.integer();
      in.integer(); // The copy.
      in.integer(); // Its original.
      double[] affine = new double[in.count(in.size())];
      Arrays.setAll(affine, i -> in.real());
      long[] tags = new long[in.count(2L * in.count(in.size()))];
      Arrays.setAll(tags, i -> in.size());
      links.add(new Link(dim, affine, tags));
    }
  }

  /**
   * Moves each translated copy to its exact place. Gmsh projects it on its curve or surface, which
   * leaves it off by the tolerance of that search. A copy of a copy needs a pass for each axis.
   */
  void align(LongFunction<double @Nullable []> position) {
    for (int pass = 0; pass < 3; pass++) {
      for (Link link : links) {
        double[] move = translation(link, position);
        for (int i = 0; move != null && i < link.tags.length; i += 2) {
          double[] copy = position.apply(link.tags[i]);
          double[] original = position.apply(link.tags[i + 1]);
          if (copy != null
              && original != null
              && length(difference(difference(copy, original), move)) > ROUND_OFF * length(move)) {
            Arrays.setAll(copy, axis -> original[axis] + move[axis]);
          }
        }
      }
    }
  }

  /**
   * The longest translation between walls along each axis. A link of any other kind adds a warning.
   *
   * @param position gives a node's, or null if the file does not hold that node
   */
  Periods periods(int dim, LongFunction<double @Nullable []> position, List<String> warnings) {
    double[] lengths = new double[3];
    boolean unusable = false;
    for (Link link : links) {
      // The links of points and edges follow from those of the walls that they bound.
      if (link.dim >= dim - 1) {
        double[] move = link.dim == dim - 1 ? translation(link, position) : null;
        int axis = move == null ? -1 : onlyAxis(move);
        if (move == null || axis < 0 || axis >= dim) {
          unusable = true;
        } else {
          double length = Math.abs(move[axis]);
          unusable |= lengths[axis] > 0 && Math.abs(lengths[axis] - length) > TOLERANCE * length;
          lengths[axis] = Math.max(lengths[axis], length);
        }
      }
    }
    if (unusable || (!links.isEmpty() && length(lengths) == 0)) {
      warnings.add(
          "a link in the mesh file's section $Periodic was ignored, since walls can be joined only"
              + " by one translation along each axis");
    }
    return new Periods(lengths);
  }

  /** The move that takes every node to its copy, or null if there is no such move. */
  private static double @Nullable [] translation(
      Link link, LongFunction<double @Nullable []> position) {
    double[] first = null;
    for (int i = 0; i < link.tags.length; i += 2) {
      double[] copy = position.apply(link.tags[i]);
      double[] original = position.apply(link.tags[i + 1]);
      if (copy != null && original != null) {
        double[] move = difference(copy, original);
        first = first == null ? move : first;
        if (length(difference(move, first)) > TOLERANCE * length(first)) {
          return null;
        }
      }
    }
    double[] declared = translation(link.affine);
    boolean fits =
        first == null
            || (declared != null
                && length(difference(declared, first)) < TOLERANCE * length(first));
    return fits ? declared : first;
  }

  /** The last column of a 4 × 4 matrix by rows, if the rest of it is the identity. */
  private static double @Nullable [] translation(double[] affine) {
    boolean translates = affine.length == AFFINE_VALUES;
    for (int i = 0; translates && i < 12; i++) {
      translates = i % 4 == 3 || Math.abs(affine[i] - (i % 5 == 0 ? 1 : 0)) < TOLERANCE;
    }
    return translates ? new double[] {affine[3], affine[7], affine[11]} : null;
  }

  /** The axis that a move runs along, or −1. */
  private static int onlyAxis(double[] move) {
    for (int axis = 0; axis < 3; axis++) {
      double aside = Math.hypot(move[(axis + 1) % 3], move[(axis + 2) % 3]);
      if (aside < TOLERANCE * Math.abs(move[axis]) && Double.isFinite(move[axis])) {
        return axis;
      }
    }
    return -1;
  }

  private static double[] difference(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }

  private static double length(double[] vector) {
    return Math.hypot(vector[0], Math.hypot(vector[1], vector[2]));
  }
}
