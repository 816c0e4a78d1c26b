package org.cutsweep.core;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The built-in interfaces. Each is a formula for the level set, negative inside, and comes with a
 * solution that has zero jumps at any coefficients.
 */
public enum Shape {
  /** The ball of the 4-norm, with param {@code radius}: the example of the paper. */
  SMOOTHED_SQUARE,
  /** With param {@code radius}. */
  CIRCLE,
  /** With param {@code radius}. */
  SPHERE,
  /** With semi-axes {@code a} and {@code b}. */
  ELLIPSE,
  /** With semi-axes {@code a}, {@code b} and {@code c}. */
  ELLIPSOID,
  /** The curve r = {@code radius} (1 + {@code amplitude} sin({@code petals} θ)). */
  FLOWER,
  /** The line or plane x = 0. */
  PLANE,
  /** A tube of {@code minor_radius} around a circle of {@code major_radius} in z = 0. */
  TORUS,
  /** The triply periodic surface, with param {@code period}. */
  GYROID,
  /** The user's own level set. */
  CUSTOM;

  /** The dimensions that the shape exists in, the default first. */
  public List<Integer> dimensions() {
    return switch (this) {
      case CIRCLE, ELLIPSE, FLOWER -> List.of(2);
      case SPHERE, ELLIPSOID, TORUS, GYROID -> List.of(3);
      case SMOOTHED_SQUARE, PLANE, CUSTOM -> List.of(2, 3);
    };
  }

  /** The shape's params with their defaults, sorted by name. */
  public Map<String, Double> defaultParams() {
    Map<String, Double> params =
        switch (this) {
          case SMOOTHED_SQUARE, CIRCLE, SPHERE -> Map.of("radius", 1.0);
          case ELLIPSE -> Map.of("a", 1.2, "b", 0.8);
          case ELLIPSOID -> Map.of("a", 1.2, "b", 0.8, "c", 1.0);
          case FLOWER -> Map.of("radius", 1.0, "amplitude", 0.2, "petals", 5.0);
          case TORUS -> Map.of("major_radius", 0.8, "minor_radius", 0.4);
          // With this period the surface meets the walls of the default box steeply.
          case GYROID -> Map.of("period", 6.0);
          case PLANE, CUSTOM -> Map.of();
        };
    return Collections.unmodifiableMap(new TreeMap<>(params));
  }

  /**
   * The formula of the level set.
   *
   * @throws InvalidInputException for {@link #CUSTOM}, or a dimension that the shape does not have
   */
  public String levelSet(int dim) {
    requireDimension(dim);
    return switch (this) {
      case SMOOTHED_SQUARE, CIRCLE, SPHERE, ELLIPSE, ELLIPSOID, FLOWER -> rho(dim) + " - 1";
      case PLANE -> "x";
      // The quartic is smooth on the axis and the centre line, where the distance is not. The
      // divisor evens out its slope, which the mapping needs on coarse meshes.
      case TORUS ->
          "((x^2 + y^2 + z^2 + major_radius^2 - minor_radius^2)^2 - 4*major_radius^2*(x^2 + y^2))"
              + " / (x^2 + y^2 + z^2 + major_radius^2 + minor_radius^2)^1.5";
      case GYROID ->
          "sin(2*pi*x/period)*cos(2*pi*y/period) + sin(2*pi*y/period)*cos(2*pi*z/period)"
              + " + sin(2*pi*z/period)*cos(2*pi*x/period)";
      case CUSTOM ->
          throw new InvalidInputException("level_set", "shape = custom needs a level_set");
    };
  }

  /** ρ of a shape whose level set is ρ − 1, else "". */
  private String rho(int dim) {
    return switch (this) {
      case SMOOTHED_SQUARE ->
          dim == 2 ? "(x^4 + y^4)^0.25/radius" : "(x^4 + y^4 + z^4)^0.25/radius";
      case CIRCLE -> "sqrt(x^2 + y^2)/radius";
      case SPHERE -> "sqrt(x^2 + y^2 + z^2)/radius";
      case ELLIPSE -> "sqrt((x/a)^2 + (y/b)^2)";
      case ELLIPSOID -> "sqrt((x/a)^2 + (y/b)^2 + (z/c)^2)";
      case FLOWER -> "sqrt(x^2 + y^2)/(radius*(1 + amplitude*sin(petals*atan2(y, x))))";
      case PLANE, TORUS, GYROID, CUSTOM -> "";
    };
  }

  /** The formulas u1 and u2 of the shape's own solution. */
  Map<String, String> solution(int dim) {
    String rho = rho(dim);
    if (rho.isEmpty()) {
      String wave = dim == 2 ? "phi*cos(x + y/2)" : "phi*cos(x + y/2 + z/3)";
      return Map.of("u1", wave + "/alpha1", "u2", wave + "/alpha2");
    }
    return Map.of(
        "u1",
        "pi/2 + (1 - sqrt(2)*cos(pi*(" + rho + ")^4/4))/alpha1",
        "u2",
        "pi/2 + pi*phi/alpha2");
  }

  void requireDimension(int dim) {
    if (!dimensions().contains(dim)) {
      throw new InvalidInputException(
          "dim", "shape = " + label() + " needs dim = " + dimensions().get(0) + ", not " + dim);
    }
  }

  /** Refuses values of the shape's own params for which it is not a smooth surface. */
  void requireValid(Map<String, Double> params) {
    for (String name : defaultParams().keySet()) {
      double value = Objects.requireNonNull(params.get(name));
      String range =
          switch (name) {
            case "amplitude" -> Math.abs(value) < 1 ? "" : "above -1 and below 1";
            case "petals" -> value >= 0 && value % 1 == 0 ? "" : "a whole number, at least 0";
            case "minor_radius" ->
                value > 0 && value < Objects.requireNonNull(params.get("major_radius"))
                    ? ""
                    : "above 0 and below params.major_radius";
            default -> value > 0 ? "" : "above 0";
          };
      if (!range.isEmpty()) {
        throw new InvalidInputException(
            "params." + name, "params." + name + " must be " + range + ", not " + value);
      }
    }
  }

  /** The name in a study file. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
