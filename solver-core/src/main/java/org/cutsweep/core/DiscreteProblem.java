package org.cutsweep.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.cutsweep.core.internal.assembly.Assembler;
import org.cutsweep.core.internal.assembly.DirichletData;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.equation.Equation;
import org.cutsweep.core.internal.form.Form;
import org.cutsweep.core.internal.form.Term;
import org.cutsweep.core.internal.linear.FieldLayout;
import org.cutsweep.core.internal.linear.Gauge;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.problem.Coefficient;
import org.cutsweep.core.internal.problem.EquationKind;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Aggregation;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.space.Space;
import org.cutsweep.core.internal.space.Ties;
import org.cutsweep.core.internal.sparse.ElementSum;

/** An equation assembled on its space: the boundary values, the ties and the linear system. */
final class DiscreteProblem {
  final Space space;
  final Ties ties;
  final Form form;
  final SparseSystem system;

  private final Equation equation;
  private final ProblemData data;
  private final BoundaryFacets neumann;
  private final int ruleDegree;
  private final Kernels kernels;
  private final Runnable checkpoint;
  private final Map<Field, Aggregation> aggregations = new LinkedHashMap<>();

  DiscreteProblem(
      Space space,
      Equation equation,
      ProblemData data,
      BoundaryFacets neumann,
      Settings settings,
      Kernels kernels,
      Runnable checkpoint) {
    this.space = space;
    this.equation = equation;
    this.data = data;
    this.neumann = neumann;
    this.kernels = kernels;
    this.checkpoint = checkpoint;
    ruleDegree = 2 * settings.degree + settings.quadratureBonus;

    Map<Field, Evaluator> wallValues = new LinkedHashMap<>();
    equation.fieldsWithWallValues().forEach(u -> wallValues.put(u, data.boundary(u.side())));
    boolean mayMove = settings.outerBoundary == Settings.OuterBoundary.FREE;
    DirichletData walls = new DirichletData(space, wallValues, neumann, mayMove, kernels);
    boolean[] fixed = walls.fixed();

    ties = new Ties(space.unknowns());
    if (settings.aggregation > 0) {
      aggregate(settings.aggregation, fixed);
    }

    form = Form.of(equation.terms());
    Assembler assembled = assemble(form);
    List<Term> constraint = equation.constraint(neumann);
    system =
        new SparseSystem(
            assembled.matrix(),
            assembled.load(),
            fixed,
            walls.values(),
            space.wellSupported(),
            space.pressures(),
            constraint.isEmpty() ? List.of() : List.of(pressureGauge(constraint)),
            space.mesh().dissection());
  }

  private Gauge pressureGauge(List<Term> mean) {
    boolean[] pressure = space.pressures();
    double[] constant = new double[pressure.length];
    Arrays.setAll(constant, i -> pressure[i] ? 1 : 0);
    return new Gauge(constant, assemble(Form.of(mean)).load());
  }

  /** A tied unknown is in no element, so the solver is told to hold it at zero. */
  private void aggregate(double threshold, boolean[] fixed) {
    for (Field field : space.fields()) {
      Aggregation aggregation = new Aggregation(space, field, threshold, fixed, kernels);
      aggregation.addTo(ties, checkpoint);
      aggregations.put(field, aggregation);
    }
    for (int unknown = 0; unknown < fixed.length; unknown++) {
      fixed[unknown] |= ties.isTied(unknown);
    }
  }

  private Assembler assemble(Form terms) {
    return new Assembler(space, ties, terms, neumann, ruleDegree, kernels, checkpoint);
  }

  /** The small cells for which aggregation found no root. */
  int orphans() {
    return aggregations.values().stream().mapToInt(Aggregation::orphans).sum();
  }

  /** What may make an indefinite matrix definite. */
  String remedy() {
    boolean hasNitsche = !equation.unitPenalty().isEmpty();
    String stabilise =
        hasNitsche
            ? "raise penalty or ghost_penalty"
            : data.equation() == EquationKind.SURFACE
                ? "raise normal_penalty"
                : "raise ghost_penalty";
    for (int side = 0; side < data.sides(); side++) {
      Coefficient reaction = data.reaction(side);
      if (!reaction.isConstant() || reaction.constant() < 0) {
        return "check that reaction" + (side + 1) + " is not too negative, or " + stabilise;
      }
    }
    return stabilise;
  }

  /** What may make a nearly singular matrix regular. */
  String remedyForConditioning() {
    return switch (data.equation()) {
      case SURFACE -> "check that reaction1 and normal_penalty are not tiny";
      case DOMAIN ->
          "check that a value or a reaction1 of some size fixes the constant, and that ghost_penalty is not tiny";
      case INTERFACE, STOKES ->
          "look for an extreme penalty or contrast, or try weights = harmonic with a ghost_penalty";
    };
  }

  /** J, the matrix of Nitsche's penalty term at a penalty of 1. */
  ElementSum unitPenalty() {
    return assemble(Form.of(equation.unitPenalty())).matrix();
  }

  /** The unknowns of each component of each field, on the cells where none of them is tied. */
  List<FieldLayout> layouts() {
    List<FieldLayout> layouts = new ArrayList<>();
    for (Field field : space.fields()) {
      Aggregation aggregation = aggregations.get(field);
      IntPredicate included = aggregation == null ? cell -> true : aggregation::isRoot;
      for (int component = 0; component < field.components(); component++) {
        layouts.add(space.layout(field, component, included));
      }
    }
    return layouts;
  }
}
