package org.cutsweep.core.internal.form;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.problem.CompiledFormula;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.cutsweep.core.internal.space.FunctionValues;
import org.cutsweep.core.internal.space.PlainBatch;
import org.cutsweep.core.internal.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * What a compiled form is bound to in one solve: the numbers of the case, the space, and the
 * discrete functions that its expressions read. Belongs to one thread.
 */
public final class Setting {
  private final ProblemData problem;
  private final Space space;
  private final Walls walls;
  private final Kernels kernels;
  private final Runnable checkpoint;
  private final Map<Slot.Role, FunctionValues> functions = new EnumMap<>(Slot.Role.class);

  /** Those of the functions that may live on another mapping. */
  private final List<FunctionValues> foreign = new ArrayList<>();

  private final List<Evaluator> evaluators = new ArrayList<>();
  private @Nullable Evaluator levelSet;

  /** The checkpoint is called often, and may throw to stop. */
  public Setting(
      ProblemData problem, Space space, Walls walls, Kernels kernels, Runnable checkpoint) {
    this.problem = problem;
    this.space = space;
    this.walls = walls;
    this.kernels = kernels;
    this.checkpoint = checkpoint;
  }

  /** The same with other numbers. */
  public Setting with(ProblemData other) {
    Setting copy = new Setting(other, space, walls, kernels, checkpoint);
    copy.functions.putAll(functions);
    copy.foreign.addAll(foreign);
    return copy;
  }

  /** The same, where the slots of a role stand for a sum of functions. */
  public Setting with(Slot.Role role, List<DiscreteFunction> summands) {
    Setting copy = with(problem);
    FunctionValues values = new FunctionValues(summands, kernels);
    copy.foreign.remove(copy.functions.put(role, values));
    if (summands.stream().anyMatch(summand -> !summand.space().equals(space))) {
      copy.foreign.add(values);
    }
    return copy;
  }

  /** The same, where the fields stand for a function of the space. */
  public Setting withSolution(double[] coefficients) {
    return with(Slot.Role.TRIAL, List.of(new DiscreteFunction(space, coefficients)));
  }

  /** Binds some expressions. */
  public Sampler sampler(Factors factors) {
    return new Sampler(factors, this);
  }

  Evaluator evaluator(CompiledFormula formula) {
    Evaluator evaluator = problem.evaluator(formula);
    evaluators.add(evaluator);
    return evaluator;
  }

  FunctionValues function(Slot.Role role) {
    return Objects.requireNonNull(functions.get(role), role.name());
  }

  /** For how many points its samplers have found no foot point. */
  public long footPointFailures() {
    long failures = 0;
    for (Evaluator evaluator : evaluators) {
      failures += evaluator.footPointFailures();
    }
    return failures;
  }

  /** Whether a cell is plain in the space, and no function's mapping curves it. */
  public boolean isPlain(int cell) {
    boolean plain = space.isPlain(cell);
    for (int i = 0; plain && i < foreign.size(); i++) {
      plain = foreign.get(i).isStraight(cell);
    }
    return plain;
  }

  /** A walk over the plain cells. */
  public PlainBatch plainCells(Points rule) {
    return new PlainBatch(space, this::isPlain, rule, kernels);
  }

  /** A site for one cell at a time. */
  public CellValues cellValues() {
    return new CellValues(space.cut(), space.deformation(), kernels);
  }

  /** Puts the values on each part of their cell that a region holds, and runs the action there. */
  public void onParts(IntegrationRegion region, CellValues values, Rules rules, Runnable action) {
    int cell = values.cell();
    CutMesh cut = space.cut();
    boolean present = region.side() >= 0 ? cut.isActive(cell, region.side()) : cut.isCut(cell);
    if (region.place() == Place.SIDE && present) {
      values.onSide(region.side(), rules.volume());
      action.run();
    } else if (region.place() == Place.INTERFACE && present) {
      values.onInterface(rules.surface());
      action.run();
    } else if (region.place() == Place.CUT_CELLS && space.coverage().isInBand(cell)) {
      values.onWholeCell(rules.volume());
      if (!cut.isCut(cell)) {
        takeTrueNormals(values);
      }
      action.run();
    } else if (present && (region.place() == Place.RIM || region.place().isWall())) {
      for (int facet = 0; facet <= problem.dim(); facet++) {
        if (walls.holds(region, cell, facet)
            && (region.place() == Place.RIM
                ? values.onRim(facet, rules.line())
                : values.onFacet(facet, region.side(), rules.surface()))) {
          action.run();
        }
      }
    }
  }

  /**
   * The mapping makes the normal accurate in the cut cells only. In the rest of a moving band it is
   * of first order, and an extension along it would limit the solution to the second.
   */
  private void takeTrueNormals(CellValues values) {
    levelSet = levelSet == null ? problem.levelSetAndGradient() : levelSet;
    double[][] rows = new double[levelSet.outputs()][values.width()];
    levelSet.evaluateUnchecked(values.positions(), values.width(), rows);
    values.alignNormals(rows, 1);
  }

  /** The data with the numbers of the case. */
  public ProblemData problem() {
    return problem;
  }

  /** The unknowns. */
  public Space space() {
    return space;
  }

  /** The parts of the outer boundary. */
  public Walls walls() {
    return walls;
  }

  /** The inner loops of this thread. */
  public Kernels kernels() {
    return kernels;
  }

  /** Throws if the solve is to stop. */
  public void checkpoint() {
    checkpoint.run();
  }
}
