package org.cutsweep.spark.study.read;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Alphas;
import org.cutsweep.spark.model.Assignment;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Turns one row of named values, such as a row of a DataFrame, into a case. A row of the {@code
 * cases} dataset gives the case that it came from. Thread-safe; each mesh or form file is read
 * once.
 */
public final class RowReader {
  private static final Set<String> NAMES =
      Parameter.ALL.stream()
          .filter(Parameter::isSettable)
          .map(Parameter::key)
          .collect(Collectors.toSet());
  private static final Key ALPHA_RATIO = Key.of(Parameter.ALPHA_RATIO);

  private final MeshLoader meshes = new MeshLoader(null);
  private final ValueReader reader = new ValueReader(meshes::load, new FormLoader(null)::load);

  /** Whether a column sets a parameter. Letter case does not count, as in Spark's SQL. */
  public static boolean namesParameter(String column) {
    String name = column.toLowerCase(Locale.ROOT);
    return NAMES.contains(name) || Key.ofEntry(name).isPresent();
  }

  /**
   * The case of a row. A null takes the default, and other columns are passed over. A column such
   * as {@code params} holds a map. A parameter that does not apply is ignored or refused, as in a
   * study.
   *
   * @throws BadInputException for a value that the parameter cannot have
   */
  public Case read(Map<String, ? extends @Nullable Object> row) {
    Assignment values = new Assignment();
    row.forEach(
        (column, value) -> {
          if (Key.mapNamed(column.toLowerCase(Locale.ROOT)).isPresent()
              && value instanceof Map<?, ?> entries) {
            entries.forEach((name, entry) -> put(column + "." + name, entry, values));
          } else if (namesParameter(column)) {
            put(column, value, values);
          }
        });
    Structure structure = values.structure();
    values.values().forEach((key, value) -> requireUseful(key, value, structure));
    requireOneSecondAlpha(values);
    Case c = Case.of(structure, values);
    if (values.get(Key.of(Parameter.LEVEL_SET)) instanceof String levelSet
        && !levelSet.equals(c.get(Parameter.LEVEL_SET))) {
      throw new BadInputException(
          "level_set defines a custom shape, but shape names a built-in one; leave one of them null");
    }
    return c;
  }

  /** The content of a mesh file that a row has named. */
  public byte[] meshContent(String hash) {
    return meshes.content(hash);
  }

  private void put(String column, @Nullable Object value, Assignment into) {
    if (value == null) {
      return;
    }
    String place = "column " + Spelling.quoted(column);
    Key key = Key.named(Key.inLowerCase(column), place, List.of());
    Object typed = reader.cell(key, value, place);
    Object earlier = into.get(key);
    if (earlier != null && !earlier.equals(typed)) {
      throw BadInputException.at(place, key + " is given twice, with different values");
    }
    into.put(key, typed);
  }

  private static void requireUseful(Key key, Object value, Structure structure) {
    if (key.isParam()
        && value != Absent.NONE
        && !structure.isAffectedBy(key)
        && !Key.isParamOfAShape(key.entry())) {
      throw new BadInputException("no shape or formula here has " + key);
    }
    Optional<String> refusal = structure.refusalOf(key, value);
    if (refusal.isPresent()) {
      throw new BadInputException(refusal.get());
    }
  }

  private static void requireOneSecondAlpha(Assignment values) {
    double alpha1 = values.get(Key.of(Parameter.ALPHA1)) instanceof Double given ? given : 1;
    if (values.get(Key.of(Parameter.ALPHA2)) instanceof Double alpha2
        && values.get(ALPHA_RATIO) instanceof Double ratio
        && alpha2 != Alphas.alpha2(alpha1, ratio)
        && ratio != Alphas.ratio(alpha1, alpha2)) {
      throw new BadInputException(
          "alpha2 is not alpha1 * alpha_ratio; give only one of alpha2 and alpha_ratio");
    }
  }
}
