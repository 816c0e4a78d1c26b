package org.cutsweep.core.internal.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cutsweep.core.internal.formula.Derivatives;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Parser;
import org.cutsweep.core.internal.formula.Program;

/**
 * The formulas of a problem, differentiated and compiled. They hold no value of a coefficient or
 * param, so all cases of a sweep share them. Immutable.
 */
public final class Formulas {
  /** The names that a param cannot have. */
  public static final List<String> RESERVED =
      List.of("x", "y", "z", "pi", "alpha1", "alpha2", "phi");

  private static final int CACHE_SIZE = 64;

  /** In order of last use. */
  private static final Map<List<Object>, Formulas> CACHE = new LinkedHashMap<>(16, 0.75f, true);

  final int dim;
  final Field levelSet;
  final Field levelSetAndGradient;
  final List<Field> sources = new ArrayList<>();
  final List<Field> boundaries = new ArrayList<>();

  /** Empty if the solution is not known. */
  final List<Field> solutions = new ArrayList<>();

  private final boolean levelSetMayHaveKinks;
  private final Set<String> usedNames = new HashSet<>();

  private Formulas(int dim, Map<String, String> texts, List<String> params) {
    this.dim = dim;
    Compilation compilation = new Compilation(texts, params);
    Node phi = compilation.parse("level_set");
    levelSetMayHaveKinks = phi.mayHaveKinks();
    levelSet = compilation.value("level_set", phi);
    levelSetAndGradient = compilation.valueAndGradient("level_set", phi);
    compilation.scope.put("phi", phi);
    for (int side = 0; side < 2; side++) {
      String name = side == 0 ? "u1" : "u2";
      if (texts.containsKey(name)) {
        Node u = compilation.parse(name);
        solutions.add(compilation.valueAndGradient(name, u));
        boundaries.add(compilation.value(name, u));
        sources.add(compilation.derivedSource(name, u, side));
      } else {
        String source = side == 0 ? "f1" : "f2";
        sources.add(compilation.value(source, compilation.parse(source)));
        boundaries.add(compilation.value("boundary", compilation.parse("boundary")));
      }
    }
  }

  /**
   * Compiles the formulas, unless they were compiled lately.
   *
   * @param texts by name: level_set, and either u1 and u2, or f1, f2 and boundary
   * @param params the names of the constants that follow alpha1 and alpha2
   * @throws org.cutsweep.core.internal.formula.FormulaException if a text is not a valid formula
   */
  public static Formulas compile(int dim, Map<String, String> texts, List<String> params) {
    List<Object> key = List.of(dim, Map.copyOf(texts), List.copyOf(params));
    synchronized (CACHE) {
      Formulas formulas = CACHE.get(key);
      if (formulas == null) {
        formulas = new Formulas(dim, texts, params);
        CACHE.put(key, formulas);
        if (CACHE.size() > CACHE_SIZE) {
          CACHE.remove(CACHE.keySet().iterator().next());
        }
      }
      return formulas;
    }
  }

  /** Whether any of the formulas refers to this name. */
  public boolean uses(String name) {
    return usedNames.contains(name);
  }

  /** Whether the level set has a function such as abs or sqrt that may make it not smooth. */
  public boolean levelSetMayHaveKinks() {
    return levelSetMayHaveKinks;
  }

  /** What is needed only while compiling. */
  private final class Compilation {
    final Map<String, Node> scope = new LinkedHashMap<>();
    private final Map<String, String> texts;
    private final Graph graph = new Graph();
    private final Derivatives derivatives = new Derivatives(graph, dim);

    Compilation(Map<String, String> texts, List<String> params) {
      this.texts = texts;
      for (int axis = 0; axis < dim; axis++) {
        scope.put(RESERVED.get(axis), graph.coordinate(axis));
      }
      scope.put("pi", graph.number(Math.PI));
      scope.put("alpha1", graph.constant(0));
      scope.put("alpha2", graph.constant(1));
      for (int i = 0; i < params.size(); i++) {
        scope.put(params.get(i), graph.constant(2 + i));
      }
    }

    Node parse(String name) {
      return Parser.parse(graph, name, text(name), scope, usedNames);
    }

    Field value(String name, Node node) {
      return new Field(name, text(name), new Program(graph, dim, List.of(node), 1));
    }

    Field valueAndGradient(String name, Node node) {
      List<Node> outputs = derivatives.valueAndGradient(node);
      return new Field(name, text(name), new Program(graph, dim, outputs, 1));
    }

    /** f = −α Δu. */
    Field derivedSource(String name, Node u, int side) {
      Node f = graph.multiply(graph.negate(graph.constant(side)), derivatives.laplacian(u));
      return new Field(
          "the source derived from ".concat(name),
          text(name),
          new Program(graph, dim, List.of(f), 0));
    }

    private String text(String name) {
      return Objects.requireNonNull(texts.get(name));
    }
  }
}
