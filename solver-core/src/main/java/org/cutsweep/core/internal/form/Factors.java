package org.cutsweep.core.internal.form;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Tape;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.problem.CompiledFormula;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.jspecify.annotations.Nullable;

/**
 * Some expressions, each compiled as a constant times a row of values. Multiples of one expression
 * share their row, and a constant has none. Immutable.
 */
public final class Factors {
  /** The row of a constant. */
  public static final int NO_ROW = -1;

  final int[] rows;
  final List<Node> cores = new ArrayList<>();
  final @Nullable CompiledFormula varying;
  private final Tape scales;
  private final String description;
  private final List<String> suspects = new ArrayList<>();
  private final Tape suspectValues;

  /** The description names them where they are not finite. If it is empty, that is no fault. */
  Factors(Expansion expansion, String description, List<Node> expressions) {
    this.description = description;
    Graph graph = expansion.graph();
    rows = new int[expressions.size()];
    List<Node> constants = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      Node expression = expressions.get(i);
      constants.add(graph.factor(expression));
      if (expression.varies() && !cores.contains(graph.core(expression))) {
        cores.add(graph.core(expression));
      }
      rows[i] = expression.varies() ? cores.indexOf(graph.core(expression)) : NO_ROW;
    }
    scales = new Tape(constants);
    varying = cores.isEmpty() ? null : new CompiledFormula(expansion, description, cores, 0);
    List<Node> described = new ArrayList<>(expansion.descriptions().keySet());
    described.retainAll(Node.partsOf(constants));
    described.forEach(node -> suspects.add(expansion.descriptions().get(node)));
    suspectValues = new Tape(described);
  }

  /** The constant of each expression in a case. */
  double[] scales(double[] constants) {
    double[] values = scales.constantValues(constants);
    for (double value : values) {
      if (!Double.isFinite(value) && !description.isEmpty()) {
        double[] parts = suspectValues.constantValues(constants);
        int blamed =
            IntStream.range(0, parts.length)
                .filter(i -> !Double.isFinite(parts[i]))
                .findFirst()
                .orElse(-1);
        throw new NotFiniteException(
            blamed >= 0
                ? suspects.get(blamed) + " is not finite at any point"
                : description
                    + " is not finite, or overflows double precision: check the params and the coefficients");
      }
    }
    return values;
  }
}
