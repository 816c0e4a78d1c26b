package org.cutsweep.spark.study.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.study.expand.SampleAxis;
import org.cutsweep.spark.study.expand.SearchAxis;
import org.cutsweep.spark.study.hocon.StudyEntry;

/** Reads the {@code search} of one {@link Layer}: its goal, budget and seed, and its ranges. */
final class SearchSettings {
  static final String NAME = "search";

  private static final String MAXIMIZE = "maximize";
  private static final String MINIMIZE = "minimize";
  private static final List<String> SETTINGS = List.of(MAXIMIZE, MINIMIZE, "budget", "seed");
  private static final String EXAMPLE =
      "search { maximize = error_h1, budget = 2000, shift_x = [0, 0.25] }";

  /** Under this name the settings hold whichever of maximize and minimize was given. */
  private static final String GOAL = "goal";

  private final SortedMap<Key, StudyEntry> ranges = new TreeMap<>();
  private final Map<String, StudyEntry> settings = new HashMap<>();

  /** Adds the fields of a search block. The function checks a range's name and gives its key. */
  void add(StudyEntry search, BiFunction<StudyEntry, List<String>, Key> keyOf) {
    if (search.object().isEmpty()) {
      throw search.mistake("search is empty; write it as " + EXAMPLE);
    }
    for (StudyEntry field : StudyEntry.allOf(search.object())) {
      String name = field.name().replaceFirst("^(maximi|minimi)se$", "$1ze");
      if (name.equals(MAXIMIZE) || name.equals(MINIMIZE)) {
        if (settings.put(GOAL, new StudyEntry(name, field.value())) != null) {
          throw field.mistake("a search has one goal; for maximize and minimize, write two blocks");
        }
      } else if (SETTINGS.contains(name)) {
        settings.put(name, field);
      } else if (name.equals("count")) {
        throw field.mistake("a search has no count; the number of its solves is its budget");
      } else {
        addRange(keyOf.apply(field, SETTINGS), field);
      }
    }
  }

  private void addRange(Key key, StudyEntry field) {
    if (key.type() != ValueType.REAL) {
      throw field.mistake(
          key
              + " is not real-valued and cannot be searched; list its values outside the search, and each gets a search of its own");
    }
    ranges.put(key, field);
  }

  SortedMap<Key, StudyEntry> ranges() {
    return ranges;
  }

  boolean hasRanges() {
    return !ranges.isEmpty();
  }

  /** Refuses a setting such as budget that is given although there is no range. */
  void refuseIfIdle() {
    if (ranges.isEmpty() && !settings.isEmpty()) {
      StudyEntry setting = settings.values().iterator().next();
      throw setting.mistake(
          "the search has " + setting.name() + " but no range to search; write it as " + EXAMPLE);
    }
  }

  /** Takes what a layer has, but for the keys that a later layer replaces. */
  void inherit(SearchSettings layer, Set<Key> replaced) {
    ranges.putAll(layer.ranges);
    ranges.keySet().removeAll(replaced);
    settings.putAll(layer.settings);
  }

  /** There must be a range. */
  SearchAxis toAxis() {
    StudyEntry first = ranges.values().iterator().next();
    if (ranges.size() > StudyLimits.SAMPLED_KEYS) {
      throw StudyLimits.exceeded(
          first.place(), "the search has too many parameters", StudyLimits.SAMPLED_KEYS);
    }
    SortedMap<Key, SampleAxis.Interval> intervals = new TreeMap<>();
    ranges.forEach((key, field) -> intervals.put(key, RangeReader.interval(field, NAME)));
    StudyEntry goal = settings.get(GOAL);
    StudyEntry budget = settings.get("budget");
    StudyEntry seed = settings.get("seed");
    if (goal == null) {
      throw first.mistake("the search needs maximize or minimize, such as maximize = error_h1");
    }
    if (budget == null) {
      throw first.mistake("the search needs a budget of solves, such as budget = 2000");
    }
    return new SearchAxis(
        new SearchAxis.Goal(
            column(goal),
            goal.name().equals(MAXIMIZE),
            NumberReader.count(budget),
            seed == null ? 0 : (Long) NumberReader.read(seed, ValueType.LONG)),
        intervals);
  }

  private static String column(StudyEntry goal) {
    List<String> numeric =
        Columns.ALL.stream().filter(column -> column.type().isNumeric()).map(Column::name).toList();
    String name = Columns.inLowerCase(goal.text());
    if (!Columns.isNumeric(name)) {
      throw goal.mistake(
          goal.name()
              + " needs a numeric column of the results, and "
              + Spelling.quoted(goal.text())
              + " is none."
              + Spelling.closest(name, numeric)
                  .map(Spelling::didYouMean)
                  .orElse(" A measure of your own is named as in measured.drag."));
    }
    return name;
  }
}
