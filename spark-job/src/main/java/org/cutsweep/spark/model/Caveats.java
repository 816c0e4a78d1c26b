package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.cutsweep.core.Measure;
import org.jspecify.annotations.Nullable;

/** What a reader must be told beside some numbers, wherever they are shown. */
public final class Caveats {
  private Caveats() {}

  /**
   * The sentences that go with these quantities.
   *
   * @param valuesOf gives the values that a parameter takes in the cases that are shown
   */
  public static List<String> of(
      Collection<Quantity> shown,
      Function<String, Collection<? extends @Nullable Object>> valuesOf) {
    List<String> sentences = new ArrayList<>();
    List<String> references = distinct(valuesOf.apply(Parameter.REFERENCE.key()));
    if (shown.stream().anyMatch(one -> one.isError() && !one.is(Measure.ERROR_GEOMETRY))
        && references.stream().anyMatch(reference -> !reference.equals("0"))) {
      sentences.add(
          "Where no solution is known, the errors are estimates, against a solution of degree k + "
              + (references.size() == 1 ? references.get(0) : "reference")
              + " on the same mesh.");
    }
    List<String> ofMatrix =
        shown.stream().filter(Quantity::dependsOnBasis).map(Quantity::name).distinct().toList();
    if (!ofMatrix.isEmpty()) {
      sentences.add(
          String.join(", ", ofMatrix)
              + (ofMatrix.size() == 1 ? " is that" : " are those")
              + " of the matrix with basis = "
              + String.join(" or ", distinct(valuesOf.apply(Parameter.BASIS.key())))
              + " and scaling = "
              + String.join(" or ", distinct(valuesOf.apply(Parameter.SCALING.key())))
              + ".");
    }
    return sentences;
  }

  private static List<String> distinct(Collection<? extends @Nullable Object> values) {
    return values.stream()
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .distinct()
        .sorted()
        .toList();
  }
}
