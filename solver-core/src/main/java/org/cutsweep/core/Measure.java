package org.cutsweep.core;

/** A number that a solve reports. Its name in lower case is the result column. */
public enum Measure {
  /** Cells of the mesh. */
  CELLS,
  /** Cells that the planar interface cuts. */
  CUT_CELLS,
  /** Unknowns of both sides, boundary ones included. */
  UNKNOWNS,
  /** (|Ω| / cells)^(1/dim). */
  H,
  /** The largest |φ| at the quadrature points of Γ_h. */
  ERROR_GEOMETRY,
  /** ‖u − u_h‖ in L². */
  ERROR_L2,
  /** ‖∇(u − u_h)‖ in L². */
  ERROR_H1,
  /** ‖[u_h] − g_D‖ in L²(Γ_h). */
  ERROR_JUMP,
  /** ‖u − u_h‖ in the mesh-dependent norm of the method. */
  ERROR_ENERGY,
  /** ‖α∇(u − u_h)‖ in L². */
  ERROR_FLUX,
  /** The largest |u − u_h| at a quadrature point. */
  ERROR_MAX,
  /** ‖u‖ in L². */
  NORM_L2,
  /** ‖∇u‖ in L². */
  NORM_H1,
  /** a_h(u_h, u_h) = Σ αᵢ ‖∇u_h‖². */
  ENERGY,
  /** The measure of the mapped side where φ is negative. */
  VOLUME1,
  /** The measure of the mapped side where φ is positive. */
  VOLUME2,
  /** The measure of Γ_h. */
  INTERFACE_AREA,
  /** The smallest share of a cut cell that one side holds. */
  MIN_CUT_FRACTION,
  /** The smallest det DΘ_h at a quadrature point. */
  MIN_JACOBIAN,
  /** Cells whose deformation the limiter shrank. */
  LIMITED_CELLS,
  /** Points at which a Newton search failed and a fallback was taken. */
  NEWTON_FAILURES,
  /** The spectral condition number of the diagonally scaled matrix. */
  CONDITION_NUMBER,
  /** ‖b − Ax‖ / ‖b‖ of the diagonally scaled system. */
  RESIDUAL,
  /** Wall time of everything but building the mesh. */
  SECONDS,
  /** Wall time of cutting and mapping. */
  SECONDS_MAPPING,
  /** Wall time of numbering and assembly. */
  SECONDS_ASSEMBLY,
  /** Wall time of the linear solver and the condition estimate. */
  SECONDS_SOLVE,
  /** Wall time of the error norms. */
  SECONDS_ERRORS
}
