package org.cutsweep.spark.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cutsweep.core.Mesh;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Settings;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;

/**
 * Turns a case into the arguments of the solver's API. A bad value throws the solver's exception.
 */
public final class SolverInputs {
  private static final List<Parameter> BOX_MINS =
      List.of(Parameter.BOX_MIN_X, Parameter.BOX_MIN_Y, Parameter.BOX_MIN_Z);
  private static final List<Parameter> BOX_MAXES =
      List.of(Parameter.BOX_MAX_X, Parameter.BOX_MAX_Y, Parameter.BOX_MAX_Z);
  private static final List<Parameter> DIVISIONS =
      List.of(Parameter.DIVISIONS_X, Parameter.DIVISIONS_Y, Parameter.DIVISIONS_Z);
  private static final List<Parameter> BY_AXIS =
      Stream.of(BOX_MINS, BOX_MAXES, DIVISIONS).flatMap(List::stream).toList();

  private SolverInputs() {}

  /**
   * The problem is told only what the study or the form gives, as a given datum has a meaning of
   * its own.
   */
  public static Problem problem(Case c) {
    double alpha1 = c.real(Parameter.ALPHA1);
    double alpha2 = c.get(Parameter.ALPHA2) instanceof Double second ? second : alpha1;
    Problem.Builder problem =
        Problem.builder()
            .equation(c.form().form())
            .dim(c.dim())
            .alpha(alpha1, alpha2)
            .shift(c.real(Parameter.SHIFT_X), c.real(Parameter.SHIFT_Y), c.real(Parameter.SHIFT_Z));
    c.params().forEach(problem::param);
    for (Parameter parameter : Parameter.ALL) {
      if (c.departsIn(parameter) || isSetByTheForm(parameter, c)) {
        parameter.setIn(problem, c.required(parameter));
      }
    }
    return problem.build();
  }

  private static boolean isSetByTheForm(Parameter parameter, Case c) {
    Object value = c.get(parameter);
    return value != null && value.equals(c.form().defaults().get(Key.of(parameter)));
  }

  public static Settings.Builder settings(Case c) {
    Settings.Builder settings = Settings.builder();
    for (Parameter parameter : Parameter.ALL) {
      Object value = c.get(parameter);
      boolean isOfTheMatrix = parameter == Parameter.BASIS || parameter == Parameter.SCALING;
      if (value != null && (!isOfTheMatrix || c.choosesMatrix())) {
        parameter.setIn(settings, value);
      }
    }
    return settings;
  }

  /** The mesh at level 0. */
  static Mesh coarseMesh(Case c, Function<String, byte[]> contentByHash) {
    Mesh mesh = withAllWalls(c, contentByHash);
    return c.get(Parameter.PERIODIC) instanceof String axes ? mesh.periodic(axes) : mesh;
  }

  private static Mesh withAllWalls(Case c, Function<String, byte[]> contentByHash) {
    if (c.get(Parameter.MESH_HASH) instanceof String hash) {
      return Mesh.readGmsh(contentByHash.apply(hash), c.required(Parameter.MESH).toString());
    }
    double jitter = c.real(Parameter.JITTER);
    long seed = (Long) c.required(Parameter.MESH_SEED);
    if (BY_AXIS.stream().noneMatch(c::departsIn)) {
      // The same mesh, but a mistake is reported under the name that the user gave.
      return Mesh.box(
          c.dim(),
          c.real(Parameter.BOX_MIN),
          c.real(Parameter.BOX_MAX),
          c.integer(Parameter.DIVISIONS),
          jitter,
          seed);
    }
    return Mesh.box(reals(c, BOX_MINS), reals(c, BOX_MAXES), divisions(c), jitter, seed);
  }

  /** The side lengths of the box's cubes at the case's level. The mesh must be the box. */
  public static double[] cellSides(Case c) {
    double[] sides = reals(c, BOX_MAXES);
    double[] min = reals(c, BOX_MINS);
    int[] divisions = divisions(c);
    Arrays.setAll(
        sides, axis -> Math.scalb((sides[axis] - min[axis]) / divisions[axis], -c.level()));
    return sides;
  }

  private static double[] reals(Case c, List<Parameter> byAxis) {
    return byAxis.stream().limit(c.dim()).mapToDouble(c::real).toArray();
  }

  private static int[] divisions(Case c) {
    return DIVISIONS.stream().limit(c.dim()).mapToInt(c::integer).toArray();
  }

  /** Equal for two cases only if their meshes at level 0 are. */
  static List<Object> coarseMeshKey(Case c) {
    String axes = c.get(Parameter.PERIODIC) instanceof String given ? given : "";
    if (c.get(Parameter.MESH_HASH) instanceof String hash) {
      // The name appears in the mesh's warnings.
      return List.of(hash, c.required(Parameter.MESH), axes);
    }
    Object seed = c.real(Parameter.JITTER) == 0 ? Absent.NONE : c.required(Parameter.MESH_SEED);
    List<Object> key = new ArrayList<>(List.of(c.dim(), c.real(Parameter.JITTER), seed, axes));
    BY_AXIS.forEach(parameter -> key.add(c.required(parameter)));
    return key;
  }
}
