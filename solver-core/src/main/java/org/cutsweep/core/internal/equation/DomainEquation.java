package org.cutsweep.core.internal.equation;

import static org.cutsweep.core.internal.form.IntegrationRegion.INTERFACE;
import static org.cutsweep.core.internal.form.Operator.gradient;
import static org.cutsweep.core.internal.form.Operator.normalDerivative;
import static org.cutsweep.core.internal.form.Operator.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.cutsweep.core.internal.term.GhostPenalty;
import org.cutsweep.core.internal.term.NitscheConsistency;
import org.cutsweep.core.internal.term.Reaction;
import org.cutsweep.core.internal.term.Source;

/**
 * The fictitious domain method: −div(α ∇u) + c u = f on side 1 alone, whose boundary the interface
 * is. A given value there is imposed by Nitsche's method, and a given flux is just a load.
 */
public final class DomainEquation implements Equation {
  /** By how much the order of each error exceeds k. */
  public static final Map<Measure, Integer> ORDERS = InterfaceEquation.ORDERS;

  private final Data data;
  private final Discretisation method;
  private final boolean valueIsGiven;
  private final Field u;
  private final Coupling boundary;

  /** With u given on the interface if {@code valueIsGiven}, and otherwise α ∂ₙu. */
  public DomainEquation(Data data, Discretisation method, boolean valueIsGiven) {
    this.data = data;
    this.method = method;
    this.valueIsGiven = valueIsGiven;
    u = Field.onSide(0, method.element(), 1);
    boundary = Coupling.oneSided(u, data);
  }

  @Override
  public List<Field> fields() {
    return List.of(u);
  }

  @Override
  public List<Field> fieldsWithWallValues() {
    return fields();
  }

  @Override
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    terms.add(new Diffusion(u, data.alpha(0)));
    terms.add(new Reaction(IntegrationRegion.SIDE1, u, data.reaction(0)));
    terms.add(new Source(IntegrationRegion.SIDE1, u, data.source(0)));
    terms.add(new Source(IntegrationRegion.NEUMANN_WALLS1, u, data.wallFlux(0)));
    terms.add(new GhostPenalty(u, method.ghostWeight(0, data)));
    if (valueIsGiven) {
      Operator flux = normalDerivative(u).times(data.alpha(0));
      terms.add(new NitscheConsistency(value(u), flux, data.valueJump()));
      terms.add(method.nitschePenalty(method.penalty(), boundary, data));
    } else {
      terms.add(new Source(INTERFACE, u, data.fluxJump()));
    }
    return terms;
  }

  @Override
  public List<Term> unitPenalty() {
    return valueIsGiven ? List.of(method.nitschePenalty(1, boundary, data)) : List.of();
  }

  @Override
  public List<Scalar> rimMismatch() {
    return valueIsGiven ? data.wallJumpDefect() : List.of();
  }

  @Override
  public void addMeasures(Measurements measures, BoundaryFacets neumann) {
    UsualMeasures usual = new UsualMeasures(measures, data);
    usual.ofSide(u);
    usual.energy(IntegrationRegion.SIDE1, u, data.alpha(0), gradient(u));
    if (valueIsGiven || data.problem().hasSolution()) {
      usual.jumpDefect(boundary);
    }
    if (valueIsGiven) {
      usual.nitscheNorm(boundary);
    }
  }

  @Override
  public void requireSolvable(CutMesh cut, BoundaryFacets neumann) {
    Anchors anchors = new Anchors(cut, fields(), data.problem(), neumann);
    anchors.requireCells("the domain is empty: the level set is negative at no vertex of the mesh");
    if (valueIsGiven) {
      anchors.addInterface();
    }
    if (!valueIsGiven || !neumann.isEmpty() || cut.mesh().isPeriodic()) {
      anchors.requireEverywhere("give reaction1, or a value on the interface or on a wall");
    }
  }

  @Override
  public Optional<String> findSpeck(CutMesh cut, BoundaryFacets neumann) {
    return valueIsGiven
        ? Optional.empty()
        : new Anchors(cut, fields(), data.problem(), neumann).findSpeck();
  }
}
