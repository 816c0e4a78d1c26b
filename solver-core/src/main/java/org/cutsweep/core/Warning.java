package org.cutsweep.core;

import java.util.Locale;

/** A reason to distrust the numbers of a case. {@link Solution#message()} gives the details. */
public enum Warning {
  UNDER_RESOLVED(
      "The mesh is too coarse for the interface",
      "Raise level or divisions until the warning goes, and take no order from this case"),
  NO_INTERFACE(
      "The interface misses the mesh",
      "Check the shifts, the size of the shape and the box, or refine the mesh"),
  NEAR_BOUNDARY(
      "Keeping the outer boundary in place has cost accuracy",
      "Move the interface away from the wall, refine, or set outer_boundary = free"),
  UNRESOLVED_SOLUTION(
      "The solution or the data vary too fast for the mesh, so the errors mean little",
      "Raise level or k, or scale the formulas to the size of the domain"),
  ROUGH_DATA(
      "A formula has a kink or a singularity, or the level set a corner or no gradient",
      "Change the formula that the message names; refining does not remove this warning"),
  GEOMETRY_HIDDEN(
      "With jumps = derived, the errors do not show the geometry error", "Set jumps = exact"),
  STRETCHED_CELLS(
      "Cut cells are so stretched that the mapping or the penalty suffers",
      "Use a mesh whose cells near the interface are about as long as they are wide"),
  ROUND_OFF(
      "Round-off dominates at least one of the errors",
      "Take orders from coarser levels; at a high contrast, use weights = harmonic with a"
          + " ghost_penalty"),
  CONDITION_SATURATED(
      "condition_number is only a lower bound",
      "Read it as \"at least\"; a ghost_penalty or aggregation keeps it within reach"),
  MESH_FILE(
      "Part of the mesh file was ignored",
      "Read the message, and check that the mesh is the one you meant"),
  THIN_LAYER(
      "Two banks of one side, or two sheets of a surface, share unknowns across a gap",
      "Refine until the gap is three cells wide, or in 3D four; where the banks touch, part or join"
          + " them"),
  NEAR_CRITICAL(
      "The penalty is so close to the critical one that the errors are inflated",
      "Raise penalty to at least twice critical_penalty, or raise ghost_penalty");

  private final String meaning;
  private final String advice;

  Warning(String meaning, String advice) {
    this.meaning = meaning;
    this.advice = advice;
  }

  /** The code in the column {@code warnings}, such as {@code under_resolved}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What the code says about a case, as a sentence without its full stop. */
  public String meaning() {
    return meaning;
  }

  /** What to do about it, as a sentence without its full stop. */
  public String advice() {
    return advice;
  }
}
