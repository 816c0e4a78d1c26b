package org.cutsweep.core.internal.formula;

/**
 * Sine and cosine of a batch to within 2 ulp, in loops without branches that the JIT vectorises.
 *
 * <p>With x = kπ/2 + r and |r| ≤ π/4, Taylor polynomials give sin r and cos r, and a rotation by k
 * quarter turns gives sin x and cos x.
 */
final class SineAndCosine {
  /** π/2 in three parts. The first two have 33 bits, so their products with k < 2²⁰ are exact. */
  private static final double HALF_PI_HIGH = 0x1.921fb544p0;

  private static final double HALF_PI_MIDDLE = 0x1.0b4611a6p-34;
  private static final double HALF_PI_LOW = 0x1.3198a2e037073p-69;
  private static final double LARGEST_ARGUMENT = 1e6;

  /** Adding and subtracting this rounds to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  /** (−1)^⌊n/2⌋ / n!, the coefficient of rⁿ in sin r or cos r. */
  private static final double[] TAYLOR = taylorCoefficients(17);

  private final double[] quarterTurns;
  private final double[] remainder;

  SineAndCosine(int capacity) {
    quarterTurns = new double[capacity];
    remainder = new double[capacity];
  }

  /** The three arrays must be distinct. */
  void evaluate(double[] x, double[] sin, double[] cos, int n) {
    reduce(x, quarterTurns, remainder, n);
    sine(remainder, sin, n);
    cosine(remainder, cos, n);
    rotate(quarterTurns, sin, cos, n);
    if (!Loops.allWithin(x, LARGEST_ARGUMENT, n)) {
      for (int i = 0; i < n; i++) {
        if (Math.abs(x[i]) > LARGEST_ARGUMENT) {
          sin[i] = Math.sin(x[i]);
          cos[i] = Math.cos(x[i]);
        }
      }
    }
  }

  /** Finds r, and k modulo 4 as a number from −2 to 2. */
  private static void reduce(double[] x, double[] turns, double[] r, int n) {
    for (int i = 0; i < n; i++) {
      double k = (x[i] * (2 / Math.PI) + ROUNDER) - ROUNDER;
      r[i] = x[i] - k * HALF_PI_HIGH - k * HALF_PI_MIDDLE - k * HALF_PI_LOW;
      turns[i] = k - ((k + 4 * ROUNDER) - 4 * ROUNDER);
    }
  }

  private static void sine(double[] r, double[] out, int n) {
    double c3 = TAYLOR[3];
    double c5 = TAYLOR[5];
    double c7 = TAYLOR[7];
    double c9 = TAYLOR[9];
    double c11 = TAYLOR[11];
    double c13 = TAYLOR[13];
    double c15 = TAYLOR[15];
    double c17 = TAYLOR[17];
    for (int i = 0; i < n; i++) {
      double z = r[i] * r[i];
      double tail = c11 + z * (c13 + z * (c15 + z * c17));
      out[i] = r[i] + r[i] * z * (c3 + z * (c5 + z * (c7 + z * (c9 + z * tail))));
    }
  }

  private static void cosine(double[] r, double[] out, int n) {
    double c4 = TAYLOR[4];
    double c6 = TAYLOR[6];
    double c8 = TAYLOR[8];
    double c10 = TAYLOR[10];
    double c12 = TAYLOR[12];
    double c14 = TAYLOR[14];
    double c16 = TAYLOR[16];
    for (int i = 0; i < n; i++) {
      double z = r[i] * r[i];
      double tail = c10 + z * (c12 + z * (c14 + z * c16));
      out[i] = 1 + z * (-0.5 + z * (c4 + z * (c6 + z * (c8 + z * tail))));
    }
  }

  /** For q from −2 to 2, cos(qπ/2) = 1 − |q| and sin(qπ/2) = q (2 − |q|). */
  private static void rotate(double[] turns, double[] sin, double[] cos, int n) {
    for (int i = 0; i < n; i++) {
      double turnCos = 1 - Math.abs(turns[i]);
      double turnSin = turns[i] * (1 + turnCos);
      double s = sin[i];
      double c = cos[i];
      sin[i] = s * turnCos + c * turnSin;
      cos[i] = c * turnCos - s * turnSin;
    }
  }

  private static double[] taylorCoefficients(int degree) {
    double[] coefficients = new double[degree + 1];
    double factorial = 1;
    for (int n = 0; n <= degree; n++) {
      coefficients[n] = (n % 4 < 2 ? 1 : -1) / factorial;
      factorial *= n + 1;
    }
    return coefficients;
  }
}
