package org.cutsweep.spark.report.compare;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the baseline of a group: the variant that was asked for, else the defaults of the group's
 * own equation and shape, else the smallest.
 *
 * @param candidates the variants that can be it, the smallest first
 * @param common the parameters that all cases share
 */
record Baselines(List<String> by, List<Map<String, Object>> candidates, Map<String, Object> common)
    implements Serializable {
  private static final int MOST_VALUES_NAMED = 12;

  static Baselines of(ComparisonRequest request, List<String> by, Survey survey) {
    List<Map<String, Object>> variants =
        survey.variants().stream().sorted(ParameterRoles.byValuesOf(by)).toList();
    List<String> typed = request.baseline();
    List<Map<String, Object>> candidates =
        variants.stream()
            .filter(
                variant ->
                    IntStream.range(0, typed.size())
                        .allMatch(i -> isTyped(variant.get(by.get(i)), typed.get(i))))
            .toList();
    if (candidates.isEmpty()) {
      throw BadInputException.at(
          "--baseline",
          "no case has "
              + String.join(",", request.by())
              + " = "
              + Spelling.quoted(String.join(",", typed))
              + ". The stored values are "
              + variants.stream()
                  .limit(MOST_VALUES_NAMED)
                  .map(variant -> text(variant, request.by()))
                  .collect(Collectors.joining("; "))
              + (variants.size() > MOST_VALUES_NAMED ? " and more." : "."));
    }
    Map<String, Object> common = new HashMap<>(survey.all().fixed());
    common.keySet().removeIf(survey.all()::varies);
    return new Baselines(by, candidates, common);
  }

  /** The baseline of the group that has these values of the parameters that vary. */
  Map<String, Object> of(Map<String, Object> group) {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    Map<String, Object> others = new HashMap<>(common);
    others.putAll(group);
    Map<String, Object> usual = ParameterRoles.defaults(by, others);
    return candidates.contains(usual) ? usual : candidates.get(0);
  }

  private static boolean isTyped(@Nullable Object value, String typed) {
    if (value instanceof Number number) {
      try {
        return Math.abs(Double.parseDouble(typed) - number.doubleValue())
            <= 1e-12 * Math.abs(number.doubleValue());
      } catch (NumberFormatException notANumber) {
        return false;
      }
    }
    return Objects.toString(value, "none").equalsIgnoreCase(typed);
  }

  /** The values of a variant, as {@code --baseline} takes them. */
  static String text(Map<String, Object> variant, List<String> names) {
    return names.stream()
        .map(variant::get)
        .map(
            value ->
                value instanceof Double real ? Numbers.text(real) : Objects.toString(value, "none"))
        .collect(Collectors.joining(","));
  }
}
