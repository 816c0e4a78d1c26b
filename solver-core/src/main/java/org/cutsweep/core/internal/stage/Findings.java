package org.cutsweep.core.internal.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.jspecify.annotations.Nullable;

/** The measures and warnings of a solve, as far as it has come. */
public final class Findings {
  private static final Map<String, Measure> FORM_COLUMNS = new HashMap<>();

  static {
    Set<Measure> values =
        EnumSet.of(
            Measure.NORM_L2,
            Measure.NORM_H1,
            Measure.ENERGY,
            Measure.VOLUME1,
            Measure.VOLUME2,
            Measure.INTERFACE_AREA,
            Measure.VELOCITY_MAX);
    for (Measure measure : Measure.values()) {
      if (measure.hasOrder() || values.contains(measure)) {
        FORM_COLUMNS.put(word(measure), measure);
      }
    }
  }

  final EnumMap<Measure, Double> measures = new EnumMap<>(Measure.class);

  /** The measures that have no {@link Measure} of their own. */
  final SortedMap<String, Double> measured = new TreeMap<>();

  final List<Conclusion> eigenfunctions = new ArrayList<>();

  /** The time of the step in hand. Each kind of warning is given once, with its first time. */
  OptionalDouble time = OptionalDouble.empty();

  public final EnumSet<Warning> codes = EnumSet.noneOf(Warning.class);
  public final List<String> warnings = new ArrayList<>();
  double flops;
  double factorSeconds;
  Conclusion.@Nullable KeptSystem system;

  /** A loss of the mapping at the outer boundary for {@link BoundaryCost} to settle, or 0. */
  double wallLossInDoubt;

  private long start = System.nanoTime();
  private long lapStart = start;

  /** Records a measure, unless it is not finite. */
  void put(Measure measure, double value) {
    if (Double.isFinite(value)) {
      measures.put(measure, value);
    }
  }

  /** Records a measure of a form, in the column of its name if that holds such measures. */
  void put(String name, double value) {
    Measure column = FORM_COLUMNS.get(name);
    if (column != null) {
      measures.remove(column);
      put(column, value);
    } else if (Double.isFinite(value)) {
      measured.put(name, value);
    } else {
      measured.remove(name);
    }
  }

  void add(Measure measure, double value) {
    measures.merge(measure, value, Double::sum);
  }

  /** Records a reason to distrust the numbers. */
  public void warn(Warning code, String text) {
    if (codes.add(code) || time.isEmpty()) {
      remark(when() + text);
    }
  }

  /** The words that name the time, to go before a message. */
  public String when() {
    return time.isEmpty() ? "" : when(time.getAsDouble());
  }

  public static String when(double time) {
    return "at t = " + (float) time + ", ";
  }

  /** Adds words to the message that cast no doubt on the numbers. */
  void remark(String text) {
    if (!warnings.contains(text)) {
      warnings.add(text);
    }
  }

  public void note(Notice notice) {
    if (notice.code() != null) {
      codes.add(notice.code());
    }
    remark(notice.text());
  }

  /** Records the time since the last lap. */
  public void lap(Measure stage) {
    long now = System.nanoTime();
    add(stage, (now - lapStart) / 1e9);
    lapStart = now;
  }

  /** Takes the time since an instant off the clock. */
  void discountSince(long instant) {
    long spent = System.nanoTime() - instant;
    start += spent;
    lapStart += spent;
  }

  public Conclusion solved(Measured field) {

    return outcome(Status.OK, field);
  }

  public Conclusion unsolved(Status status, String cause) {

    warnings.add(0, when() + cause);
    return outcome(status, null);
  }

  private Conclusion outcome(Status status, @Nullable Measured field) {
    put(Measure.SECONDS, (System.nanoTime() - start) / 1e9);
    return new Conclusion(
        status,
        String.join("; ", warnings),
        Collections.unmodifiableSet(codes.clone()),
        new EnumMap<>(measures),
        Collections.unmodifiableMap(new TreeMap<>(measured)),
        List.copyOf(eigenfunctions),
        time,
        system,
        field,
        flops,
        factorSeconds);
  }

  /** A measure or a choice as users write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
