package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.formula.Node;

/**
 * A scalar, a vector or a matrix of expressions, with the last index running fastest. Its entries
 * are always those in the mesh's frame.
 */
public record Tensor(int rank, List<Node> entries) {
  static Tensor of(Node scalar) {
    return new Tensor(0, List.of(scalar));
  }

  static Tensor of(int rank, int dim, IntFunction<Node> entry) {
    List<Node> entries = new ArrayList<>();
    for (int i = 0; i < size(rank, dim); i++) {
      entries.add(entry.apply(i));
    }
    return new Tensor(rank, entries);
  }

  static int size(int rank, int dim) {
    return rank == 0 ? 1 : dim * size(rank - 1, dim);
  }

  Node get(int index) {
    return entries.get(index);
  }

  Tensor map(UnaryOperator<Node> change) {
    List<Node> changed = new ArrayList<>(entries);
    changed.replaceAll(change);
    return new Tensor(rank, changed);
  }

  /** Whether an entry has one of these {@link Traits}. */
  public boolean has(int traits) {
    for (Node entry : entries) {
      if (entry.has(traits)) {
        return true;
      }
    }
    return false;
  }

  /** Its shape, as messages name it. */
  String shape() {
    return rank == 0
        ? "a scalar"
        : rank == 1 ? "a vector" : rank == 2 ? "a matrix" : "a tensor of rank " + rank;
  }
}
