package org.cutsweep.spark.cli.table;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Numbers;
import org.jspecify.annotations.Nullable;

/** Cells as people read them: rounded to suit their column. */
public final class Cells {
  static final String MISSING = "-";

  private static final int DIGITS = 6;

  /** A measure depends on the cut only in its later digits. */
  private static final int MEASURE_DIGITS = 10;

  private Cells() {}

  /** Errors get four digits and orders two decimals, also under names such as max(error_l2). */
  public static String rounded(String column, @Nullable Object cell) {
    if (cell == null) {
      return MISSING;
    }
    if (cell instanceof Double || cell instanceof Float) {
      double value = ((Number) cell).doubleValue();
      if (column.matches("(measured|extrapolated)\\.[\\p{L}\\d_]+|energy_[a-z\\d]+")) {
        return Numbers.text(value, MEASURE_DIGITS);
      }
      boolean computed = column.matches(".*[-+*/].*");
      if (column.startsWith(Columns.EXPECTED_ORDER)) {
        return Numbers.text(value, DIGITS);
      }
      if (!computed && column.contains("eoc") && Math.abs(value) < 1000) {
        return String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00");
      }
      if (!computed
          && (column.contains("error_")
              || column.contains("condition_number")
              || column.contains("velocity_max"))) {
        return String.format(Locale.ROOT, "%.3e", value);
      }
      return Numbers.text(value, DIGITS);
    }
    if (cell instanceof Map<?, ?> map) {
      return map.isEmpty()
          ? MISSING
          : map.entrySet().stream()
              .map(entry -> entry.getKey() + "=" + rounded("", entry.getValue()))
              .collect(Collectors.joining(", "));
    }
    if (cell instanceof List<?> list) {
      return list.stream()
          .map(item -> rounded(column, item))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return text(cell).replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  static String text(Object cell) {
    return cell instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : cell.toString();
  }

  /** Whether the column holds numbers, or nothing, and so is aligned to the right. */
  static boolean isNumeric(List<? extends List<?>> rows, int column) {
    return rows.stream()
        .allMatch(row -> row.get(column) == null || row.get(column) instanceof Number);
  }
}
