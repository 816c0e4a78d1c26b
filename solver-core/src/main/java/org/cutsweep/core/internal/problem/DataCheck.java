package org.cutsweep.core.internal.problem;

import java.util.Locale;
import org.cutsweep.core.internal.language.SideNames;
import org.cutsweep.core.internal.mesh.Extent;
import org.jspecify.annotations.Nullable;

/**
 * Refuses data that cannot be right, before any mesh is built, by evaluating them at sample points:
 * a diffusion that is not positive, a velocity with divergence, or jumps that should be zero. The
 * built-in problems need no samples.
 */
public final class DataCheck {
  /** A constraint such as div u = 0 may be missed by this share of its terms. */
  private static final double CONSTRAINT_TOLERANCE = 1e-9;

  /** So many bad points may turn out to lie outside the mesh. The solve finds what remains. */
  private static final int MAX_QUESTIONS = 16;

  private static final int DESCENT_ROUNDS = 45;

  /** The round of the descent whose grid, a thousandth of the box, shows the values nearby. */
  private static final int NEARBY_ROUND = 8;

  /** A diffusion that falls to this share of the values nearby has a zero. */
  private static final double VANISHING = 1e-9;

  private final ProblemData problem;
  private final MeshInterior interior;

  private @Nullable InterfaceSamples samples;

  /** Prepares the check on a mesh. */
  public DataCheck(ProblemData problem, MeshInterior interior) {
    this.problem = problem;
    this.interior = interior;
  }

  /** Throws {@link BadDataException}, naming the parameter and the point, at the first fault. */
  public void run() {
    for (String name : problem.formulas().coefficients()) {
      Coefficient coefficient = problem.coefficient(name);
      if (!coefficient.isValid(coefficient.constant())) {
        requireValid(coefficient, SideNames.side(name));
      }
      if (!coefficient.isConstant() && name.startsWith("diffusion") && problem.form().hasVolume()) {
        requirePositiveMinimum(coefficient, SideNames.side(name));
      }
    }
    problem.formulas().constraints().forEach(this::requireMet);
    if (problem.formulas().claimsZeroJumps()) {
      new InterfaceConditions(problem, samples()).check();
    }
  }

  private void requireValid(Coefficient coefficient, int side) {
    double[][] points;
    if (coefficient.isConstant()) {
      points = new double[problem.dim()][1];
    } else if (!problem.form().hasVolume()) {
      points = samples().crossings;
    } else {
      points = samples().pointsOn(side);
    }
    double[] values = new double[points[0].length];
    coefficient.evaluateUnchecked(points, values.length, values);
    int questions = 0;
    for (int i = 0; i < values.length && questions < MAX_QUESTIONS; i++) {
      if (coefficient.isValid(values[i])) {
        continue;
      }
      questions++;
      if (coefficient.isConstant() || interior.contains(points, i)) {
        throw new BadDataException(coefficient.name(), coefficient.complaint(values[i], points, i));
      }
    }
  }

  /**
   * Looks for a zero or a small negative pocket between the samples, as in (x − 0.3)². It descends
   * from the lowest sample by comparing the points of an ever smaller grid around it.
   */
  private void requirePositiveMinimum(Coefficient diffusion, int side) {
    Evaluator levelSet = problem.levelSet();
    double[][] points = samples().pointsOn(side);
    double nearby = 0;
    for (int round = 0; round < DESCENT_ROUNDS; round++) {
      int count = points[0].length;
      double[] values = new double[count];
      double[][] phi = new double[1][count];
      diffusion.evaluateUnchecked(points, count, values);
      levelSet.evaluateUnchecked(points, count, phi);
      int lowest = -1;
      double highest = 0;
      for (int i = 0; i < count; i++) {
        if ((side == 0 ? phi[0][i] < 0 : phi[0][i] > 0) && Double.isFinite(values[i])) {
          lowest = lowest < 0 || values[i] < values[lowest] ? i : lowest;
          highest = Math.max(highest, values[i]);
        }
      }
      if (lowest < 0 || (round > NEARBY_ROUND && values[lowest] > 0.9 * highest)) {
        return;
      }
      nearby = round == NEARBY_ROUND ? highest : nearby;
      if (values[lowest] <= VANISHING * nearby) {
        if (interior.contains(points, lowest)) {
          String complaint = diffusion.complaint(Math.min(values[lowest], 0), points, lowest);
          throw new BadDataException(diffusion.name(), complaint);
        }
        return;
      }
      points = gridAround(points, lowest, Math.scalb(1.0, -3 - round));
    }
  }

  /** The 3^dim points around one, at this share of the bounding box's sides and within that box. */
  private double[][] gridAround(double[][] points, int centre, double share) {
    Extent box = interior.extent();
    double[][] grid = new double[points.length][points.length == 2 ? 9 : 27];
    for (int axis = 0, period = 1; axis < points.length; axis++, period *= 3) {
      for (int i = 0; i < grid[axis].length; i++) {
        int steps = i / period % 3 - 1;
        grid[axis][i] = box.clamp(points[axis][centre] + steps * share * box.length(axis), axis);
      }
    }
    return grid;
  }

  private void requireMet(Formulas.Constraint constraint) {
    double[][] points = samples().pointsOn(constraint.side());
    int count = points[0].length;
    double[][] defectAndSize = new double[2][count];
    problem.evaluator(constraint.defectAndSize()).evaluateUnchecked(points, count, defectAndSize);
    double typical = InterfaceSamples.medianMagnitude(defectAndSize[1]);
    for (int i = 0; i < count; i++) {
      if (Math.abs(defectAndSize[0][i]) > CONSTRAINT_TOLERANCE * (defectAndSize[1][i] + typical)) {
        throw new BadDataException(
            constraint.parameter(),
            String.format(
                Locale.ROOT,
                "%s: its defect is %.3g at %s",
                constraint.complaint(),
                Math.abs(defectAndSize[0][i]),
                Evaluator.describePoint(problem.dim(), points, i)));
      }
    }
  }

  private InterfaceSamples samples() {
    if (samples == null) {
      samples = new InterfaceSamples(problem, interior.extent().lower(), interior.extent().upper());
    }
    return samples;
  }
}
