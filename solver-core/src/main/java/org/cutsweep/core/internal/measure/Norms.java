package org.cutsweep.core.internal.measure;

import java.util.function.ToDoubleFunction;
import org.cutsweep.core.internal.assembly.Averaging;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.space.PlainBatch;

/**
 * Errors, norms and measures on the mapped geometry, by rules of degree 2k + 2. Those that involve
 * u mean something only if the problem has a known solution.
 */
public final class Norms {
  private final InterfaceProblem problem;
  private final Averaging averaging;
  private final double unit;
  private final SideIntegrals[] sides = new SideIntegrals[2];
  private final InterfaceIntegrals onInterface;
  private double smallestJacobian = 1;
  private double smallestFraction = 1;

  /** Integrates. {@code size} is about the size of the solution. */
  public Norms(
      CutSpace space,
      InterfaceProblem problem,
      Averaging averaging,
      double[] solution,
      double size,
      Kernels kernels,
      Runnable checkpoint) {
    this.problem = problem;
    this.averaging = averaging;
    unit = size > Double.MIN_NORMAL ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    int dim = problem.dim();
    int degree = 2 * space.element().degree() + 2;
    Points rule = Quadrature.rule(dim, degree);
    PlainBatch batch = new PlainBatch(space, rule, kernels);
    for (int side = 0; side < 2; side++) {
      sides[side] =
          new SideIntegrals(
              dim, problem.hasSolution() ? problem.solution(side) : null, 1 / unit, batch.count());
      for (batch.start(side); batch.next(); checkpoint.run()) {
        sides[side].addPlain(batch, solution);
      }
    }
    onInterface = new InterfaceIntegrals(problem, averaging, 1 / unit);
    Points interfaceRule = Quadrature.rule(dim - 1, degree);
    CellValues values = new CellValues(space, kernels);
    double[][] coefficients = new double[2][space.element().size()];
    for (int cell = 0; cell < space.mesh().cells(); cell++) {
      if (space.isPlain(cell)) {
        continue;
      }
      checkpoint.run();
      values.moveTo(cell);
      for (int side = 0; side < 2; side++) {
        if (space.cut().isActive(cell, side)) {
          space.gather(solution, cell, side, coefficients[side]);
          values.onSide(side, rule);
          sides[side].addCurved(values, coefficients[side]);
          if (space.deformation().isCurved(cell)) {
            smallestJacobian = Math.min(smallestJacobian, values.smallestJacobian());
          }
        }
      }
      if (space.cut().isCut(cell)) {
        values.onInterface(interfaceRule);
        onInterface.add(values, coefficients);
        smallestFraction =
            Math.min(smallestFraction, Math.min(values.fraction(0), values.fraction(1)));
      }
    }
    sides[0].flush();
    sides[1].flush();
  }

  /** (Σ αᵢ^(2 · power) · integralᵢ)^(1/2). */
  private double root(ToDoubleFunction<SideIntegrals> integral, double power) {
    return unit
        * Math.hypot(
            StrictMath.pow(problem.alpha(0), power) * Math.sqrt(integral.applyAsDouble(sides[0])),
            StrictMath.pow(problem.alpha(1), power) * Math.sqrt(integral.applyAsDouble(sides[1])));
  }

  /** ‖u − u_h‖. */
  public double errorL2() {
    return root(side -> side.squareError, 0);
  }

  /** ‖∇(u − u_h)‖. */
  public double errorH1() {
    return root(side -> side.squareGradientError, 0);
  }

  /** ‖α ∇(u − u_h)‖. */
  public double errorFlux() {
    return root(side -> side.squareGradientError, 1);
  }

  /** ‖u − u_h‖_h. */
  public double errorEnergy() {
    return Math.hypot(
        root(side -> side.squareGradientError, 0.5),
        unit * Math.sqrt(averaging.meanAlpha(problem)) * Math.sqrt(onInterface.squareEnergyError));
  }

  /** The largest |u − u_h| at a quadrature point. */
  public double errorMax() {
    return unit * Math.max(sides[0].largestError, sides[1].largestError);
  }

  /** ‖[u_h] − g_D‖ on Γ_h. */
  public double errorJump() {
    return unit * Math.sqrt(onInterface.squareJumpDefect);
  }

  /** The largest |φ| at a quadrature point of Γ_h. */
  public double errorGeometry() {
    return onInterface.largestLevelSet;
  }

  /** ‖u‖. */
  public double normL2() {
    return root(side -> side.squareNorm, 0);
  }

  /** ‖∇u‖. */
  public double normH1() {
    return root(side -> side.squareGradientNorm, 0);
  }

  /** ‖∇u_h‖. */
  public double discreteH1() {
    return root(side -> side.squareDiscreteGradient, 0);
  }

  /** Σ αᵢ ‖∇u_h‖². */
  public double energy() {
    double root = root(side -> side.squareDiscreteGradient, 0.5);
    return root * root;
  }

  /** The measure of a mapped side. */
  public double volume(int side) {
    return sides[side].volume;
  }

  /** The measure of Γ_h. */
  public double interfaceArea() {
    return onInterface.area;
  }

  /** The smallest det DΘ_h at a quadrature point. */
  public double smallestJacobian() {
    return smallestJacobian;
  }

  /** The smallest share of a cut cell that a side holds. */
  public double smallestFraction() {
    return smallestFraction;
  }
}
