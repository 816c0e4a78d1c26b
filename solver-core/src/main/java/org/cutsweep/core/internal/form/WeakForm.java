package org.cutsweep.core.internal.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cutsweep.core.internal.formula.Differentiation;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;
import org.cutsweep.core.internal.language.CellQuantity;
import org.cutsweep.core.internal.language.Constants;
import org.cutsweep.core.internal.language.Datum;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.Identities;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Linearisation;
import org.cutsweep.core.internal.language.MeasureOptions;
import org.cutsweep.core.internal.language.Method;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Posing;
import org.cutsweep.core.internal.language.SideNames;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.language.Traits;
import org.cutsweep.core.internal.problem.CompiledFormula;
import org.cutsweep.core.internal.problem.Formulas;
import org.cutsweep.core.internal.problem.Memo;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Field;

/**
 * A posed form, lowered for one method to products of slots. It holds no number of a case, so all
 * of this is done once for a sweep. It answers, without a mesh, what the stages need to know of an
 * equation. Thread-safe.
 */
public final class WeakForm {
  /** With a field's name, the measure that holds the mean which its errors leave out. */
  public static final String MEAN_ERROR = "mean error of ";

  private static final Memo<WeakForm> RECENT = new Memo<>(128);

  /**
   * A known function that the terms use.
   *
   * @param name that of its parameter
   * @param isValue whether it has the unit of the solution, and not that of a flux or a source
   */
  public record Known(
      String name,
      IntegrationRegion region,
      Factors components,
      boolean isValue,
      boolean dependsOnTime) {}

  private final Formulas formulas;
  private final Posing posing;
  private final Method method;
  private final int dim;

  /** Guarded by {@link #parts}, since what is seldom needed is compiled on demand. */
  private final Expansion expansion;

  private final Linearisation terms;
  private final Memo<Object> parts = new Memo<>(Integer.MAX_VALUE);
  private final List<Field> fields = new ArrayList<>();
  private final List<Integral> integrals = new ArrayList<>();
  private final Map<Field, CompiledFormula> wallValues = new LinkedHashMap<>();
  private final Set<String> multipliers;
  private final Map<Integer, Node> gauges;
  private final boolean alwaysSymmetric;

  private WeakForm(Formulas formulas, Method method) {
    this.formulas = formulas;
    this.method = method;
    posing = formulas.posing();
    dim = posing.dim();
    expansion = new Expansion(posing, method, MeasureOptions.NONE);
    expansion.fields().forEach(plan -> fields.add(new Field(plan, fields.size(), dim)));
    terms = new Linearisation(expansion, dim);
    terms
        .pairs()
        .forEach((region, pairs) -> integrals.add(integral(region, pairs, terms.loads(region))));
    for (Field field : fields) {
      List<Node> value = expansion.wallValue(expansion.fields().get(field.index()));
      if (!value.isEmpty()) {
        wallValues.put(
            field,
            new CompiledFormula(
                expansion, "the value of " + field.name() + " on the walls", value, value.size()));
      }
    }
    multipliers = terms.multipliers();
    gauges = expansion.gauges();
    alwaysSymmetric =
        Linearisation.isSymmetric(terms.pairs(), Identities.values(dim, new double[0]), dim);
  }

  /** Lowers a form, unless that was done lately. */
  public static WeakForm of(Formulas formulas, Method method) {
    return RECENT.get(List.of(formulas, method.key()), () -> new WeakForm(formulas, method));
  }

  private Integral integral(
      IntegrationRegion region, List<Linearisation.Pair> pairs, List<Linearisation.Load> loads) {
    return new Integral(expansion, region, pairs, loads, terms.annihilatesConstants(pairs));
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Each key has one type of value.
  private <T> T part(Object key, Supplier<T> compile) {
    return (T) parts.get(key, compile::get);
  }

  /** The unknown functions, in the order in which a cell lists them. */
  public List<Field> fields() {
    return Collections.unmodifiableList(fields);
  }

  /** The fields of one name: one for each side that it lives on. */
  public List<Field> fields(String name) {
    List<Field> named = new ArrayList<>(fields);
    named.removeIf(field -> !field.name().equals(name));
    return named;
  }

  /** The names of the fields that act as Lagrange multipliers. */
  public Set<String> multipliers() {
    return multipliers;
  }

  /** The terms of each region. If the form is nonlinear, they give the system of a Newton step. */
  public List<Integral> integrals() {
    return Collections.unmodifiableList(integrals);
  }

  /** The Dirichlet data of the fields that have them. */
  public Map<Field, CompiledFormula> wallValues() {
    return Collections.unmodifiableMap(wallValues);
  }

  /** Whether it is linear in its fields. */
  public boolean isLinear() {
    return terms.isLinear();
  }

  /** Whether its matrix is symmetric with the numbers of a case. */
  public boolean isSymmetric(ProblemData problem) {
    return alwaysSymmetric
        || Linearisation.isSymmetric(
            terms.pairs(), Identities.values(dim, problem.constants()), dim);
  }

  /** Whether plain cells of one shape share a matrix. */
  public boolean hasConstantBulk() {
    return integrals.stream()
        .allMatch(
            integral -> integral.region().place() != Place.SIDE || integral.hasConstantMatrix());
  }

  /** Whether a term of the matrix holds t. */
  public boolean matrixDependsOnTime() {
    return anyPair(region -> true, pair -> pair.factor().has(Traits.TIME));
  }

  /** Whether the matrix has a term on patches or on ghost facets. */
  public boolean hasPairTerms() {
    return anyPair(region -> region.place().isPair(), pair -> true);
  }

  /** Whether a term on patches or ghost facets ties a field's neighbouring cells together. */
  public boolean couplesNeighbours(Field field) {
    return anyPair(
        region -> region.place().isPair(), pair -> pair.trial().field() == field.index());
  }

  /**
   * Whether the penalty ties each component on the interface, and not just that along the normal.
   */
  public boolean penalisesEveryComponent() {
    return part(
        "penalised",
        () ->
            anyPair(IntegrationRegion.INTERFACE::equals, pair -> pair.factor().has(Traits.PENALTY))
                && !anyPair(
                    region -> true,
                    pair -> pair.factor().has(Traits.PENALTY) && pair.factor().has(Traits.NORMAL)));
  }

  private boolean anyPair(Predicate<IntegrationRegion> where, Predicate<Linearisation.Pair> test) {
    for (Map.Entry<IntegrationRegion, List<Linearisation.Pair>> own : terms.pairs().entrySet()) {
      for (Linearisation.Pair pair :
          where.test(own.getKey()) ? own.getValue() : List.<Linearisation.Pair>of()) {
        if (test.test(pair)) {
          return true;
        }
      }
    }
    return false;
  }

  /** J, by which the matrix grows with the penalty. Empty unless it does so in proportion. */
  public List<Integral> perPenalty() {
    return part(
        "penalty",
        () ->
            anyPair(region -> true, pair -> !pair.factor().isAffineIn(Traits.PENALTY))
                ? List.of()
                : per(expansion.graph().constant(Constants.FIRST_OF_METHOD, Traits.PENALTY)));
  }

  /** The mass form: what the {@code dt} terms give for the rates of the fields. */
  public List<Integral> mass() {
    if (!method.keepsMass()) {
      return of(formulas, new Method(method.k(), method.choices(), method.zeros(), true)).mass();
    }
    return part("mass", () -> per(expansion.graph().constant(Constants.LEADING, Traits.LEADING)));
  }

  /** Whether that is symmetric with the numbers of a case. */
  public boolean hasSymmetricMass(ProblemData problem) {
    WeakForm withMass =
        of(formulas, new Method(method.k(), method.choices(), method.zeros(), true));
    Map<IntegrationRegion, List<Linearisation.Pair>> pairs =
        withMass.part(
            "mass pairs",
            () ->
                withMass.terms.pairsPer(
                    withMass.expansion.graph().constant(Constants.LEADING, Traits.LEADING)));
    return Linearisation.isSymmetric(pairs, Identities.values(dim, problem.constants()), dim);
  }

  private List<Integral> per(Node constant) {
    List<Integral> changes = new ArrayList<>();
    terms
        .pairsPer(constant)
        .forEach((region, pairs) -> changes.add(integral(region, pairs, List.of())));
    return changes;
  }

  /** Whether a gauge can fix the constant of the fields of one name. */
  public boolean hasGauge(String name) {
    return fields(name).stream().allMatch(field -> gauges.containsKey(field.index()));
  }

  /** Terms whose load is m, where the gauge asks for mᵀx = 0. */
  public List<Integral> gauge(String name) {
    return part(
        List.of("gauge", name),
        () ->
            fields(name).stream()
                .map(
                    field -> {
                      Node weight = Objects.requireNonNull(gauges.get(field.index()));
                      return integral(
                          field.region(),
                          List.of(),
                          List.of(
                              new Linearisation.Load(field.slot(0).as(Slot.Role.TEST), weight)));
                    })
                .toList());
  }

  /**
   * What the form does to a constant in one component of some fields, as the solution or as the
   * test function.
   */
  public ConstantMode constantMode(List<Field> owners, int component, Slot.Role role) {
    Set<Slot> ones = new HashSet<>();
    owners.forEach(field -> ones.add(field.slot(component).as(role)));
    return part(
        ones,
        () ->
            new ConstantMode(
                expansion,
                terms,
                fields,
                ones,
                wallValues.keySet().stream().map(Field::index).collect(Collectors.toSet())));
  }

  /** The measures of a {@link Balance}. */
  public MeasurePlan balance(List<Field> owners, List<Field> onInterface) {
    return part(
        List.of("balance", owners, onInterface),
        () ->
            new MeasurePlan(
                expansion,
                Balance.of(expansion, terms, owners, onInterface),
                posing.params().size()));
  }

  /** The measures of a vector field's {@link RigidMotions}. */
  public MeasurePlan rigidMotions(Field field) {
    return part(
        List.of("rigid", field.index()),
        () ->
            new MeasurePlan(
                expansion,
                RigidMotions.of(expansion, terms, field.index(), dim),
                posing.params().size()));
  }

  /**
   * The measure ∫ |d|²/h on the interface, where d is by how much the solution misses the value
   * that the penalty asks for. There is none without a penalty.
   */
  public MeasurePlan miss() {
    return part("miss", () -> new MeasurePlan(expansion, compileMiss(), posing.params().size()));
  }

  private Map<String, Node> compileMiss() {
    Graph graph = expansion.graph();
    Differentiation perPenalty =
        Differentiation.by(graph, graph.constant(Constants.FIRST_OF_METHOD, Traits.PENALTY));
    Node squares = graph.number(0);
    Node weight = graph.number(0);
    for (Linearisation.Load part : terms.residual(IntegrationRegion.INTERFACE)) {
      if (part.test().isValue()) {
        Node equation = perPenalty.of(part.factor());
        Node own = part.test().as(Slot.Role.TRIAL).in(graph);
        squares = graph.add(squares, graph.multiply(equation, equation));
        weight = graph.add(weight, Differentiation.by(graph, own).of(equation));
      }
    }
    if (weight.isZero()) {
      return Map.of();
    }
    Node scale = graph.multiply(graph.multiply(weight, weight), CellQuantity.SIZE.in(graph));
    return Map.of(
        "miss", expansion.integral(IntegrationRegion.INTERFACE, graph.divide(squares, scale)));
  }

  /** The measures of the form and the study, or those of them that are named. */
  public MeasurePlan measures(MeasureOptions.Exact exact, Set<String> gauged, Set<String> only) {
    return part(
        List.of(exact, gauged, only),
        () -> {
          Expansion own =
              new Expansion(
                  posing, method, new MeasureOptions(exact, gauged, formulas.posedNames()));
          own.fields().forEach(own::solution);
          Map<String, Node> measures = own.measures(name -> only.isEmpty() || only.contains(name));
          for (String name : only.isEmpty() ? gauged : Set.<String>of()) {
            if (fields(name).stream()
                .allMatch(field -> formulas.solution(field.index()).isPresent())) {
              measures.put(MEAN_ERROR + name, own.meanError(name));
            }
          }
          return new MeasurePlan(own, measures, posing.params().size());
        });
  }

  /** The data and the coefficients that vary in space or time. */
  public List<Known> varyingData() {
    return part("data", this::compileData);
  }

  /** The initial values that vary from point to point. */
  public List<Known> initialData() {
    return part(
        "initial",
        () -> {
          List<Known> data = new ArrayList<>();
          for (Field field : fields) {
            List<Node> value = expansion.initial(expansion.fields().get(field.index()));
            add(data, "initial", field.region(), value, true);
          }
          return data;
        });
  }

  private List<Known> compileData() {
    List<Known> data = new ArrayList<>();
    for (Datum datum : expansion.data()) {
      IntegrationRegion region = datum.region();
      boolean isValue =
          SideNames.stem(datum.name()).equals("boundary") || datum.name().equals("jump_value");
      String given = Objects.requireNonNullElse(datum.given(), datum.name());
      if (region.place() == Place.WALLS && given.startsWith("boundary")) {
        region =
            new IntegrationRegion(
                isValue ? Place.DIRICHLET_WALLS : Place.NEUMANN_WALLS, region.side(), "");
      }
      add(data, Posing.parameter(given), region, datum.value().entries(), isValue);
    }
    for (String name : formulas.coefficients()) {
      Node coefficient = expansion.coefficient(name);
      boolean inVolume = posing.form().hasVolume();
      IntegrationRegion region =
          inVolume ? IntegrationRegion.ofSide(SideNames.side(name)) : IntegrationRegion.INTERFACE;
      add(data, name, region, List.of(inVolume ? coefficient : expansion.foot(coefficient)), false);
    }
    return data;
  }

  private void add(
      List<Known> data,
      String name,
      IntegrationRegion region,
      List<Node> components,
      boolean isValue) {
    boolean dependsOnTime = !Node.leaves(components, Traits.TIME).isEmpty();
    if (dependsOnTime || components.stream().anyMatch(Node::varies)) {
      data.add(
          new Known(name, region, new Factors(expansion, "", components), isValue, dependsOnTime));
    }
  }

  /**
   * What must vanish where the interface meets a Dirichlet wall, for the data to agree there: the
   * penalty's own equation, with the walls' values for the fields. The last expression is the
   * distance of Γ_h from Γ, in cell sizes.
   */
  public Factors rimDefects() {
    return part("rim", this::compileRimDefects);
  }

  private Factors compileRimDefects() {
    Graph graph = expansion.graph();
    Differentiation perPenalty =
        Differentiation.by(graph, graph.constant(Constants.FIRST_OF_METHOD, Traits.PENALTY));
    Replacement onWalls =
        new Replacement(
            graph,
            Traits.TRIAL,
            leaf -> {
              Slot slot = (Slot) Objects.requireNonNull(leaf.meaning());
              List<Node> given = expansion.wallValue(expansion.fields().get(slot.field()));
              return slot.isValue() && !given.isEmpty() ? given.get(slot.component()) : leaf;
            });
    List<Node> defects = new ArrayList<>();
    for (Linearisation.Load part : terms.residual(IntegrationRegion.INTERFACE)) {
      Node equation = perPenalty.of(part.factor());
      Node weight =
          Differentiation.by(graph, part.test().as(Slot.Role.TRIAL).in(graph)).of(equation);
      Node defect = graph.divide(onWalls.in(equation), weight);
      if (part.test().isValue()
          && !weight.isZero()
          && !defect.has(Traits.FUNCTIONS | Traits.NORMAL)) {
        defects.add(defect);
      }
    }
    defects.add(graph.divide(expansion.distanceToInterface(), CellQuantity.SIZE.in(graph)));
    return new Factors(expansion, "", defects);
  }
}
