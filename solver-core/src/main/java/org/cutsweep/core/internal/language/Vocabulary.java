package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Names;
import org.jspecify.annotations.Nullable;

/** The names and functions that an expression may use, and the advice for one that it may not. */
final class Vocabulary {
  /** What the first argument of a function is. */
  enum First {
    EXPRESSION,
    REGION,
    INDEX,
    CONDITION,
    /** Every argument names a term. */
    TERMS
  }

  /** How many arguments a function takes. */
  record Arity(int least, int most, First first) {
    static Arity of(int count) {
      return new Arity(count, count, First.EXPRESSION);
    }

    String words() {
      String range = most == least ? "" : most == least + 1 ? " or " + most : " or more";
      return least + range + (most == 1 ? " argument" : " arguments");
    }
  }

  /** The parameters that {@code when} can ask about, each with its default choice first. */
  static final Map<String, List<String>> CHOICES =
      new TreeMap<>(
          Map.of(
              "interface_condition", List.of("dirichlet", "neumann"),
              "weights", List.of("heaviside", "hansbo", "harmonic"),
              "mapping", List.of("isoparametric", "none"),
              "search_direction", List.of("gradient", "projected"),
              "outer_boundary", List.of("fixed", "free"),
              "jumps", List.of("exact", "zero", "derived")));

  /** The names that a form cannot define. */
  static final List<String> FIXED_NAMES =
      List.of(
          "x",
          "y",
          "z",
          "t",
          "pi",
          "I",
          "ex",
          "ey",
          "ez",
          "n",
          "h",
          "share1",
          "share2",
          "phi",
          "curvature",
          "k",
          "dim",
          "penalty",
          "ghost_penalty",
          "pressure_ghost_penalty",
          "normal_penalty",
          "alpha",
          "alpha1",
          "alpha2",
          "reaction",
          "reaction1",
          "reaction2",
          "shape_solution",
          "step_rate");

  /** The names that a form may define in its own way. */
  static final List<String> OPEN_NAMES =
      List.of(
          "kappa1",
          "kappa2",
          "kappa",
          "alpha_mean",
          "share",
          "nx",
          "ny",
          "nz",
          "diffusion",
          "diffusion1",
          "diffusion2");

  private static final Map<String, Arity> ELEMENTARY = new LinkedHashMap<>();
  private static final Map<String, Arity> ALGEBRA = new LinkedHashMap<>();
  private static final Map<String, Arity> OF_FORMS = new LinkedHashMap<>();

  static {
    for (String name : Functions.NAMES) {
      int least = Functions.arity(name);
      ELEMENTARY.put(
          name,
          new Arity(
              least, Functions.takesMore(name) ? Integer.MAX_VALUE : least, First.EXPRESSION));
    }
    for (String name :
        List.of("transpose", "sym", "trace", "length", "factorial", "grad", "div", "dt")) {
      ALGEBRA.put(name, Arity.of(1));
    }
    for (String name : List.of("dot", "inner", "outer")) {
      ALGEBRA.put(name, Arity.of(2));
    }
    ALGEBRA.put("sum", new Arity(4, 4, First.INDEX));
    for (String name : List.of("tangential", "jump", "mean", "foot", "patch_jump", "exact")) {
      OF_FORMS.put(name, Arity.of(1));
    }
    for (String name : List.of("integral", "norm", "maximum")) {
      OF_FORMS.put(name, new Arity(2, 2, First.REGION));
    }
    OF_FORMS.put("side", Arity.of(2));
    OF_FORMS.put("facet_jump", Arity.of(2));
    OF_FORMS.put("at", new Arity(3, 4, First.EXPRESSION));
    OF_FORMS.put("when", new Arity(2, 2, First.CONDITION));
    OF_FORMS.put("tested", new Arity(1, Integer.MAX_VALUE, First.TERMS));
  }

  /** The names that messages list, and those that they only suggest. */
  private final List<String> listed = new ArrayList<>();

  private final Set<String> names = new LinkedHashSet<>();
  private final List<String> params = new ArrayList<>();
  private final Map<String, Arity> functions = new LinkedHashMap<>(ELEMENTARY);
  private boolean isOfForm;

  /** Arithmetic on these names. */
  Vocabulary(List<String> plainNames) {
    listed.addAll(plainNames);
    names.addAll(plainNames);
  }

  /** The whole language, with what some statements define. */
  static Vocabulary ofForm(Collection<Statement> statements) {
    Vocabulary vocabulary = new Vocabulary(List.of());
    vocabulary.isOfForm = true;
    vocabulary.names.addAll(FIXED_NAMES);
    vocabulary.names.addAll(OPEN_NAMES);
    vocabulary.functions.putAll(OF_FORMS);
    return vocabulary.withTensors(statements);
  }

  /** Whether a form cannot define a function of this name. */
  static boolean isFixedFunction(String name) {
    boolean open = List.of("mean", "when", "tested").contains(name);
    return !open
        && (ELEMENTARY.containsKey(name)
            || ALGEBRA.containsKey(name)
            || OF_FORMS.containsKey(name));
  }

  /** Adds the study's params. */
  Vocabulary withParams(List<String> studyParams) {
    params.addAll(studyParams);
    listed.addAll(studyParams);
    names.addAll(studyParams);
    return this;
  }

  /** Adds vectors, their algebra, and what some statements define. */
  Vocabulary withTensors(Collection<Statement> statements) {
    names.addAll(List.of("I", "ex", "ey", "ez"));
    functions.putAll(ALGEBRA);
    for (Statement statement : statements) {
      for (String name : statement.definedNames()) {
        String stem = SideNames.stem(name);
        List<String> spellings =
            statement.keyword == Statement.Keyword.MEASURE
                    || statement.keyword == Statement.Keyword.ERROR
                ? List.of(name)
                : statement.keyword == Statement.Keyword.PARAM
                    ? List.of(name, stem)
                    : List.of(name, stem, name + "1", name + "2");
        for (String spelling : spellings) {
          if (statement.arguments.isEmpty()) {
            names.add(spelling);
          } else if (spelling.equals(name) || !functions.containsKey(spelling)) {
            functions.put(spelling, Arity.of(statement.arguments.size()));
          }
        }
      }
    }
    return this;
  }

  boolean hasTensors() {
    return functions.containsKey("dot");
  }

  boolean hasName(String name) {
    return names.contains(name);
  }

  boolean isParam(String name) {
    return params.contains(name);
  }

  @Nullable Arity function(String name) {
    return functions.get(name);
  }

  List<String> listedNames() {
    return isOfForm ? List.copyOf(names) : listed;
  }

  String adviceOnName(String name, boolean beforeSquareBracket, List<String> locals) {
    if (beforeSquareBracket && Functions.NAMES.contains(name.toLowerCase(Locale.ROOT))) {
      return " Write functions in lower case, with round brackets: sqrt(x).";
    }
    if (functions.containsKey(name)) {
      return " A function needs brackets: " + name + "(...).";
    }
    List<String> candidates = new ArrayList<>(listedNames());
    candidates.addAll(locals);
    return switch (name) {
      case "z" -> " There is no z in 2D; set dim = 3.";
      case "t" -> " The problem is steady; set end_time, or params.t.";
      case "phi" -> " phi is the level set, which cannot use itself.";
      case "nx", "ny", "nz", "curvature" ->
          names.contains("nx")
              ? " There is no nz in 2D; set dim = 3."
              : " Only data on the interface, such as jump_value and jump_flux, and boundary_flux can use the normal.";
      case "e" -> isOfForm ? " Write exp(1)." : " Write exp(1), or set params.e.";
      case "π" -> " Write pi.";
      case "np", "numpy", "math", "Math", "sympy" -> " Write functions without a prefix: sqrt(x).";
      default ->
          Names.suggestion(name, candidates)
              + (isOfForm
                  ? " A form defines its names by field, param, let or data."
                  : " The names here are "
                      + String.join(", ", listed)
                      + "; params.NAME adds a constant.");
    };
  }

  String adviceOnFunction(String name, List<String> locals) {
    if (names.contains(name) || locals.contains(name)) {
      return " Write * for a product.";
    }
    return Names.suggestion(name.replaceFirst("^arc", "a"), functions.keySet())
        + (" The functions are " + String.join(", ", functions.keySet()) + ".");
  }
}
