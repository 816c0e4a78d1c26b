package org.cutsweep.spark.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseQuantities;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.model.Spelling;

/** Reads the value of {@code --columns}. */
public final class ChosenColumns {
  private static final String OPTION = "--columns";

  private ChosenColumns() {}

  /**
   * The names, each once.
   *
   * @throws BadInputException if one is no column, or an entry that none of the cases can have
   */
  public static List<String> parse(String text, Stream<Case> cases) {
    Set<String> valid = new LinkedHashSet<>();
    Columns.ALL.forEach(column -> valid.add(column.name()));
    cases.forEach(c -> valid.addAll(entriesOf(c)));
    List<String> names =
        Arrays.stream(text.split(",", -1)).map(ChosenColumns::spelt).distinct().toList();
    for (String name : names) {
      if (name.isEmpty()) {
        throw BadInputException.at(OPTION, "give names between commas, as in level,h,error_l2");
      }
      if (!valid.contains(name)) {
        throw BadInputException.at(
            OPTION,
            "these cases have no column "
                + Spelling.quoted(name)
                + "."
                + Columns.didYouMean(name, valid));
      }
    }
    return names;
  }

  private static String spelt(String typed) {
    String name = Columns.inLowerCase(typed.strip());
    return Key.ofEntry(name).map(Key::toString).orElse(name);
  }

  private static List<String> entriesOf(Case c) {
    List<String> names = new ArrayList<>();
    for (Parameter parameter : Parameter.ALL) {
      if (parameter.isMap()) {
        names.addAll(Columns.entriesIn(parameter.key(), c.get(parameter)));
      }
    }
    names.addAll(Columns.entriesIn(Columns.EXPECTED_ORDER, CaseQuantities.expectedOrders(c)));
    for (Quantity quantity : CaseQuantities.of(c)) {
      names.addAll(quantity.names());
    }
    return names;
  }
}
