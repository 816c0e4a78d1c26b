package org.cutsweep.spark.report.compare;

import java.util.Arrays;
import java.util.List;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks {@code compare} for, checked as far as that is possible without the results.
 *
 * @param by the parameters in which the cases of a pair differ
 * @param baseline their values in the baseline as they were typed, or none to have them chosen
 * @param measure the column whose ratios are taken
 */
public record ComparisonRequest(List<String> by, List<String> baseline, String measure) {
  /**
   * Reads the options. Several names, and then as many values, are separated by commas.
   *
   * @throws BadInputException if a name is not that of a parameter, or of a numeric result
   */
  public static ComparisonRequest parse(String by, @Nullable String baseline, String measure) {
    List<String> names =
        split(by).stream()
            .map(name -> Key.named(name, "--by", List.of()).toString())
            .distinct()
            .toList();
    List<String> values =
        baseline == null
            ? List.of()
            : names.size() > 1 ? split(baseline) : List.of(baseline.strip());
    if (baseline != null && values.size() != names.size()) {
      throw BadInputException.at(
          "--baseline",
          "give one value for each of " + String.join(", ", names) + ", separated by commas");
    }
    List<String> measures =
        Columns.ALL.stream()
            .filter(column -> column.type().isNumeric() && !Columns.PARAMETERS.contains(column))
            .map(Column::name)
            .toList();
    boolean isEntry = measure.contains(".") && Columns.isNumeric(measure);
    if (!isEntry && !measures.contains(measure)) {
      throw BadInputException.at(
          "--measure",
          Spelling.quoted(measure)
              + " is not a numeric result."
              + Spelling.closest(measure, measures)
                  .map(Spelling::didYouMean)
                  .orElse(" A measure of your own is named as in measured.drag."));
    }
    return new ComparisonRequest(names, values, measure);
  }

  private static List<String> split(String text) {
    return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }
}
