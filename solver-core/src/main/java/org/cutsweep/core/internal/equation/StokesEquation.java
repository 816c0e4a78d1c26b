package org.cutsweep.core.internal.equation;

import static org.cutsweep.core.internal.form.Operator.divergence;
import static org.cutsweep.core.internal.form.Operator.strain;
import static org.cutsweep.core.internal.form.Operator.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.Measure;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.form.IntegrationRegion;
import org.cutsweep.core.internal.form.Operator;
import org.cutsweep.core.internal.form.Scalar;
import org.cutsweep.core.internal.form.Term;
import org.cutsweep.core.internal.measure.Integrals;
import org.cutsweep.core.internal.measure.Measurements;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.term.Coupling;
import org.cutsweep.core.internal.term.Data;
import org.cutsweep.core.internal.term.FluxJump;
import org.cutsweep.core.internal.term.GhostPenalty;
import org.cutsweep.core.internal.term.Incompressibility;
import org.cutsweep.core.internal.term.NitscheConsistency;
import org.cutsweep.core.internal.term.Reaction;
import org.cutsweep.core.internal.term.Source;
import org.cutsweep.core.internal.term.Viscosity;

/**
 * Two-phase Stokes flow: −div σ + c u = f and div u = 0 on both sides, with σ = 2α ε(u) − p I and
 * given jumps of u and σ n. The elements are Taylor–Hood: the pressure has degree k − 1. The
 * interface terms are those of the scalar problem, with σ n in place of α ∂ₙu.
 */
public final class StokesEquation implements Equation {
  /** By how much the order of each error exceeds k. */
  public static final Map<Measure, Integer> ORDERS =
      UsualMeasures.orders(
          Map.of(Measure.ERROR_JUMP, 1, Measure.ERROR_PRESSURE, 0, Measure.ERROR_DIVERGENCE, 0));

  private final Data data;
  private final Discretisation method;
  private final List<Field> velocities;
  private final List<Field> pressures;
  private final Coupling sides;

  /** With these data and choices. The degree must be at least 2. */
  public StokesEquation(Data data, Discretisation method) {
    this.data = data;
    this.method = method;
    ReferenceElement element = method.element();
    ReferenceElement lower = ReferenceElement.of(element.dim(), element.degree() - 1);
    velocities =
        List.of(Field.onSide(0, element, element.dim()), Field.onSide(1, element, element.dim()));
    pressures = List.of(Field.pressure(0, lower), Field.pressure(1, lower));
    sides = Coupling.of(velocities, method.averaging(), data);
  }

  @Override
  public List<Field> fields() {
    return List.of(velocities.get(0), pressures.get(0), velocities.get(1), pressures.get(1));
  }

  @Override
  public List<Field> fieldsWithWallValues() {
    return velocities;
  }

  @Override
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (Field u : velocities) {
      int side = u.side();
      Field p = pressures.get(side);
      terms.add(new Viscosity(u, data.alpha(side)));
      terms.add(new Incompressibility(u, p));
      terms.add(new Reaction(IntegrationRegion.side(side), u, data.reaction(side)));
      terms.add(new Source(IntegrationRegion.side(side), u, data.source(side)));
      terms.add(new Source(IntegrationRegion.neumannWalls(side), u, data.wallFlux(side)));
      terms.add(new GhostPenalty(u, method.ghostWeight(side, data)));
      terms.add(
          new GhostPenalty(p, Scalar.of(-method.pressureGhostPenalty()).over(data.alpha(side))));
    }
    terms.add(new NitscheConsistency(sides.jump(), sides.mean(this::traction), data.valueJump()));
    terms.add(method.nitschePenalty(method.penalty(), sides, data));
    terms.add(new FluxJump(sides, data.fluxJump()));
    return terms;
  }

  /** σ(u, p) n. */
  private Operator traction(Field u) {
    Operator viscous = strain(u).dot(data.normal()).times(data.alpha(u.side()).times(2));
    return viscous.minus(value(pressures.get(u.side())).outer(data.normal()));
  }

  @Override
  public List<Term> unitPenalty() {
    return List.of(method.nitschePenalty(1, sides, data));
  }

  /** Without a given traction the pressure is free up to a constant, so Σᵢ ∫ p / αᵢ = 0. */
  @Override
  public List<Term> constraint(BoundaryFacets neumann) {
    List<Term> terms = new ArrayList<>();
    for (Field p : neumann.isEmpty() ? pressures : List.<Field>of()) {
      Scalar weight = Scalar.of(1).over(data.alpha(p.side()));
      terms.add(new Source(IntegrationRegion.side(p.side()), p, List.of(weight)));
    }
    return terms;
  }

  @Override
  public List<Scalar> rimMismatch() {
    return data.wallJumpDefect();
  }

  @Override
  public void addMeasures(Measurements measures, BoundaryFacets neumann) {
    UsualMeasures usual = new UsualMeasures(measures, data);
    for (Field u : velocities) {
      IntegrationRegion region = IntegrationRegion.side(u.side());
      Integrals over = measures.over(region);
      usual.ofSide(u);
      usual.energy(region, u, data.alpha(u.side()).times(2), strain(u));
      over.norm(Measure.ERROR_DIVERGENCE, divergence(u).of(measures.computed()));
      over.maximum(Measure.VELOCITY_MAX, value(u).of(measures.computed()));
      if (data.problem().hasSolution()) {
        List<Scalar> error = value(pressures.get(u.side())).of(measures.error());
        if (neumann.isEmpty()) {
          over.normLessMean(Measure.ERROR_PRESSURE, error.get(0));
        } else {
          over.norm(Measure.ERROR_PRESSURE, error);
        }
      }
    }
    usual.jumpDefect(sides);
    usual.nitscheNorm(sides);
  }

  @Override
  public void requireSolvable(CutMesh cut, BoundaryFacets neumann) {
    if (!neumann.isEmpty() || cut.mesh().isPeriodic()) {
      new Anchors(cut, velocities, data.problem(), neumann)
          .requireEverywhere("leave a wall out of neumann, or give reaction1 or reaction2");
    }
    if (neumann.isEmpty() && !data.problem().hasSolution()) {
      new WallBalance(cut, data).requireNoNetFlux();
    }
  }
}
