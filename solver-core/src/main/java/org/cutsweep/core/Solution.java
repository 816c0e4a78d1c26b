package org.cutsweep.core;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a solve found: its status, its measures and, if it is OK, the discrete function. */
public final class Solution {
  private final Status status;
  private final String message;
  private final Set<Warning> warnings;
  private final Map<Measure, Double> measures;
  private final Map<String, Double> measured;
  private final List<Solution> eigenfunctions;
  private final OptionalDouble time;
  private final @Nullable DiscreteSolution field;
  private final @Nullable LinearSystem system;

  /** The operations of the factorisation, for benchmarks. */
  final double flops;

  /** The wall time of the numeric factorisation, for benchmarks. */
  final double factorSeconds;

  Solution(Status status, String message, Findings findings, @Nullable DiscreteSolution field) {
    this.status = status;
    this.message = message;
    this.field = field;
    measured = Collections.unmodifiableMap(new TreeMap<>(findings.measured));
    eigenfunctions = List.copyOf(findings.eigenfunctions);
    time = findings.time;
    system = findings.system;
    measures = new EnumMap<>(findings.measures);
    warnings = Collections.unmodifiableSet(findings.codes.clone());
    flops = findings.flops;
    factorSeconds = findings.factorSeconds;
  }

  /** How the solve ended. */
  public Status status() {
    return status;
  }

  /** The cause of a status other than OK, then any warnings. Empty if there is nothing to say. */
  public String message() {
    return message;
  }

  /** The reasons to distrust the numbers, in the order of their declaration. Often empty. */
  public Set<Warning> warnings() {
    return warnings;
  }

  /** A finite number, or empty where the measure does not apply or the solve did not reach it. */
  public OptionalDouble get(Measure measure) {
    Double value = measures.get(measure);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * The measures and errors of the form and the problem that have no {@link Measure} of their own,
   * and {@code eigenvalue_1} onwards. They are sorted by name, and finite.
   */
  public Map<String, Double> measured() {
    return measured;
  }

  /** The function of each eigenvalue, in turn. It has unit mass, and no known solution. */
  public List<Solution> eigenfunctions() {
    return eigenfunctions;
  }

  /** The time that it belongs to, unless the problem is steady. */
  public OptionalDouble time() {
    return time;
  }

  /** The geometry that was solved on. The status must be OK. */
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
      throw new IllegalStateException("the solve ended as " + status + ": " + message);
    }
    return field;
  }
}
