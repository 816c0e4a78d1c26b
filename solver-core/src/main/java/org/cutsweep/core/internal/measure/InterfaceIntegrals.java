package org.cutsweep.core.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.cutsweep.core.internal.assembly.Averaging;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.PointValues;

/** The integrals over Γ_h, of values that are multiplied by a scale before they are squared. */
final class InterfaceIntegrals {
  double area;
  double largestLevelSet;

  /** ‖[u_h] − g_D‖². */
  double squareJumpDefect;

  /** Σ_T ‖[e]‖² / h_T + h_T ‖{α ∇e} / ᾱ‖², which ᾱ turns into its part of ‖e‖_h². */
  double squareEnergyError;

  private final InterfaceProblem problem;
  private final Averaging averaging;
  private final double scale;
  private final int dim;
  private final PointValues levelSet;
  private final List<PointValues> solutions = new ArrayList<>();
  private final double[][] values = new double[2][0];
  private final double[][] gradients = new double[2][0];

  InterfaceIntegrals(InterfaceProblem problem, Averaging averaging, double scale) {
    this.problem = problem;
    this.averaging = averaging;
    this.scale = scale;
    dim = problem.dim();
    levelSet = new PointValues(problem.levelSet(), 1);
    for (int side = 0; side < 2 && problem.hasSolution(); side++) {
      solutions.add(new PointValues(problem.solution(side), dim + 1));
    }
  }

  /** The values must be on the cell's interface. The coefficients are those of each side. */
  void add(CellValues cell, double[][] coefficients) {
    for (int side = 0; side < 2; side++) {
      values[side] = Rows.atLeast(values[side], cell.width());
      gradients[side] = Rows.atLeast(gradients[side], dim * cell.width());
      cell.evaluate(coefficients[side], values[side], gradients[side]);
    }
    double[] phi = levelSet.at(cell)[0];
    for (int q = 0; q < cell.count(); q++) {
      area += cell.weights()[q];
      largestLevelSet = Math.max(largestLevelSet, Math.abs(phi[q]));
      if (!problem.derivedJumps()) {
        double jump = scale * (values[0][q] - values[1][q]);
        squareJumpDefect += cell.weights()[q] * jump * jump;
      }
    }
    if (!solutions.isEmpty()) {
      addErrors(cell, solutions.get(0).at(cell), solutions.get(1).at(cell));
    }
  }

  private void addErrors(CellValues cell, double[][] inner, double[][] outer) {
    double mean = averaging.meanAlpha(problem);
    double innerShare = scale * averaging.weight(0, cell, problem) * (problem.alpha(0) / mean);
    double outerShare = scale * averaging.weight(1, cell, problem) * (problem.alpha(1) / mean);
    for (int q = 0; q < cell.count(); q++) {
      double jump = scale * ((inner[0][q] - values[0][q]) - (outer[0][q] - values[1][q]));
      double squareFlux = 0;
      for (int axis = 0; axis < dim; axis++) {
        int at = axis * cell.width() + q;
        double flux =
            innerShare * (inner[axis + 1][q] - gradients[0][at])
                + outerShare * (outer[axis + 1][q] - gradients[1][at]);
        squareFlux += flux * flux;
      }
      double weight = cell.weights()[q];
      squareEnergyError += weight * (jump * jump / cell.size() + squareFlux * cell.size());
      squareJumpDefect += problem.derivedJumps() ? weight * jump * jump : 0;
    }
  }
}
