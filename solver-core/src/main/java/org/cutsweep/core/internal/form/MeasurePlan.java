package org.cutsweep.core.internal.form;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Tape;
import org.cutsweep.core.internal.language.Aggregate;
import org.cutsweep.core.internal.language.Constants;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Traits;
import org.cutsweep.core.internal.problem.ProblemData;

/**
 * Some measures, compiled. Each is arithmetic on the results of aggregates. An aggregate that needs
 * the result of another waits for a later pass over the mesh. Immutable.
 */
public final class MeasurePlan {
  /**
   * The aggregates of one pass over one region. Their integrands follow one another in the factors.
   */
  public record Walk(IntegrationRegion region, List<Aggregate> aggregates, Factors factors) {}

  private final List<List<Walk>> passes = new ArrayList<>();
  private final List<String> names;
  private final Tape values;
  private final int firstResult;
  private final int results;

  MeasurePlan(Expansion expansion, Map<String, Node> measures, int params) {
    names = List.copyOf(measures.keySet());
    values = new Tape(List.copyOf(measures.values()));
    firstResult = Constants.PARAMS + params;
    results = expansion.aggregates().size();
    Map<Node, Integer> passOf = new HashMap<>();
    List<Map<Object, List<Aggregate>>> grouped = new ArrayList<>();
    for (Aggregate aggregate : needed(expansion.aggregates(), measures.values())) {
      int pass = 0;
      for (Node earlier : Node.leaves(inputs(aggregate), Traits.RESULT)) {
        pass = Math.max(pass, 1 + passOf.getOrDefault(earlier, 0));
      }
      passOf.put(aggregate.result(), pass);
      if (pass == grouped.size()) {
        grouped.add(new LinkedHashMap<>());
      }
      Object key = aggregate.point() == null ? aggregate.region() : aggregate.result();
      grouped.get(pass).computeIfAbsent(key, unused -> new ArrayList<>()).add(aggregate);
    }
    for (Map<Object, List<Aggregate>> pass : grouped) {
      passes.add(pass.values().stream().map(aggregates -> walk(expansion, aggregates)).toList());
    }
  }

  /** A measure that was left out may have asked for aggregates that no other needs. */
  private static List<Aggregate> needed(List<Aggregate> all, Collection<Node> measures) {
    Set<Node> wanted = new HashSet<>(Node.leaves(List.copyOf(measures), Traits.RESULT));
    Deque<Aggregate> needed = new ArrayDeque<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      if (wanted.contains(all.get(i).result())) {
        needed.push(all.get(i));
        wanted.addAll(Node.leaves(inputs(all.get(i)), Traits.RESULT));
      }
    }
    return List.copyOf(needed);
  }

  private static List<Node> inputs(Aggregate aggregate) {
    List<Node> inputs = new ArrayList<>(aggregate.integrand());
    inputs.addAll(aggregate.point() == null ? List.of() : aggregate.point().coordinates());
    return inputs;
  }

  /** The coordinates of a point follow its integrand, as constant factors. */
  private static Walk walk(Expansion expansion, List<Aggregate> aggregates) {
    List<Node> expressions = new ArrayList<>();
    aggregates.forEach(aggregate -> expressions.addAll(inputs(aggregate)));
    return new Walk(
        aggregates.get(0).region(), aggregates, new Factors(expansion, "", expressions));
  }

  /** The walks of each pass. */
  public List<List<Walk>> passes() {
    return passes;
  }

  /** A case's numbers, with room for the results. */
  public ProblemData withResults(ProblemData problem) {
    return problem.with(firstResult, new double[results]);
  }

  /** The value of each measure, given the numbers with all the results. */
  public Map<String, Double> values(ProblemData withResults) {
    double[] found = values.constantValues(withResults.constants());
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int i = 0; i < found.length; i++) {
      byName.put(names.get(i), found[i]);
    }
    return byName;
  }
}
