package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.sparse.SparseRows;

/**
 * A level of the multigrid cycle with an assembled matrix. Its unknowns sit on nodes, one for each
 * sheet that reaches the node. A sheet is one component of a field on one side. On the first such
 * level the nodes are the mesh's vertices.
 *
 * <p>The next level comes from smoothed aggregation of the nodes, not of the unknowns. Both sides
 * thus get the same coarse functions, whose jump can vanish. Otherwise the penalty would lock them.
 *
 * @param unknownToSlot sheets · node + sheet
 * @param band the unknowns at the interface
 * @param laplacian the Laplacian of the nodes, which knows nothing of sides or coefficients
 * @param nodeToCell a cell near each node
 */
@SuppressWarnings("ArrayRecordComponent")
record CoarseLevel(
    SparseRows matrix,
    int sheets,
    int[] unknownToSlot,
    boolean[] band,
    SparseRows laplacian,
    int[] nodeToCell) {
  /** Two nodes are neighbours if their entry is this share of the row's strongest. */
  private static final double STRONG = 0.25;

  private static final int NONE = -1;

  /** The next level, and the prolongation from it. */
  record Coarsened(CoarseLevel level, SparseRows prolongation) {}

  /** A cell near each unknown. */
  int[] unknownToCell() {
    return Arrays.stream(unknownToSlot).map(slot -> nodeToCell[slot / sheets]).toArray();
  }

  Coarsened coarsened() {
    int[] nodeToGroup = new int[nodeToCell.length];
    int[] roots = aggregate(nodeToGroup);
    SparseRows weights = smoothedIndicators(nodeToGroup, roots.length);
    int[] slotToUnknown = new int[sheets * roots.length];
    Arrays.fill(slotToUnknown, NONE);
    int[] slots = new int[slotToUnknown.length];
    boolean[] coarseBand = new boolean[slots.length];
    int count = 0;
    SparseRows.Builder rows = new SparseRows.Builder(band.length, slots.length);
    for (int unknown = 0; unknown < band.length; unknown++) {
      int node = unknownToSlot[unknown] / sheets;
      for (int entry = weights.starts()[node]; entry < weights.starts()[node + 1]; entry++) {
        int slot = sheets * weights.columns()[entry] + unknownToSlot[unknown] % sheets;
        if (slotToUnknown[slot] == NONE) {
          slots[count] = slot;
          slotToUnknown[slot] = count++;
        }
        rows.add(slotToUnknown[slot], weights.values()[entry]);
        coarseBand[slotToUnknown[slot]] |= band[unknown];
      }
      rows.endRow();
    }
    SparseRows prolongation = rows.build(count);
    return new Coarsened(
        new CoarseLevel(
            matrix.congruent(prolongation),
            sheets,
            Arrays.copyOf(slots, count),
            Arrays.copyOf(coarseBand, count),
            laplacian.congruent(weights),
            Arrays.stream(roots).map(root -> nodeToCell[root]).toArray()),
        prolongation);
  }

  /**
   * Groups each node whose neighbours are all free with them. The others join their strongest
   * neighbour. Returns the first node of each group.
   */
  private int[] aggregate(int[] nodeToGroup) {
    Arrays.fill(nodeToGroup, NONE);
    int[] roots = new int[nodeToGroup.length];
    int groups = 0;
    for (int node = 0; node < nodeToGroup.length; node++) {
      int[] neighbours = nodeToGroup[node] == NONE ? neighbours(node) : null;
      if (neighbours != null && Arrays.stream(neighbours).allMatch(n -> nodeToGroup[n] == NONE)) {
        for (int neighbour : neighbours) {
          nodeToGroup[neighbour] = groups;
        }
        nodeToGroup[node] = groups;
        roots[groups++] = node;
      }
    }
    int[] cores = nodeToGroup.clone();
    for (int node = 0; node < nodeToGroup.length; node++) {
      double strongest = 0;
      int[] starts = laplacian.starts();
      for (int entry = starts[node]; cores[node] == NONE && entry < starts[node + 1]; entry++) {
        int group = cores[laplacian.columns()[entry]];
        if (group != NONE && -laplacian.values()[entry] > strongest) {
          strongest = -laplacian.values()[entry];
          nodeToGroup[node] = group;
        }
      }
    }
    return Arrays.copyOf(roots, groups);
  }

  private int[] neighbours(int node) {
    int from = laplacian.starts()[node];
    int to = laplacian.starts()[node + 1];
    double limit = STRONG * Arrays.stream(laplacian.values(), from, to).min().orElse(0);
    return IntStream.range(from, to)
        .filter(entry -> laplacian.values()[entry] < Math.min(0, limit))
        .map(entry -> laplacian.columns()[entry])
        .toArray();
  }

  /** (I − ω D⁻¹ L) times the groups' indicator functions, with ω = 4 / (3 λ_max). */
  private SparseRows smoothedIndicators(int[] nodeToGroup, int groups) {
    double[] diagonal = laplacian.diagonal();
    double[] reciprocals = Arrays.stream(diagonal).map(d -> d > 0 ? 1 / d : 0).toArray();
    double largest =
        Lanczos.largestMagnitude(
                Lanczos.noise(diagonal.length),
                laplacian::times,
                vector -> SmallVectors.times(reciprocals, vector),
                top -> 0.05 * top)
            .value();
    SparseRows.Builder rows = new SparseRows.Builder(diagonal.length, groups);
    for (int node = 0; node < diagonal.length; node++) {
      rows.add(nodeToGroup[node], 1);
      for (int entry = laplacian.starts()[node]; entry < laplacian.starts()[node + 1]; entry++) {
        double share = laplacian.values()[entry] * reciprocals[node];
        // Right angles leave entries that are round-off. They would only widen the supports.
        if (Math.abs(share) > 1e-10) {
          rows.add(nodeToGroup[laplacian.columns()[entry]], -4 * share / (3 * largest));
        }
      }
      rows.endRow();
    }
    return rows.build();
  }
}
