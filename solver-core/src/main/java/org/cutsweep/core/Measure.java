package org.cutsweep.core;

/**
 * A number that a solve reports. Its name in lower case is the result column, and the summary, the
 * report and the help follow from this list. An equation says how it computes each of its measures.
 */
public enum Measure {
  CELLS(Kind.COUNT, "Cells of the mesh"),
  CUT_CELLS(Kind.COUNT, "Cells that the planar interface cuts"),
  UNKNOWNS(Kind.COUNT, "Unknowns of all fields, boundary ones included"),
  H(Kind.VALUE, "Mesh size, (volume / cells)^(1/dim)"),
  ERROR_GEOMETRY(Kind.ERROR, "Largest absolute level set at a quadrature point of the interface"),
  ERROR_L2(Kind.ERROR, "L2 norm of u - u_h"),
  ERROR_H1(Kind.ERROR, "L2 norm of the gradient of u - u_h"),
  ERROR_JUMP(Kind.ERROR, "L2 norm on the interface of the jump of u_h less the prescribed jump"),
  ERROR_ENERGY(Kind.ERROR, "u - u_h in the mesh-dependent norm of the method"),
  ERROR_FLUX(Kind.ERROR, "L2 norm of alpha times the gradient of u - u_h"),
  ERROR_MAX(Kind.ERROR, "Largest absolute u - u_h at a quadrature point"),
  NORM_L2(Kind.VALUE, "L2 norm of u"),
  NORM_H1(Kind.VALUE, "L2 norm of the gradient of u"),
  ENERGY(
      Kind.VALUE,
      "Integral of alpha |grad u_h|^2 + c u_h^2 (for stokes, of 2 alpha |strain|^2), without"
          + " interface terms or stabilisation"),
  VOLUME1(Kind.VALUE, "Measure of the mapped side where the level set is negative"),
  VOLUME2(Kind.VALUE, "Measure of the mapped side where the level set is positive"),
  INTERFACE_AREA(Kind.VALUE, "Measure of the mapped interface"),
  MIN_CUT_FRACTION(Kind.VALUE, "Smallest share of a cut cell that one side holds"),
  MIN_JACOBIAN(Kind.VALUE, "Smallest determinant of the mapping at a quadrature point"),
  LIMITED_CELLS(Kind.COUNT, "Cells whose deformation the limiter shrank"),
  NEWTON_FAILURES(Kind.COUNT, "Points at which a Newton search fell back"),
  CONDITION_NUMBER(Kind.VALUE, "Condition number of the matrix in the chosen basis and scaling"),
  RESIDUAL(Kind.VALUE, "Relative residual of the diagonally scaled system"),
  SECONDS(Kind.VALUE, "Wall time of everything but building the mesh"),
  SECONDS_MAPPING(Kind.VALUE, "Wall time of cutting and mapping"),
  SECONDS_ASSEMBLY(Kind.VALUE, "Wall time of numbering and assembly"),
  SECONDS_SOLVE(Kind.VALUE, "Wall time of the linear solver and the condition estimate"),
  SECONDS_ERRORS(Kind.VALUE, "Wall time of the error norms"),
  ERROR_PRESSURE(
      Kind.ERROR, "L2 norm of p - p_h, less its mean where the pressure is free up to a constant"),
  ERROR_DIVERGENCE(Kind.ERROR, "L2 norm of the divergence of u_h"),
  VELOCITY_MAX(Kind.VALUE, "Largest speed at a quadrature point"),
  CRITICAL_PENALTY(Kind.VALUE, "Smallest penalty above which the matrix is positive definite"),
  ITERATIONS(Kind.COUNT, "Iterations of conjugate gradients"),
  MATRIX_MIN(Kind.VALUE, "Smallest singular value of the matrix in the chosen basis and scaling"),
  MATRIX_MAX(Kind.VALUE, "Largest singular value of the matrix in the chosen basis and scaling"),
  NEWTON_STEPS(
      Kind.COUNT, "Steps of Newton's method on a nonlinear form; the most in any time step"),
  ERROR_L2_MAX(Kind.ERROR, "Largest L2 norm of u - u_h over time"),
  ERROR_H1_MEAN(Kind.ERROR, "Root of the sum over time of dt times the squared H1 error");

  private enum Kind {
    COUNT,
    VALUE,
    ERROR
  }

  private final Kind kind;
  private final String description;

  Measure(Kind kind, String description) {
    this.kind = kind;
    this.description = description;
  }

  /** What it is, in plain ASCII. */
  public String description() {
    return description;
  }

  /** Whether it is a whole number. */
  public boolean isCount() {
    return kind == Kind.COUNT;
  }

  /** Whether it is an error that falls under refinement, and so has an order of convergence. */
  public boolean hasOrder() {
    return kind == Kind.ERROR;
  }
}
