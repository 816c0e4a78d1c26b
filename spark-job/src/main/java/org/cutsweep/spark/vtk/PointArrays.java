package org.cutsweep.spark.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.cutsweep.core.Form;
import org.cutsweep.core.Region;
import org.cutsweep.core.Solution;

/** Chooses and names what a region's file holds: each field, its error, and the eigenfunctions. */
final class PointArrays {
  /** VTK's vectors have three components, so in 2D the last is zero. */
  static final int VECTOR = 3;

  /** Gives the values at some nodes of every cell: by cell, then by node, then by component. */
  interface Sampler {
    double[] at(double[][] someNodes);

    default Sampler minus(Sampler other) {
      return some -> {
        double[] values = at(some);
        double[] others = other.at(some);
        Arrays.setAll(values, i -> values[i] - others[i]);
        return values;
      };
    }
  }

  record PointArray(String name, int components, Sampler values) {}

  private final Region region;
  private final int dim;

  private PointArrays(Region region, int dim) {
    this.region = region;
    this.dim = dim;
  }

  /** The interface shows every field, with the values of side 1 where it has two. */
  static List<PointArray> of(Solution solution, List<Form.Field> fields, Region region) {
    PointArrays source = new PointArrays(region, solution.geometry().dim());
    List<PointArray> arrays = new ArrayList<>();
    List<Solution> modes = solution.eigenfunctions();
    for (Form.Field field : fields) {
      if (region != Region.INTERFACE && !field.regions().contains(region)) {
        continue;
      }
      boolean isFirst = field.equals(fields.get(0));
      int components = field.vector() ? VECTOR : 1;
      Sampler computed = source.computed(solution, field);
      arrays.add(new PointArray(field.name() + "_h", components, computed));
      if (source.isKnown(solution, field)) {
        Sampler exact = source.exact(solution, field);
        arrays.add(new PointArray(field.name(), components, exact));
        arrays.add(new PointArray(errorName(field, isFirst), components, exact.minus(computed)));
      }
      for (int i = 0; i < modes.size(); i++) {
        String name = "eigenfunction_" + (i + 1) + (isFirst ? "" : "_" + field.name());
        arrays.add(new PointArray(name, components, source.computed(modes.get(i), field)));
      }
    }
    return arrays;
  }

  private static String errorName(Form.Field field, boolean isFirst) {
    return isFirst
        ? "error"
        : field.name().equals("p") ? "pressure_error" : field.name() + "_error";
  }

  private boolean isKnown(Solution solution, Form.Field field) {
    double[][] corner = new double[1][region == Region.INTERFACE ? dim : dim + 1];
    corner[0][0] = 1;
    return solution.exact(field.name(), region, corner, 0).isPresent();
  }

  private Sampler computed(Solution solution, Form.Field field) {
    return some -> gather(field, i -> solution.computed(field.name(), region, some, i));
  }

  private Sampler exact(Solution solution, Form.Field field) {
    return some -> gather(field, i -> solution.exact(field.name(), region, some, i).orElseThrow());
  }

  /** Interleaves the components of a vector. */
  private double[] gather(Form.Field field, IntFunction<double[]> component) {
    if (!field.vector()) {
      return component.apply(0);
    }
    double[][] parts = new double[dim][];
    Arrays.setAll(parts, component);
    double[] values = new double[parts[0].length * VECTOR];
    Arrays.setAll(values, i -> i % VECTOR < dim ? parts[i % VECTOR][i / VECTOR] : 0);
    return values;
  }
}
