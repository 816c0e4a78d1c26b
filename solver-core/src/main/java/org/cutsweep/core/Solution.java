package org.cutsweep.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cutsweep.core.internal.stage.Conclusion;
import org.cutsweep.core.internal.stage.Measured;
import org.jspecify.annotations.Nullable;

/** What a solve found: its status, its measures and, if it is OK, the discrete function. */
public final class Solution {
  private final Conclusion outcome;
  private final @Nullable DiscreteSolution field;
  private final @Nullable LinearSystem system;

  /** The operations of the factorisation, for benchmarks. */
  final double flops;

  /** The wall time of the numeric factorisation, for benchmarks. */
  final double factorSeconds;

  Solution(Conclusion outcome) {
    // The factor and the element matrices behind a kept system are not held on to.
    this.outcome = outcome.withoutSystem();
    Measured solved = outcome.field();
    field =
        solved == null
            ? null
            : new DiscreteSolution(solved.function(), solved.problem(), solved.meanErrors());
    Conclusion.KeptSystem kept = outcome.system();
    system =
        kept == null
            ? null
            : new LinearSystem(kept.view(), kept.solution(), kept.space(), kept.kernels());
    flops = outcome.flops();
    factorSeconds = outcome.factorSeconds();
  }

  /** How the solve ended. */
  public Status status() {
    return outcome.status();
  }

  /** The cause of a status other than OK, then any warnings. Empty if there is nothing to say. */
  public String message() {
    return outcome.message();
  }

  /** The reasons to distrust the numbers, in the order of their declaration. Often empty. */
  public Set<Warning> warnings() {
    return outcome.codes();
  }

  /** A finite number, or empty where the measure does not apply or the solve did not reach it. */
  public OptionalDouble get(Measure measure) {
    Double value = outcome.measures().get(measure);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * The measures and errors of the form and the problem that have no {@link Measure} of their own,
   * and {@code eigenvalue_1} onwards. They are sorted by name, and finite.
   */
  public Map<String, Double> measured() {
    return outcome.measured();
  }

  /** The function of each eigenvalue, in turn. It has unit mass, and no known solution. */
  public List<Solution> eigenfunctions() {
    return outcome.eigenfunctions().stream().map(Solution::new).toList();
  }

  /** The time that it belongs to, unless the problem is steady. */
  public OptionalDouble time() {
    return outcome.time();
  }

  /**
   * The geometry that was solved on. The status must be OK. Of a very large mesh it may hold only
   * the cells near the fields, whereas {@link Solver#geometry} holds all.
   */
  public Geometry geometry() {
    return field().geometry;
  }

  /**
   * The components of the form's first field, u: the dimension for a vector, and otherwise 1. The
   * status must be OK.
   */
  public int components() {
    return field().components();
  }

  /**
   * u_h at the {@link Geometry#points} of a side or the interface; of a velocity, its first
   * component. The status must be OK, and the equation must have been solved on that region.
   */
  public double[] computed(Region region, double[][] barycentric) {
    return computed(region, barycentric, 0);
  }

  /** One component of u_h at those points, counted from 0. */
  public double[] computed(Region region, double[][] barycentric, int component) {
    return computed(field().firstField(), region, barycentric, component);
  }

  /** The same for any of the form's {@link Form#fields}. */
  public double[] computed(String name, Region region, double[][] barycentric, int component) {
    return field().computed(name, region, barycentric, component);
  }

  /** u at the same points, if the problem has a known solution. */
  public Optional<double[]> exact(Region region, double[][] barycentric) {
    return exact(region, barycentric, 0);
  }

  /** One component of u at those points, if the problem has a known solution. */
  public Optional<double[]> exact(Region region, double[][] barycentric, int component) {
    return exact(field().firstField(), region, barycentric, component);
  }

  /** The same for any field. Where a gauge fixes its constant, it is given the computed mean. */
  public Optional<double[]> exact(
      String name, Region region, double[][] barycentric, int component) {
    return field().exact(name, region, barycentric, component);
  }

  /** The pressure p_h of Stokes flow at those points. */
  public double[] pressure(Region region, double[][] barycentric) {
    return computed("p", region, barycentric, 0);
  }

  /** The known pressure. Where that is free up to a constant, it is given the mean of p_h. */
  public Optional<double[]> exactPressure(Region region, double[][] barycentric) {
    return exact("p", region, barycentric, 0);
  }

  /**
   * The linear system, if {@link Settings.Builder#keepSystem} asked for it and it was assembled.
   */
  public Optional<LinearSystem> system() {
    return Optional.ofNullable(system);
  }

  private DiscreteSolution field() {
    if (field == null) {
      throw new IllegalStateException("the solve ended as " + status() + ": " + message());
    }
    return field;
  }
}
