package org.cutsweep.core.internal.assembly;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.cut.CutWork;
import org.cutsweep.core.internal.form.Integral;
import org.cutsweep.core.internal.form.Rules;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.PlainBatch;
import org.cutsweep.core.internal.space.Space;
import org.cutsweep.core.internal.space.Ties;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.jspecify.annotations.Nullable;

/**
 * Integrates terms over the mesh, into a sum of element matrices and a load vector. It knows the
 * regions and nothing of any equation.
 */
public final class Assembler {
  /** What is to be integrated. */
  public enum Goal {
    /** The load, and a matrix of which only the lower triangle need be computed. */
    SYMMETRIC,
    /** The load and any matrix. */
    UNSYMMETRIC,
    /** The load alone. */
    LOAD
  }

  /** A, on all unknowns, and b before the boundary values are moved to it. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared or hashed.
  public record Assembled(ElementSum matrix, double[] load) {}

  private final Setting setting;
  private final Space space;
  private final Ties ties;
  private final Rules rules;
  private final Goal goal;
  private final CellValues values;
  private final List<Part> inCells = new ArrayList<>();
  private final List<Part> onBoundary = new ArrayList<>();
  private final @Nullable PlainCells[] plainCells = new PlainCells[2];
  private final boolean[] hasTerms = new boolean[2];
  private final List<PairTerms> pairs = new ArrayList<>();
  private final ElementSum matrix;
  private final double[] load;

  /** The matrix of the cell in hand, once a region has added to it. */
  private @Nullable ElementMatrix local;

  private boolean localRowsSumToZero;

  /** One region's share of the terms. It integrates with the points that the values are on. */
  private final class Part implements Runnable {
    private final BoundIntegral integral;
    private final @Nullable CellMatrices matrices;
    private final CellLoads loads;

    Part(BoundIntegral integral) {
      this.integral = integral;
      matrices =
          integral.products().isEmpty()
              ? null
              : new CellMatrices(
                  setting, integral.products(), integral.matrixFactors(), values, goal);
      loads = new CellLoads(setting, integral, values);
    }

    @Override
    public void run() {
      loads.addTo(load, values.cell());
      if (matrices != null) {
        if (local == null) {
          local = new ElementMatrix(space.rows(values.cell()));
          localRowsSumToZero = true;
        }
        localRowsSumToZero &= integral.annihilatesConstants();
        matrices.addTo(local, values.cell());
      }
    }
  }

  private Assembler(Setting setting, Ties ties, Rules rules, Goal goal) {
    this.setting = setting;
    this.ties = ties;
    this.rules = rules;
    this.goal = goal;
    space = setting.space();
    values = setting.cellValues();
    load = new double[space.unknowns()];
    matrix =
        goal == Goal.LOAD
            ? new ElementSum(space.unknowns())
            : new ElementSum(space.unknowns(), space.cells().length, space.cellUnknowns().length);
  }

  /** Assembles Cᵀ A C and Cᵀ b, where C holds the ties. */
  public static Assembled assemble(
      List<Integral> integrals, Setting setting, Ties ties, Rules rules, Goal goal, CutWork work) {
    Assembler assembler = new Assembler(setting, ties, rules, goal);
    assembler.prepare(integrals, work);
    assembler.walk();
    return new Assembled(assembler.matrix, assembler.load);
  }

  /** Sorts the terms by where they are, and integrates over the plain cells in batches. */
  private void prepare(List<Integral> integrals, CutWork work) {
    PlainBatch batch = null;
    Map<Place, List<BoundIntegral>> acrossFacets = new EnumMap<>(Place.class);
    for (Integral unbound : integrals) {
      IntegrationRegion region = unbound.region();
      BoundIntegral integral =
          setting.walls().mayHold(region)
              ? BoundIntegral.of(unbound, setting, goal != Goal.LOAD)
              : null;
      if (integral == null || integral.isEmpty()) {
        continue;
      }
      if (region.place().isPair()) {
        acrossFacets.computeIfAbsent(region.place(), place -> new ArrayList<>()).add(integral);
        continue;
      }
      (region.place().isWall() || region.place() == Place.RIM ? onBoundary : inCells)
          .add(new Part(integral));
      if (region.place() == Place.SIDE) {
        hasTerms[region.side()] = true;
        if (PlainCells.canIntegrate(space, integral)) {
          batch = batch == null ? setting.plainCells(rules.volume()) : batch;
          PlainCells cells = new PlainCells(setting, integral, rules.volume(), values, goal);
          cells.integrate(batch, load);
          plainCells[region.side()] = cells;
        }
      }
    }
    for (List<BoundIntegral> own : acrossFacets.values()) {
      pairs.add(new PairTerms(setting, own, rules.degree(), goal, work));
    }
  }

  private void walk() {
    PairTerms.Sink sink = this::addElement;
    int[] boundaryCells = onBoundary.isEmpty() ? new int[0] : space.mesh().boundaryCells();
    int nextOnBoundary = 0;
    for (int cell : space.cells()) {
      addCell(cell);
      while (nextOnBoundary < boundaryCells.length && boundaryCells[nextOnBoundary] <= cell) {
        if (boundaryCells[nextOnBoundary++] == cell) {
          addParts(cell, onBoundary);
        }
      }
      for (int i = 0; i < pairs.size(); i++) {
        pairs.get(i).add(cell, sink, load);
      }
    }
    pairs.forEach(PairTerms::end);
    ties.moveToMasters(load);
  }

  private void addCell(int cell) {
    if (!space.coverage().isInBand(cell)) {
      int side = space.cut().sideOf(cell);
      PlainCells plain = plainCells[side];
      if (plain != null && setting.isPlain(cell)) {
        if (plain.hasMatrix()) {
          addElement(cell, plain.matrix(cell), space.cellUnknowns(), space.start(cell));
        }
        return;
      }
      if (!hasTerms[side]) {
        return;
      }
    }
    setting.checkpoint();
    addParts(cell, inCells);
  }

  private void addParts(int cell, List<Part> parts) {
    values.moveTo(cell);
    for (int i = 0; i < parts.size(); i++) {
      setting.onParts(parts.get(i).integral.region(), values, rules, parts.get(i));
    }
    if (local != null) {
      complete(local, goal, localRowsSumToZero);
      addElement(cell, local, space.cellUnknowns(), space.start(cell));
      local = null;
    }
  }

  static void complete(ElementMatrix element, Goal goal, boolean rowsSumToZero) {
    if (goal == Goal.SYMMETRIC) {
      element.complete(rowsSumToZero);
    } else {
      element.completeUnsymmetric(rowsSumToZero);
    }
  }

  private void addElement(int cell, ElementMatrix element, int[] unknowns, int offset) {
    ties.addElement(matrix, cell, element, unknowns, offset, setting.kernels());
  }
}
