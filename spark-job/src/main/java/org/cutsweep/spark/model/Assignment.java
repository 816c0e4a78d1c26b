package org.cutsweep.spark.model;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values of some keys, filled in axis by axis on the way to a case. */
public final class Assignment {

  private final Map<Key, Object> values = new HashMap<>();
  private final Map<Key, Long> sampleRows = new HashMap<>();

  public void put(Key key, Object value) {
    values.put(key, value);
  }

  public void putSampled(Key key, double value, long row) {
    values.put(key, value);
    sampleRows.put(key, row);
  }

  public @Nullable Object get(Key key) {
    return values.get(key);
  }

  /** The structure that these values give. */
  public Structure structure() {
    return new Structure(values);
  }

  /** Which point of its sample the key's value is; null if the value was listed. */
  public @Nullable Long sampleRow(Key key) {
    return sampleRows.get(key);
  }

  public Map<Key, Object> values() {
    return values;
  }

  /** Fills in whichever of alpha2 and alpha_ratio is missing. */
  public Assignment withBothAlphas() {
    if (get(Key.of(Parameter.ALPHA1)) instanceof Double alpha1) {
      if (get(Key.of(Parameter.ALPHA2)) instanceof Double alpha2) {
        values.putIfAbsent(Key.of(Parameter.ALPHA_RATIO), Alphas.ratio(alpha1, alpha2));
      } else if (get(Key.of(Parameter.ALPHA_RATIO)) instanceof Double ratio) {
        put(Key.of(Parameter.ALPHA2), Alphas.alpha2(alpha1, ratio));
      }
    }
    return this;
  }
}
