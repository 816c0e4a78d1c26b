package org.cutsweep.core.internal.language;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A form with the formulas of a study. It holds no number of a case, so a sweep shares it.
 *
 * @param formulas by name: the level set, the coefficients, {@code shape_solution1} and 2, what the
 *     study replaces, and its measures as {@code measures.NAME} and {@code errors.NAME}
 * @param params the names of the study's and the form's params, sorted
 * @param choices those of the problem: {@code interface_condition} and {@code jumps}
 * @param meshFrame whether only the level set and the shape's solution move with the shape
 * @param rotates whether the shape is turned
 */
public record Posing(
    Definition form,
    int dim,
    Map<String, String> formulas,
    List<String> params,
    Map<String, String> choices,
    boolean hasSolution,
    boolean meshFrame,
    boolean rotates,
    boolean isTransient) {
  /**
   * The formulas that are parameters in their own right, and need no {@code formulas.} before them.
   */
  public static final List<String> PLAIN_FORMULAS =
      List.of(
          "level_set",
          "diffusion1",
          "diffusion2",
          "reaction1",
          "reaction2",
          "u1",
          "u2",
          "p1",
          "p2",
          "f1",
          "f2",
          "boundary",
          "boundary1",
          "boundary2",
          "boundary_flux",
          "jump_value",
          "jump_flux",
          "initial",
          "initial1",
          "initial2");

  /** The parameter that holds a formula. */
  public static String parameter(String formula) {
    return PLAIN_FORMULAS.contains(formula) || formula.contains(".")
        ? formula
        : "formulas." + formula;
  }

  /** Whether a formula is one that no measure of a shipped form can be broken by. */
  public static boolean isUsual(String formula) {
    return PLAIN_FORMULAS.contains(formula) || formula.startsWith("shape_solution");
  }

  /** The name under which the study gives a formula for a side, if it does. */
  public @Nullable String given(String stem, int side) {
    String ofSide = SideNames.of(stem, side);
    boolean isOwn = side >= 0 && form.defining(ofSide) == null;
    return isOwn && formulas.containsKey(ofSide)
        ? ofSide
        : formulas.containsKey(stem) ? stem : null;
  }

  /**
   * What stands for a list of these in a cache. Forms with equal text may differ in their messages.
   */
  public List<Object> key() {
    return List.of(
        form.name(),
        form.canonicalText(),
        dim,
        formulas,
        params,
        choices,
        hasSolution,
        meshFrame,
        rotates,
        isTransient);
  }
}
