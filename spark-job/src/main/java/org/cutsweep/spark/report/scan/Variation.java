package org.cutsweep.spark.report.scan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Tells the parameters that a study varied from those that it held fixed. */
public final class Variation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A parameter with this many values counts as sampled, and its further values are not kept. */
  private static final int MOST_VALUES = 33;

  private final Map<String, Values> byName = new HashMap<>();
  private long additions;

  private static final class Values implements Serializable {
    private static final long serialVersionUID = 1L;

    final Set<Object> distinct = new HashSet<>();
    long occurrences;

    void add(Object value) {
      if (distinct.size() < MOST_VALUES) {
        distinct.add(value);
      }
    }
  }

  /** Adds the parameters that one case sets. */
  public void add(Map<String, Object> parameters) {
    additions++;
    parameters.forEach(
        (name, value) -> {
          Values values = byName.computeIfAbsent(name, unused -> new Values());
          values.add(value);
          values.occurrences++;
        });
  }

  /** Adds what another has seen, and returns this one. */
  public Variation merge(Variation other) {
    additions += other.additions;
    other.byName.forEach(
        (name, theirs) -> {
          Values values = byName.computeIfAbsent(name, unused -> new Values());
          theirs.distinct.forEach(values::add);
          values.occurrences += theirs.occurrences;
        });
    return this;
  }

  /** The names that any case sets, in the order of the columns. */
  public List<String> names() {
    return byName.keySet().stream().sorted(ParameterRoles.ORDER).toList();
  }

  /** The names that take several values, or that only some cases set. */
  public List<String> varied() {
    return names().stream().filter(this::varies).toList();
  }

  public boolean varies(String name) {
    Values values = byName.get(name);
    return values != null && (values.distinct.size() > 1 || values.occurrences < additions);
  }

  /** How many values a name takes where it is set. Counting stops when it counts as sampled. */
  public int valueCount(String name) {
    Values values = byName.get(name);
    return values == null ? 0 : values.distinct.size();
  }

  /** The values that a name takes where it is set; only some of them if it is sampled. */
  public Set<Object> values(String name) {
    Values values = byName.get(name);
    return values == null ? Set.of() : Set.copyOf(values.distinct);
  }

  /** Whether a name takes too many values to have been listed by hand. */
  public boolean isSampled(String name) {
    return valueCount(name) == MOST_VALUES;
  }

  /** The parameters that have one value in all the cases that set them. */
  public Map<String, Object> fixed() {
    Map<String, Object> fixed = new LinkedHashMap<>();
    for (String name : names()) {
      Set<Object> distinct = Objects.requireNonNull(byName.get(name)).distinct;
      if (distinct.size() == 1) {
        fixed.put(name, distinct.iterator().next());
      }
    }
    return fixed;
  }
}
