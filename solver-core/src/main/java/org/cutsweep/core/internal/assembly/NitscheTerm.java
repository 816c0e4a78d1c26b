package org.cutsweep.core.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.space.PointValues;
import org.cutsweep.core.internal.sparse.ElementMatrix;

/**
 * ∫_Γ σ [u][v] − {α ∂ₙu}[v] − {α ∂ₙv}[u], written as [u] P(v) + P(u) [v] with the partner P(v) = σ
 * [v] / 2 − {α ∂ₙv}.
 */
final class NitscheTerm {
  private final CutSpace space;
  private final InterfaceProblem problem;
  private final Forms forms;
  private final Kernels kernels;
  private final int size;
  private final int dim;
  private final double[] kappa = new double[2];

  /** Each side's solution and gradient, where the jumps are derived from them. */
  private final List<PointValues> solutions = new ArrayList<>();

  /** One row for each function of both sides: [v] at the points, then weight · P(v). */
  private double[] jumpThenPartner = new double[0];

  private double[] partnerThenJump = new double[0];
  private double[] valueJumps = new double[0];
  private double[] fluxJumps = new double[0];

  NitscheTerm(CutSpace space, InterfaceProblem problem, Forms forms, Kernels kernels) {
    this.space = space;
    this.problem = problem;
    this.forms = forms;
    this.kernels = kernels;
    size = space.element().size();
    dim = space.element().dim();
    for (int side = 0; side < 2 && problem.derivedJumps(); side++) {
      solutions.add(new PointValues(problem.solution(side), dim + 1));
    }
  }

  /** The values must be on the cell's interface. */
  void add(int cell, CellValues values, ElementMatrix matrix, double[] load) {
    double sigma = forms.averaging().meanAlpha(problem) * forms.penalty() / values.size();
    for (int side = 0; side < 2; side++) {
      kappa[side] = forms.averaging().weight(side, values, problem);
    }
    fillTables(values, sigma);
    kernels.addLowerProducts(
        matrix.entries(),
        0,
        matrix.width(),
        jumpThenPartner,
        partnerThenJump,
        2 * size,
        2 * values.width());
    if (!solutions.isEmpty()) {
      addJumpData(cell, values, sigma, load);
    }
  }

  private void fillTables(CellValues values, double sigma) {
    int width = values.width();
    jumpThenPartner = Rows.atLeast(jumpThenPartner, 4 * size * width);
    partnerThenJump = Rows.atLeast(partnerThenJump, 4 * size * width);
    double[] gradients = values.basisGradients();
    double[] normals = values.normals();
    double[] weights = values.weights();
    BasisTable basis = values.basis();
    double flux0 = kappa[0] * problem.alpha(0);
    double flux1 = kappa[1] * problem.alpha(1);
    for (int i = 0; i < size; i++) {
      int row0 = 2 * i * width;
      int row1 = 2 * (size + i) * width;
      for (int q = 0; q < width; q++) {
        double derivative = 0;
        for (int axis = 0; axis < dim; axis++) {
          derivative += gradients[(i * dim + axis) * width + q] * normals[axis * width + q];
        }
        double value = basis.value(i, q);
        set(row0 + q, width, value, weights[q] * (sigma / 2 * value - flux0 * derivative));
        set(row1 + q, width, -value, weights[q] * (-sigma / 2 * value - flux1 * derivative));
      }
    }
  }

  private void set(int at, int width, double jump, double partner) {
    jumpThenPartner[at] = jump;
    jumpThenPartner[at + width] = partner;
    partnerThenJump[at] = partner;
    partnerThenJump[at + width] = jump;
  }

  /** ∫_Γ g_N (κ₂ v₁ + κ₁ v₂) + g_D (σ [v] − {α ∂ₙv}), with both jumps taken on Γ_h. */
  private void addJumpData(int cell, CellValues values, double sigma, double[] load) {
    int width = values.width();
    deriveJumps(values);
    for (int row = 0; row < 2 * size; row++) {
      double share = row < size ? kappa[1] : -kappa[0];
      double sum = 0;
      for (int q = 0; q < values.count(); q++) {
        double jump = values.weights()[q] * jumpThenPartner[2 * row * width + q];
        double partner = partnerThenJump[2 * row * width + q];
        sum += fluxJumps[q] * share * jump + valueJumps[q] * (sigma / 2 * jump + partner);
      }
      load[space.cellUnknowns()[space.start(cell) + row]] += sum;
    }
  }

  private void deriveJumps(CellValues values) {
    int width = values.width();
    valueJumps = Rows.atLeast(valueJumps, width);
    fluxJumps = Rows.atLeast(fluxJumps, width);
    Arrays.fill(valueJumps, 0);
    Arrays.fill(fluxJumps, 0);
    for (int side = 0; side < 2; side++) {
      double sign = side == 0 ? 1 : -1;
      double[][] exact = solutions.get(side).at(values);
      for (int q = 0; q < width; q++) {
        valueJumps[q] += sign * exact[0][q];
        for (int axis = 0; axis < dim; axis++) {
          fluxJumps[q] +=
              sign * problem.alpha(side) * exact[axis + 1][q] * values.normals()[axis * width + q];
        }
      }
    }
  }
}
