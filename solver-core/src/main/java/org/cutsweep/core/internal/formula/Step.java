package org.cutsweep.core.internal.formula;

/** One loop over a batch: what it computes, from which registers and constants, and into which. */
final class Step {
  /** With registers a, b, c, d and constants s, t, u. */
  enum Kind {
    /** s a + u. */
    LINEAR,
    /** s a b + u. */
    PRODUCT,
    /** s a + t b + u. */
    LINEAR_PLUS_LINEAR,
    /** s a b + t c + u. */
    PRODUCT_PLUS_LINEAR,
    /** s a b + t c d + u. */
    PRODUCT_PLUS_PRODUCT,
    /** s. */
    FILL,
    /** a^s. */
    CONSTANT_POWER,
    /** sin a and cos a. */
    SINE_AND_COSINE,
    /** The step's operation of a, or of a and b. */
    FUNCTION
  }

  final Kind kind;
  final Op op;
  final int[] sources;
  final int[] constants;
  final int[] targets;

  Step(Kind kind, Op op, int[] sources, int[] constants, int[] targets) {
    this.kind = kind;
    this.op = op;
    this.sources = sources;
    this.constants = constants;
    this.targets = targets;
  }
}
