package org.cutsweep.spark.report.judge;

import org.cutsweep.core.Measure;

/** The sizes below which round-off can explain an error that stops falling. */
public final class RoundOff {
  /** A few units of round-off. */
  private static final double NOISE = 1e-15;

  /** For |φ|, which has no scale of its own in the results. */
  private static final double GEOMETRY = 1e-12;

  /** Relative to ‖u‖. The solve loses digits like k⁴/h². */
  private static final double VALUES = 1e-9;

  /** Relative to ‖∇u‖, on slivers too. */
  private static final double GRADIENTS = 1e-8;

  private RoundOff() {}

  /** The floor of an error in a group. A form with no coefficient α is taken to have α = 1. */
  static double floor(Metric error, Family family, Group group) {
    double alpha1 = orElse(family.number("alpha1"), 1);
    double alpha2 = orElse(family.number("alpha2"), alpha1);
    double alphaMin = Math.min(alpha1, alpha2);
    double alphaMax = Math.max(alpha1, alpha2);
    double energy = orElse(Math.abs(group.median(Measure.ENERGY)), 0);
    // With no known solution there is no norm, and the energy has to give the scale.
    double scale = Math.max(1, Math.sqrt(energy / alphaMin));
    double noise = orElse(gradientNoise(family, group), 0);
    return switch (error.quantity().scale()) {
      case LEVEL_SET -> GEOMETRY;
      case VALUE, UNKNOWN -> VALUES * orElse(group.median(Measure.NORM_L2), scale);
      case GRADIENT -> GRADIENTS * orElse(group.median(Measure.NORM_H1), scale) + noise;
      case ENERGY -> GRADIENTS * Math.sqrt(energy) + Math.sqrt(alphaMax) * noise;
      case FLUX -> GRADIENTS * Math.sqrt(alphaMin * energy) + alphaMax * noise;
    };
  }

  private static double orElse(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  /** Whether even the worst cut is exact, so that comparing cuts would compare noise. */
  public static boolean isExact(Metric error, Family family, Group group) {
    double noise = error.is(Measure.ERROR_H1) ? gradientNoise(family, group) : NOISE;
    return group.max(error) <= 100 * noise;
  }

  /** Whether an error is only noise, for a solution of this L² norm, which may be NaN. */
  public static boolean isNoise(double error, double norm) {
    return error <= 1000 * NOISE * (Double.isNaN(norm) ? 1 : norm);
  }

  /** Whether two meshes give the same interface. Unlike |φ|, this ignores the scale of φ. */
  static boolean sameInterface(Group coarse, Group fine) {
    double area = fine.median(Measure.INTERFACE_AREA);
    return Math.abs(area - coarse.median(Measure.INTERFACE_AREA)) <= 100 * NOISE * area;
  }

  /** Noise in the values of u_h, amplified by the inverse inequality's k²/h. */
  private static double gradientNoise(Family family, Group group) {
    return NOISE
        * group.median(Measure.NORM_L2)
        * family.k()
        * family.k()
        / group.median(Measure.H);
  }
}
