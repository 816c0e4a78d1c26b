package org.cutsweep.core.internal.language;

import java.util.List;
import org.cutsweep.core.internal.formula.Node;
import org.jspecify.annotations.Nullable;

/**
 * One number that a walk over a region gives. Measures are arithmetic on such numbers.
 *
 * @param integrand one expression; for {@link Kind#MAXIMUM}, perhaps the components of a vector
 * @param result the constant that stands for the number
 * @param point for {@link Kind#VALUE}, where it is taken
 */
public record Aggregate(
    Kind kind, IntegrationRegion region, List<Node> integrand, Node result, @Nullable Point point) {
  /** How the values at the points become one number. */
  public enum Kind {
    /** ∫ f. */
    INTEGRAL,
    /** (∫ f²)^(1/2). */
    NORM,
    /** The largest value, or the largest length of a vector; −∞ without a point. */
    MAXIMUM,
    /** The value at one point. */
    VALUE
  }

  /**
   * The point of {@code at}.
   *
   * @param coordinates in the mesh's frame
   * @param isShared whether the other side has an aggregate too. This one is 0 for a point there
   * @param parameter with {@code place}, what is at fault if the point lies outside the field
   */
  public record Point(List<Node> coordinates, boolean isShared, String parameter, String place) {}
}
