package org.cutsweep.core.internal.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;
import org.cutsweep.core.internal.language.CellQuantity;
import org.cutsweep.core.internal.language.Derivative;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Linearisation;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.language.Traits;

/**
 * The matrix of a form on the translations and rotations of one vector field, as measures. It is
 * taken with the mapped normal, as the solver does, and with the level set's own. A disc that slips
 * is free to turn, yet the first matrix is regular, since the penalty grips the normal's error.
 */
public final class RigidMotions {
  private final Expansion expansion;
  private final Graph graph;
  private final int dim;

  private RigidMotions(Expansion expansion, int dim) {
    this.expansion = expansion;
    this.dim = dim;
    graph = expansion.graph();
  }

  /** How many there are. */
  public static int count(int dim) {
    return dim * (dim + 1) / 2;
  }

  /** The name of the measure that is an entry of one of the two matrices. */
  public static String entry(boolean withTrueNormal, int row, int column) {
    return withTrueNormal + " " + row + " " + column;
  }

  static Map<String, Node> of(Expansion expansion, Linearisation terms, int field, int dim) {
    RigidMotions motions = new RigidMotions(expansion, dim);
    Graph graph = expansion.graph();
    Replacement byTrueNormal =
        new Replacement(
            graph,
            Traits.NORMAL,
            leaf ->
                leaf.meaning() instanceof CellQuantity normal
                    ? expansion.trueNormal(normal.index())
                    : leaf);
    Map<String, Node> entries = new LinkedHashMap<>();
    for (Map.Entry<IntegrationRegion, List<Linearisation.Pair>> own : terms.pairs().entrySet()) {
      IntegrationRegion region = own.getKey();
      // A polynomial has no jump across a facet.
      for (int i = 0; !region.place().isPair() && i < count(dim) * count(dim); i++) {
        int row = i / count(dim);
        int column = i % count(dim);
        Node mapped = motions.integrand(own.getValue(), field, row, column);
        Node exact = region.place().isWall() ? mapped : byTrueNormal.in(mapped);
        entries.merge(entry(false, row, column), expansion.integral(region, mapped), graph::add);
        entries.merge(entry(true, row, column), expansion.integral(region, exact), graph::add);
      }
    }
    return entries;
  }

  private Node integrand(List<Linearisation.Pair> pairs, int field, int test, int trial) {
    Replacement atZero = Replacement.zeroing(graph, Traits.FUNCTIONS);
    Node sum = graph.number(0);
    for (Linearisation.Pair pair : pairs) {
      if (pair.test().field() == field && pair.trial().field() == field) {
        Node product = graph.multiply(value(pair.test(), test), value(pair.trial(), trial));
        sum = graph.add(sum, graph.multiply(atZero.in(pair.factor()), product));
      }
    }
    return sum;
  }

  private Node value(Slot slot, int motion) {
    Node component = component(motion, slot.component());
    if (slot.derivative() != Derivative.NORMAL) {
      return slot.isValue() ? component : expansion.partial(component, slot.derivative().axis());
    }
    Node sum = graph.number(0);
    for (int axis = 0; axis < dim; axis++) {
      Node normal = CellQuantity.NORMAL_X.plus(axis).in(graph);
      sum = graph.add(sum, graph.multiply(normal, expansion.partial(component, axis)));
    }
    return sum;
  }

  /** The translations come first. Each rotation turns one axis towards the next. */
  private Node component(int motion, int axis) {
    if (motion < dim) {
      return graph.number(axis == motion ? 1 : 0);
    }
    int from = motion - dim;
    int to = (from + 1) % dim;
    if (axis == to) {
      return graph.coordinate(from);
    }
    return axis == from ? graph.negate(graph.coordinate(to)) : graph.number(0);
  }
}
