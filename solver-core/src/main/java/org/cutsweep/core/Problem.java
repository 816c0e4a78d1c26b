package org.cutsweep.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.problem.Formulas;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.problem.Placement;
import org.jspecify.annotations.Nullable;

/**
 * An interface problem: −div(αᵢ∇u) = fᵢ where the level set is negative (i = 1) and positive (i =
 * 2), with Dirichlet data. Immutable and thread-safe.
 *
 * <p>Every formula is in the shape's own coordinates, so it rotates and shifts with the shape.
 */
public final class Problem {
  /** The jumps [u] and [α ∂ₙu] across the interface. */
  public enum Jumps {
    /** Both are zero, and a solution that breaks this is refused. */
    ZERO,
    /** Both are taken from the solution. */
    DERIVED
  }

  private final InterfaceProblem definition;
  private final OptionalDouble vertexGap;

  private Problem(InterfaceProblem definition, OptionalDouble vertexGap) {
    this.definition = definition;
    this.vertexGap = vertexGap;
  }

  /** Starts from the example of the paper: the smoothed square with coefficients 1 and 2. */
  public static Builder builder() {
    return new Builder();
  }

  /** 2 or 3. */
  public int dim() {
    return definition.dim();
  }

  InterfaceProblem definition() {
    return definition;
  }

  OptionalDouble vertexGap() {
    return vertexGap;
  }

  /** Collects a problem. Its methods throw {@link InvalidInputException} for a bad value. */
  public static final class Builder {
    private int dim;
    private @Nullable Shape shape;
    private final Map<String, Double> params = new HashMap<>();
    private double alpha1 = 1;
    private double alpha2 = 2;
    private double[] shift = new double[3];
    private double angle;
    private double tilt;
    private OptionalDouble vertexGap = OptionalDouble.empty();
    private final Map<String, String> texts = new HashMap<>();
    private Jumps jumps = Jumps.ZERO;

    private Builder() {}

    /** 2 or 3. Default: the shape's only dimension, else 2. */
    public Builder dim(int value) {
      if (value != 2 && value != 3) {
        throw new InvalidInputException("dim", "dim must be 2 or 3, not " + value);
      }
      dim = value;
      return this;
    }

    /** Default {@link Shape#SMOOTHED_SQUARE}, or {@link Shape#CUSTOM} if a level set is given. */
    public Builder shape(Shape value) {
      shape = value;
      return this;
    }

    /** Sets a constant of the shape or of the formulas. One that neither uses is refused. */
    public Builder param(String name, double value) {
      String parameter = "params." + name;
      if (!Names.isValid(name) || Formulas.RESERVED.contains(name)) {
        throw new InvalidInputException(
            parameter,
            Names.quoted(name)
                + " cannot name a param. Use a letter followed by letters, digits or _, other than "
                + String.join(", ", Formulas.RESERVED));
      }
      params.put(name, finite(parameter, value));
      return this;
    }

    /** The coefficients where the level set is negative and positive. Default 1 and 2. */
    public Builder alpha(double alpha1, double alpha2) {
      this.alpha1 = positive("alpha1", alpha1);
      this.alpha2 = positive("alpha2", alpha2);
      return this;
    }

    /** Translates the shape after rotating it. In 2D, z has no effect. */
    public Builder shift(double x, double y, double z) {
      shift = new double[] {finite("shift_x", x), finite("shift_y", y), finite("shift_z", z)};
      return this;
    }

    /** Rotates the shape anticlockwise about z, in radians, after the tilt. */
    public Builder angle(double radians) {
      angle = finite("angle", radians);
      return this;
    }

    /** Rotates the shape about x, in radians. In 2D it has no effect. */
    public Builder tilt(double radians) {
      tilt = finite("tilt", radians);
      return this;
    }

    /**
     * Moves the shape further, along its normal, until the mesh vertex nearest the interface lies
     * at this signed distance from it, in units of h.
     */
    public Builder vertexGap(double value) {
      vertexGap = OptionalDouble.of(finite("vertex_gap", value));
      return this;
    }

    /** A formula for the level set, in x, y, z, pi, alpha1, alpha2 and the params. */
    public Builder levelSet(String formula) {
      texts.put("level_set", formula);
      return this;
    }

    /** The exact solution on each side, which may use phi. Sources and boundary data follow. */
    public Builder solution(String u1, String u2) {
      texts.put("u1", u1);
      texts.put("u2", u2);
      return this;
    }

    /** The sources of a problem with no known solution; 0 if only the boundary data are given. */
    public Builder sources(String f1, String f2) {
      texts.put("f1", f1);
      texts.put("f2", f2);
      return this;
    }

    /** The Dirichlet data of a problem with no known solution; 0 if only sources are given. */
    public Builder boundary(String formula) {
      texts.put("boundary", formula);
      return this;
    }

    /** Default {@link Jumps#ZERO}. */
    public Builder jumps(Jumps value) {
      jumps = value;
      return this;
    }

    /** Checks and compiles the problem. Formulas that were compiled lately are reused. */
    public Problem build() {
      Shape chosen = chosenShape();
      int dimension = dim == 0 ? chosen.dimensions().get(0) : dim;
      Map<String, Double> values = new TreeMap<>(chosen.defaultParams());
      values.putAll(params);
      chosen.requireValid(values);
      Formulas formulas;
      try {
        formulas =
            Formulas.compile(dimension, allTexts(chosen, dimension), List.copyOf(values.keySet()));
      } catch (FormulaException e) {
        throw new InvalidInputException(e.formula(), String.valueOf(e.getMessage()));
      }
      requireAllUsed(chosen, formulas, List.copyOf(values.keySet()));

      double[] constants = new double[2 + values.size()];
      int next = 0;
      constants[next++] = alpha1;
      constants[next++] = alpha2;
      for (double value : values.values()) {
        constants[next++] = value;
      }
      Placement placement = Placement.of(shift, angle, dimension == 2 ? 0 : tilt);
      List<String> warnings = warnings(formulas, dimension);
      return new Problem(
          new InterfaceProblem(formulas, constants, placement, jumpsKind(), warnings), vertexGap);
    }

    private Shape chosenShape() {
      boolean custom = texts.containsKey("level_set");
      if (shape == null) {
        return custom ? Shape.CUSTOM : Shape.SMOOTHED_SQUARE;
      }
      if (custom && shape != Shape.CUSTOM) {
        throw new InvalidInputException(
            "level_set",
            "level_set conflicts with shape = " + shape.label() + "; give only one of them");
      }
      return shape;
    }

    private boolean hasData() {
      return texts.containsKey("f1") || texts.containsKey("boundary");
    }

    private Map<String, String> allTexts(Shape chosen, int dimension) {
      Map<String, String> all = new HashMap<>();
      if (!texts.containsKey("level_set")) {
        all.put("level_set", chosen.levelSet(dimension));
      }
      if (hasData() && texts.containsKey("u1")) {
        throw new InvalidInputException(
            texts.containsKey("f1") ? "f1" : "boundary",
            "f1, f2 and boundary conflict with u1 and u2, from which sources and boundary data are"
                + " derived; give only one of the two sets");
      }
      all.putAll(
          hasData() ? Map.of("f1", "0", "f2", "0", "boundary", "0") : chosen.solution(dimension));
      all.putAll(texts);
      return all;
    }

    private InterfaceProblem.Jumps jumpsKind() {
      if (jumps == Jumps.ZERO) {
        return texts.containsKey("u1")
            ? InterfaceProblem.Jumps.CLAIMED_ZERO
            : InterfaceProblem.Jumps.ZERO;
      }
      if (hasData()) {
        throw new InvalidInputException(
            "jumps", "jumps = derived needs u1 and u2 in place of f1, f2 and boundary");
      }
      return InterfaceProblem.Jumps.DERIVED;
    }

    private static void requireAllUsed(Shape chosen, Formulas formulas, List<String> names) {
      for (String name : names) {
        if (!formulas.uses(name)) {
          List<String> known = names.stream().filter(formulas::uses).toList();
          throw new InvalidInputException(
              "params." + name,
              ("params." + name + " is used neither by shape = " + chosen.label())
                  + " nor by a formula."
                  + Names.suggestion(name, known)
                  + (known.isEmpty() ? "" : " The params are " + String.join(", ", known) + "."));
        }
      }
    }

    private List<String> warnings(Formulas formulas, int dimension) {
      List<String> warnings = new ArrayList<>();
      boolean onlyLevelSet = texts.size() == 1 && texts.containsKey("level_set");
      if (onlyLevelSet && formulas.levelSetMayHaveKinks()) {
        warnings.add(
            "the default solution needs a level set that is smooth on the whole domain, and this"
                + " one uses a root, abs, min, max, sign or atan2; if it has a kink or cone there,"
                + " the source is singular and orders drop, so use a smooth form (x^2 + y^2 - 1"
                + " for a circle) or give u1 and u2");
      }
      if (dimension == 2 && tilt != 0) {
        warnings.add("tilt has no effect in 2D");
      }
      return warnings;
    }

    private static double finite(String parameter, double value) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(parameter, parameter + " must be finite, not " + value);
      }
      return value;
    }

    private static double positive(String parameter, double value) {
      if (finite(parameter, value) <= 0) {
        throw new InvalidInputException(parameter, parameter + " must be above 0, not " + value);
      }
      return value;
    }
  }
}
