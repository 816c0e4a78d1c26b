package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The measures that every form has, unless it states its own under the same name. */
final class UsualMeasures {
  private static final String TEXT =
      """
      error error_geometry, order k + 1 = maximum(interface, abs(phi))
      error error_l2, order min(k, DEGREE) + 1 = norm(REGION, FIELD - EXACT)
      error error_h1, order min(k, DEGREE) = norm(REGION, GRADIENT(FIELD - EXACT))
      error error_max, order min(k, DEGREE) + 1 = maximum(REGION, SIZE(FIELD - EXACT))
      measure norm_l2 = norm(REGION, EXACT)
      measure norm_h1 = norm(REGION, GRADIENT(EXACT))
      measure interface_area = integral(interface, 1)
      """;

  private static final Pattern PLACEHOLDER = Pattern.compile("[A-Z]+");

  private UsualMeasures() {}

  /** Those of a form with these statements. They are about its first field. */
  static List<Statement> of(List<Statement> statements) {
    List<Statement> fields =
        statements.stream().filter(s -> s.keyword == Statement.Keyword.FIELD).toList();
    if (fields.isEmpty()) {
      return List.of();
    }
    Statement first = fields.get(0);
    String exact = "exact(" + first.name + ")";
    Map<String, String> words =
        Map.of(
            "FIELD", first.name,
            "REGION", first.region().name(),
            "DEGREE", first.number == null ? "k" : "max(1, " + first.number.rest() + ")",
            "EXACT", first.isOnInterface() ? "foot(" + exact + ")" : exact,
            "GRADIENT", first.isOnInterface() ? "tangential" : "grad",
            "SIZE", first.isVector ? "" : "abs");
    StringBuilder text =
        new StringBuilder(
            PLACEHOLDER
                .matcher(TEXT)
                .replaceAll(
                    word -> Matcher.quoteReplacement(words.getOrDefault(word.group(), ""))));
    for (int side = 1; side <= 2; side++) {
      int index = side - 1;
      if (fields.stream().anyMatch(field -> !field.isOnInterface() && field.covers(index))) {
        text.append("measure volume")
            .append(side)
            .append(" = integral(side")
            .append(side)
            .append(", 1)\n");
      }
    }
    List<Statement> usual =
        new ArrayList<>(
            StatementReader.read(Source.ofFile("the usual measures", text.toString(), true)));
    usual.removeIf(measure -> statements.stream().anyMatch(own -> own.key().equals(measure.key())));
    return usual;
  }
}
