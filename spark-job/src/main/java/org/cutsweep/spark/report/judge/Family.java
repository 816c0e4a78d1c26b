package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.MurmurHash3;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.cutsweep.spark.report.scan.StoredRow;

/**
 * What the cases of one convergence curve share: every parameter but the level and the cut.
 *
 * @param hash of the parameters other than k, so that a sample drawn by hash keeps every degree of
 *     a problem
 * @param parameters by name, with {@code params.NAME} spelt out and unset ones left out
 */
public record Family(long hash, int k, Map<String, Object> parameters)
    implements Serializable, Comparable<Family> {
  private static final Comparator<Family> ORDER =
      Comparator.comparingLong(Family::hash).thenComparingInt(Family::k);

  /** The family of a row that has the columns {@link ParameterRoles#OF_SERIES}. */
  public static Family of(StoredRow row, Cuts cuts) {
    Map<String, Object> parameters = row.parameters(ParameterRoles.OF_SERIES);
    cuts.further().forEach(parameters::remove);
    return of((int) row.number("k"), parameters);
  }

  static Family of(int k, Map<String, Object> parameters) {
    Map<String, Object> identity = new LinkedHashMap<>(parameters);
    identity.remove("k");
    ParameterRoles.ONLY_LABELS.forEach(identity::remove);
    return new Family(hashOf(identity), k, parameters);
  }

  /** A hash of a value's text that is the same on every machine. */
  public static long hashOf(Object value) {
    return MurmurHash3.hash128x64(value.toString().getBytes(StandardCharsets.UTF_8))[0];
  }

  /** The value of a numeric parameter, or NaN if it does not apply. */
  public double number(String name) {
    return parameters.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public boolean hasPlanarInterface() {
    return "none".equals(parameters.get("mapping"));
  }

  public boolean isTimeDependent() {
    return parameters.containsKey("end_time");
  }

  /** The basis and the scaling of the matrix whose condition number is reported. */
  public static String basisIn(Map<String, Object> parameters) {
    return parameters.getOrDefault("basis", "hierarchical")
        + " basis, "
        + ("none".equals(parameters.get("scaling")) ? "no" : "diagonal")
        + " scaling";
  }

  /** The parameters as a reader wants them: without those that follow from the others. */
  public Map<String, Object> labels() {
    return labelsOf(parameters);
  }

  /** The same for any parameters. A file's name gets the start of the hash of its content. */
  public static Map<String, Object> labelsOf(Map<String, Object> parameters) {
    Map<String, Object> labels = new LinkedHashMap<>(parameters);
    labels.remove("alpha2");
    ParameterRoles.LEADERS.forEach(
        (follower, leader) -> labels.remove(follower, parameters.get(leader)));
    if (!"custom".equals(labels.get("shape"))) {
      labels.remove("level_set");
    }
    for (String file : List.of("mesh", "equation")) {
      if (labels.remove(file + "_hash") instanceof String content) {
        labels.put(file, labels.get(file) + " #" + content.substring(0, 6));
      }
    }
    return labels;
  }

  @Override
  public int compareTo(Family other) {
    return ORDER.compare(this, other);
  }
}
