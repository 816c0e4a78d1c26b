package org.cutsweep.core.internal.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps what was computed for the keys that were used last. Thread-safe. */
public final class Memo<V> {
  private final int capacity;

  /** In order of last use. */
  private final Map<Object, V> values = new LinkedHashMap<>(16, 0.75f, true);

  /** It forgets the oldest of more than so many values. */
  public Memo(int capacity) {
    this.capacity = capacity;
  }

  /** The value of a key. Other threads wait while it is computed. */
  public synchronized V get(Object key, Supplier<V> compute) {
    V value = values.get(key);
    if (value == null) {
      value = compute.get();
      values.put(key, value);
      if (values.size() > capacity) {
        values.remove(values.keySet().iterator().next());
      }
    }
    return value;
  }
}
