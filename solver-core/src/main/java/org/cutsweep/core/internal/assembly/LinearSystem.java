package org.cutsweep.core.internal.assembly;

import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.space.PlainBatch;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.jspecify.annotations.Nullable;

/** The discrete problem: all terms summed over the cells, and the boundary values. */
public final class LinearSystem {
  private final CutSpace space;
  private final InterfaceProblem problem;
  private final Points volumeRule;
  private final Points interfaceRule;
  private final CellValues values;
  private final DiffusionTerm diffusion;
  private final NitscheTerm nitsche;
  private final GhostPenaltyTerm ghost;
  private final SourceTerm[] sources = new SourceTerm[2];
  private final DirichletData boundary;
  private final ElementSum matrix;
  private final double[] load;

  /** Assembles. The checkpoint is called often, and may throw to stop. */
  public LinearSystem(
      CutSpace space, InterfaceProblem problem, Forms forms, Kernels kernels, Runnable checkpoint) {
    this.space = space;
    this.problem = problem;
    int cells = space.mesh().cells();
    volumeRule = Quadrature.rule(space.mesh().dim(), forms.ruleDegree());
    interfaceRule = Quadrature.rule(space.mesh().dim() - 1, forms.ruleDegree());
    values = new CellValues(space, kernels);
    diffusion = new DiffusionTerm(space.element(), kernels);
    nitsche = new NitscheTerm(space, problem, forms, kernels);
    ghost = new GhostPenaltyTerm(space, problem, forms.ghostPenalty(), volumeRule, kernels);
    boundary = new DirichletData(space, problem, kernels);
    int rows = space.cellUnknowns().length + 2 * ghost.mostElements() * ghost.patchSize();
    matrix = new ElementSum(space.unknowns(), cells + 2 * ghost.mostElements(), rows);
    load = new double[space.unknowns()];
    PlainBatch plainCells = new PlainBatch(space, volumeRule, kernels);
    for (int side = 0; side < 2; side++) {
      sources[side] = new SourceTerm(space, side, problem.source(side));
      sources[side].addPlainCells(plainCells, load, checkpoint);
    }
    @Nullable ElementMatrix[] shared = new ElementMatrix[2 * space.mesh().shapes()];
    for (int cell = 0; cell < cells; cell++) {
      ElementMatrix local =
          space.isPlain(cell) ? plainMatrix(cell, shared, checkpoint) : integrate(cell, checkpoint);
      matrix.add(cell, local, space.cellUnknowns(), space.start(cell));
      ghost.add(cell, matrix);
    }
  }

  /** Plain cells of one shape and side share their matrix. */
  private ElementMatrix plainMatrix(
      int cell, @Nullable ElementMatrix[] shared, Runnable checkpoint) {
    int side = space.cut().sideOf(cell);
    int slot = 2 * space.mesh().shapeNumber(cell) + side;
    ElementMatrix local = shared[slot];
    if (local == null) {
      checkpoint.run();
      local = new ElementMatrix(space.element().size());
      values.moveTo(cell);
      values.onPoints(volumeRule);
      diffusion.add(values, problem.alpha(side), local, 0);
      local.complete();
      shared[slot] = local;
    }
    return local;
  }

  private ElementMatrix integrate(int cell, Runnable checkpoint) {
    checkpoint.run();
    boolean isCut = space.cut().isCut(cell);
    ElementMatrix local = new ElementMatrix((isCut ? 2 : 1) * space.element().size());
    values.moveTo(cell);
    for (int side = 0; side < 2; side++) {
      if (space.cut().isActive(cell, side)) {
        values.onSide(side, volumeRule);
        diffusion.add(
            values, problem.alpha(side), local, space.start(cell, side) - space.start(cell));
        sources[side].add(cell, values, load);
      }
    }
    if (isCut) {
      values.onInterface(interfaceRule);
      nitsche.add(cell, values, local, load);
    }
    local.complete();
    return local;
  }

  /** A, on all unknowns. */
  public ElementSum matrix() {
    return matrix;
  }

  /** b, before the boundary values are moved to it. */
  public double[] load() {
    return load;
  }

  /** Whether each unknown is given by the boundary data. */
  public boolean[] fixed() {
    return boundary.fixed;
  }

  /** A new vector of the given coefficients, and zero elsewhere. */
  public double[] boundaryValues() {
    return boundary.values.clone();
  }

  /** The points of the ghost penalty at which the affine guess was kept. */
  public long newtonFailures() {
    return ghost.newtonFailures();
  }
}
