package org.cutsweep.core.internal.formula;

/** What a node computes from its one or two operands. */
enum Op {
  NUMBER,
  /** A named constant, whose value is given after compilation. */
  CONSTANT,
  /** Axis 0 to 2 of the point, or axis 3 to 5 for those of its foot on the interface. */
  COORDINATE,
  /** Any other value that is given at each point. */
  INPUT,
  ADD,
  MULTIPLY,
  /** Of constants only; a varying divisor becomes a power of −1. */
  DIVIDE,
  POWER,
  /** Of constants only, whose squares may overflow. */
  HYPOT,
  SQRT,
  CBRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  ABS,
  MIN,
  MAX,
  /** 0 below zero, else 1. */
  STEP;

  /** The value for these operands; a function of one argument ignores {@code b}. */
  double apply(double a, double b) {
    return switch (this) {
      case NUMBER, CONSTANT, COORDINATE, INPUT ->
          throw new IllegalStateException(this + " is a leaf");
      case ADD -> a + b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case HYPOT -> Math.hypot(a, b);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Angles.atan2(a, 1);
      case ATAN2 -> Angles.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case STEP -> a < 0 ? 0 : a >= 0 ? 1 : Double.NaN;
    };
  }
}
