package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.sparse.Dissection;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.SparseRows;

/** Solves exactly for some of the unknowns, and holds the others at zero. */
final class BlockSolver implements UnaryOperator<double[]> {
  /** The rows of the elements that an assembled matrix is split into. */
  private static final int ARROW = 8;

  private final int[] members;
  private final DirectSolver solver;

  /** The block numbers its members in order. One more unknown, fixed, stands for all the others. */
  private BlockSolver(int[] members, ElementSum block, Dissection tree, Workspace workspace) {
    this.members = members;
    boolean[] fixed = new boolean[block.unknowns()];
    fixed[members.length] = true;
    double[] zero = new double[fixed.length];
    solver =
        DirectSolver.factor(SparseSystem.definite(block, zero, fixed, zero, fixed, tree), workspace)
            .orElseThrow(ConjugateGradients.IndefiniteException::new);
  }

  /** The block of a sum of elements. */
  static BlockSolver of(ElementSum matrix, boolean[] chosen, Dissection tree, Workspace workspace) {
    int[] members = IntStream.range(0, chosen.length).filter(i -> chosen[i]).toArray();
    int[] places = places(members, chosen.length);
    ElementSum block = new ElementSum(members.length + 1);
    for (int element = 0; element < matrix.elements(); element++) {
      int[] rows = matrix.unknownsOf(element);
      boolean touches = false;
      for (int i = 0; i < rows.length; i++) {
        touches |= chosen[rows[i]];
        rows[i] = places[rows[i]];
      }
      if (touches) {
        block.add(matrix.cell(element), matrix.matrix(element), rows, 0);
      }
    }
    return new BlockSolver(members, block, tree, workspace);
  }

  /**
   * The block of an assembled matrix. The factorisation takes elements, so each row's entries up
   * from the diagonal become arrow-shaped elements of a cell near that row's unknown.
   */
  static BlockSolver of(
      SparseRows matrix, boolean[] chosen, int[] rowToCell, Dissection tree, Workspace workspace) {
    int[] members =
        IntStream.range(0, chosen.length)
            .filter(i -> chosen[i])
            .boxed()
            .sorted(Comparator.comparingInt(i -> rowToCell[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] places = places(members, chosen.length);
    int[] columns = matrix.columns();
    double[] diagonal = matrix.diagonal();
    ElementSum block = new ElementSum(members.length + 1);
    for (int row : members) {
      int[] later =
          IntStream.range(matrix.starts()[row], matrix.starts()[row + 1])
              .filter(entry -> chosen[columns[entry]] && places[columns[entry]] > places[row])
              .toArray();
      for (int first = 0; first == 0 || first < later.length; first += ARROW - 1) {
        ElementMatrix arrow = new ElementMatrix(Math.min(ARROW, 1 + later.length - first));
        int[] unknowns = new int[arrow.size()];
        unknowns[0] = places[row];
        arrow.entries()[0] = first == 0 ? diagonal[row] : 0;
        for (int i = 1; i < unknowns.length; i++) {
          unknowns[i] = places[columns[later[first + i - 1]]];
          arrow.entries()[i * arrow.width()] = matrix.values()[later[first + i - 1]];
        }
        arrow.complete(false);
        block.add(rowToCell[row], arrow, unknowns, 0);
      }
    }
    return new BlockSolver(members, block, tree, workspace);
  }

  private static int[] places(int[] members, int unknowns) {
    int[] places = new int[unknowns];
    Arrays.fill(places, members.length);
    for (int place = 0; place < members.length; place++) {
      places[members[place]] = place;
    }
    return places;
  }

  /** The bytes of its factor. */
  long bytes() {
    return solver.bytes();
  }

  @Override
  public double[] apply(double[] residual) {
    double[] local = new double[members.length + 1];
    for (int place = 0; place < members.length; place++) {
      local[place] = residual[members[place]];
    }
    local = solver.inverse.apply(local);
    double[] correction = new double[residual.length];
    for (int place = 0; place < members.length; place++) {
      correction[members[place]] = local[place];
    }
    return correction;
  }
}
