package org.cutsweep.core.internal.equation;

import static org.cutsweep.core.internal.form.Operator.gradient;
import static org.cutsweep.core.internal.form.Operator.normalDerivative;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.Measure;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.form.IntegrationRegion;
import org.cutsweep.core.internal.form.Operator;
import org.cutsweep.core.internal.form.Scalar;
import org.cutsweep.core.internal.form.Term;
import org.cutsweep.core.internal.measure.Measurements;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.term.Coupling;
import org.cutsweep.core.internal.term.Data;
import org.cutsweep.core.internal.term.Diffusion;
import org.cutsweep.core.internal.term.FluxJump;
import org.cutsweep.core.internal.term.GhostPenalty;
import org.cutsweep.core.internal.term.NitscheConsistency;
import org.cutsweep.core.internal.term.Reaction;
import org.cutsweep.core.internal.term.Source;

/**
 * The problem of the paper, (1.1), by its unfitted Nitsche method, (4.2): −div(αᵢ ∇u) + cᵢ u = fᵢ
 * on both sides, with given jumps of u and of its flux across the interface.
 */
public final class InterfaceEquation implements Equation {
  /** By how much the order of each error exceeds k. */
  public static final Map<Measure, Integer> ORDERS =
      UsualMeasures.orders(Map.of(Measure.ERROR_JUMP, 1));

  private final Data data;
  private final Discretisation method;
  private final List<Field> fields;
  private final Coupling sides;

  /** With these data and choices. */
  public InterfaceEquation(Data data, Discretisation method) {
    this.data = data;
    this.method = method;
    fields = List.of(Field.onSide(0, method.element(), 1), Field.onSide(1, method.element(), 1));
    sides = Coupling.of(fields, method.averaging(), data);
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<Field> fieldsWithWallValues() {
    return fields;
  }

  @Override
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (Field u : fields) {
      int side = u.side();
      terms.add(new Diffusion(u, data.alpha(side)));
      terms.add(new Reaction(IntegrationRegion.side(side), u, data.reaction(side)));
      terms.add(new Source(IntegrationRegion.side(side), u, data.source(side)));
      terms.add(new Source(IntegrationRegion.neumannWalls(side), u, data.wallFlux(side)));
      terms.add(new GhostPenalty(u, method.ghostWeight(side, data)));
    }
    Operator meanFlux = sides.mean(u -> normalDerivative(u).times(data.alpha(u.side())));
    terms.add(new NitscheConsistency(sides.jump(), meanFlux, data.valueJump()));
    terms.add(method.nitschePenalty(method.penalty(), sides, data));
    terms.add(new FluxJump(sides, data.fluxJump()));
    return terms;
  }

  @Override
  public List<Term> unitPenalty() {
    return List.of(method.nitschePenalty(1, sides, data));
  }

  @Override
  public List<Scalar> rimMismatch() {
    return data.wallJumpDefect();
  }

  @Override
  public void addMeasures(Measurements measures, BoundaryFacets neumann) {
    UsualMeasures usual = new UsualMeasures(measures, data);
    for (Field u : fields) {
      usual.ofSide(u);
      usual.energy(IntegrationRegion.side(u.side()), u, data.alpha(u.side()), gradient(u));
    }
    usual.jumpDefect(sides);
    usual.nitscheNorm(sides);
  }

  @Override
  public void requireSolvable(CutMesh cut, BoundaryFacets neumann) {
    if (!neumann.isEmpty() || cut.mesh().isPeriodic()) {
      new Anchors(cut, fields, data.problem(), neumann)
          .requireEverywhere("give reaction1 or reaction2, or leave a wall out of neumann");
    }
  }
}
