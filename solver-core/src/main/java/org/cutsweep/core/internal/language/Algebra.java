package org.cutsweep.core.internal.language;

import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;

/**
 * Sums and products of tensors. Shapes that do not fit are refused at the given place in the text.
 */
final class Algebra {
  private static final int MAX_RANK = 4;

  private final Graph graph;
  private final int dim;

  Algebra(Graph graph, int dim) {
    this.graph = graph;
    this.dim = dim;
  }

  Tensor zero(int rank) {
    return Tensor.of(rank, dim, i -> graph.number(0));
  }

  Tensor identity() {
    return Tensor.of(2, dim, i -> graph.number(i / dim == i % dim ? 1 : 0));
  }

  static Node scalar(Tensor a, Syntax at, String user) {
    if (a.rank() != 0) {
      throw at.error(user + " needs a scalar, but this is " + a.shape());
    }
    return a.get(0);
  }

  Tensor add(Tensor a, Tensor b, Syntax at) {
    if (a.rank() != b.rank()) {
      throw at.error("cannot add " + b.shape() + " to " + a.shape());
    }
    return Tensor.of(a.rank(), dim, i -> graph.add(a.get(i), b.get(i)));
  }

  Tensor times(Node factor, Tensor a) {
    return a.map(entry -> graph.multiply(factor, entry));
  }

  Tensor multiply(Tensor a, Tensor b, Syntax at) {
    if (a.rank() > 0 && b.rank() > 0) {
      throw at.error(
          "* needs a scalar on one side, but has " + a.shape() + " and " + b.shape(),
          " Use dot, inner or outer.");
    }
    return outer(a, b, at);
  }

  Tensor outer(Tensor a, Tensor b, Syntax at) {
    return contract(a, b, 0, at);
  }

  Tensor dot(Tensor a, Tensor b, Syntax at) {
    if (a.rank() == 0 && b.rank() == 0) {
      return outer(a, b, at);
    }
    if (a.rank() == 0 || b.rank() == 0) {
      throw at.error(
          "dot needs vectors or matrices, but has " + a.shape() + " and " + b.shape(),
          " Use * for a multiple.");
    }
    return contract(a, b, 1, at);
  }

  Tensor inner(Tensor a, Tensor b, Syntax at) {
    if (a.rank() != b.rank()) {
      throw at.error("inner needs two of one shape, but has " + a.shape() + " and " + b.shape());
    }
    return contract(a, b, a.rank(), at);
  }

  /** Sums over so many last indices of a and first indices of b. */
  private Tensor contract(Tensor a, Tensor b, int indices, Syntax at) {
    int depth = Tensor.size(indices, dim);
    int columns = Tensor.size(b.rank() - indices, dim);
    return Tensor.of(
        checkedRank(a.rank() + b.rank() - 2 * indices, at),
        dim,
        i -> {
          Node sum = graph.number(0);
          for (int j = 0; j < depth; j++) {
            sum =
                graph.add(
                    sum,
                    graph.multiply(
                        a.get(i / columns * depth + j), b.get(j * columns + i % columns)));
          }
          return sum;
        });
  }

  static int checkedRank(int rank, Syntax at) {
    if (rank > MAX_RANK) {
      throw at.error("a tensor has at most " + MAX_RANK + " indices");
    }
    return rank;
  }

  Tensor transpose(Tensor a, Syntax at) {
    requireMatrix(a, at);
    return Tensor.of(2, dim, i -> a.get(i % dim * dim + i / dim));
  }

  Tensor sym(Tensor a, Syntax at) {
    return times(graph.number(0.5), add(a, transpose(a, at), at));
  }

  /** Over the last two indices. */
  Tensor trace(Tensor a, Syntax at) {
    if (a.rank() < 2) {
      requireMatrix(a, at);
    }
    return contract(a, identity(), 2, at);
  }

  Node length(Tensor a) {
    return Functions.call(graph, a.rank() == 0 ? "abs" : "hypot", a.entries());
  }

  private static void requireMatrix(Tensor a, Syntax at) {
    if (a.rank() != 2) {
      throw at.error(at.name() + " needs a matrix, but has " + a.shape());
    }
  }
}
