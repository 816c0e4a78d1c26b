package org.cutsweep.spark.study.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.study.expand.Axis;
import org.cutsweep.spark.study.expand.Block;
import org.cutsweep.spark.study.expand.ListAxis;
import org.cutsweep.spark.study.expand.SampleAxis;
import org.cutsweep.spark.study.expand.Table;
import org.cutsweep.spark.study.expand.UnitSequence;
import org.cutsweep.spark.study.hocon.StudyEntry;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the defaults, of one block or of the command line, not yet interpreted. A later
 * layer replaces a key wherever an earlier one has it, so a replaced value is never read.
 */
final class Layer {
  private static final String ZIP = "zip";
  private static final String SAMPLE = "sample";

  /** What a layer can hold beside parameters. */
  static final List<String> BLOCKS = List.of(ZIP, SAMPLE, SearchSettings.NAME, TableSettings.NAME);

  private static final List<String> SAMPLE_METHODS =
      Arrays.stream(UnitSequence.Method.values()).map(Spelling::of).toList();
  private static final List<String> SAMPLE_SETTINGS = List.of("method", "count", "seed");

  /** Each a key on its own or the keys of a zip. */
  private final List<Map<Key, StudyEntry>> listed = new ArrayList<>();

  private final SortedMap<Key, StudyEntry> sampled = new TreeMap<>();
  private final Map<String, StudyEntry> sampleSettings = new HashMap<>();
  private final SearchSettings search = new SearchSettings();
  private @Nullable TableSettings table;

  /** The function reads the table that an entry names, or gives none if it is to be left out. */
  static Layer of(List<StudyEntry> fields, Function<StudyEntry, Optional<Table>> tables) {
    Layer layer = new Layer();
    for (StudyEntry field : fields) {
      if (field.name().equals(ZIP)) {
        field.elements().forEach(layer::addZip);
      } else if (field.name().equals(TableSettings.NAME)) {
        tables.apply(field).ifPresent(rows -> layer.addTable(field, rows));
      } else if (field.name().equals(CutKeys.NAME)) {
        throw field.mistake("cuts belongs at the top of the study, outside sweep and defaults");
      } else if (field.name().equals(SAMPLE)) {
        layer.addSample(field);
      } else if (field.name().equals(SearchSettings.NAME)) {
        layer.search.add(field, (range, words) -> layer.newKey(range, words, layer.sampled));
      } else {
        layer.listed.add(new TreeMap<>(Map.of(layer.newKey(field, BLOCKS), field)));
      }
    }
    layer.checkShapeAgainstLevelSet();
    return layer;
  }

  private void addZip(StudyEntry zip) {
    Map<Key, StudyEntry> columns = new TreeMap<>();
    listed.add(columns);
    StudyEntry.allOf(zip.object()).forEach(field -> columns.put(newKey(field, List.of()), field));
    if (columns.isEmpty()) {
      throw zip.mistake("zip is empty; give it lists that vary together");
    }
  }

  private void addTable(StudyEntry field, Table rows) {
    if (table != null) {
      throw field.mistake("table is given twice; for a second table, write a second block");
    }
    TableSettings added = new TableSettings(rows, Map.of());
    added
        .fields()
        .forEach(
            (key, column) -> {
              newKey(column, List.of());
              if (!otherSpelling(key).equals(key)
                  && rows.columns().containsKey(otherSpelling(key))) {
                throw column.mistake("give alpha2 or alpha_ratio, not both");
              }
            });
    table = added;
  }

  private void addSample(StudyEntry sample) {
    if (sample.object().isEmpty()) {
      throw sample.mistake(
          "sample is empty; give it a count and intervals such as shift_x = [0, 0.25]");
    }
    for (StudyEntry field : StudyEntry.allOf(sample.object())) {
      if (SAMPLE_SETTINGS.contains(field.name())) {
        sampleSettings.put(field.name(), field);
        continue;
      }
      Key key = newKey(field, SAMPLE_SETTINGS, search.ranges());
      if (key.type() != ValueType.REAL) {
        throw field.mistake(
            key + " is not real-valued and cannot be sampled; list its values outside the sample");
      }
      sampled.put(key, field);
    }
  }

  private Key newKey(StudyEntry field, List<String> otherWords) {
    return newKey(field, otherWords, Map.of());
  }

  /** The key must be new, unless it is one of the shared ones: a sample and a search may share. */
  private Key newKey(StudyEntry field, List<String> otherWords, Map<Key, StudyEntry> shared) {
    Key key = Key.named(field.name(), field.place(), otherWords);
    Map<Key, StudyEntry> given = fields();
    if (shared.containsKey(key)) {
      given.remove(key);
    }
    StudyEntry earlier = given.get(key);
    if (earlier != null) {
      throw field.mistake(
          key + " is given twice, also at " + earlier.place() + "; several values go in one list");
    }
    if (given.containsKey(otherSpelling(key))) {
      throw field.mistake("give alpha2 or alpha_ratio, not both");
    }
    return key;
  }

  static Key otherSpelling(Key key) {
    return switch (key.parameter()) {
      case ALPHA2 -> Key.of(Parameter.ALPHA_RATIO);
      case ALPHA_RATIO -> Key.of(Parameter.ALPHA2);
      default -> key;
    };
  }

  private void checkShapeAgainstLevelSet() {
    StudyEntry levelSet = fields().get(Key.of(Parameter.LEVEL_SET));
    if (levelSet != null
        && (hasLevelSet() || isInTable(Parameter.LEVEL_SET))
        && hasOnlyBuiltInShapes()) {
      throw levelSet.mistake(
          "level_set defines a custom shape, but shape names a built-in one; remove one of them");
    }
  }

  private boolean isInTable(Parameter parameter) {
    return table != null && table.fields().containsKey(Key.of(parameter));
  }

  private boolean hasLevelSet() {
    StudyEntry levelSet = fields().get(Key.of(Parameter.LEVEL_SET));
    return levelSet != null
        && !isInTable(Parameter.LEVEL_SET)
        && levelSet.elements().stream().anyMatch(one -> !one.text().equalsIgnoreCase("none"));
  }

  private boolean hasOnlyBuiltInShapes() {
    StudyEntry shape = fields().get(Key.of(Parameter.SHAPE));
    return shape != null
        && !isInTable(Parameter.SHAPE)
        && shape.elements().stream()
            .noneMatch(one -> one.choice(Parameter.SHAPE.choices()).equals("custom"));
  }

  Map<Key, StudyEntry> fields() {
    Map<Key, StudyEntry> fields = new TreeMap<>(sampled);
    fields.putAll(search.ranges());
    listed.forEach(fields::putAll);
    if (table != null) {
      fields.putAll(table.fields());
    }
    return fields;
  }

  SearchSettings search() {
    return search;
  }

  boolean hasSample() {
    return !sampled.isEmpty();
  }

  /** A setting such as count that is given although nothing is sampled. */
  Optional<StudyEntry> idleSampleSetting() {
    return hasSample() ? Optional.empty() : sampleSettings.values().stream().findFirst();
  }

  /** This layer with a later one laid over it. Their samples merge into one. */
  Layer under(Layer later) {
    Set<Key> replaced = new HashSet<>();
    later.fields().keySet().forEach(key -> replaced.addAll(List.of(key, otherSpelling(key))));
    if (later.hasLevelSet() && hasOnlyBuiltInShapes()) {
      replaced.add(Key.of(Parameter.SHAPE));
    }
    Layer merged = new Layer();
    for (Map<Key, StudyEntry> columns : listed) {
      Map<Key, StudyEntry> kept = new TreeMap<>(columns);
      kept.keySet().removeAll(replaced);
      if (!kept.isEmpty()) {
        merged.listed.add(kept);
      }
    }
    merged.listed.addAll(later.listed);
    merged.sampled.putAll(sampled);
    merged.sampled.keySet().removeAll(replaced);
    merged.sampled.putAll(later.sampled);
    merged.sampleSettings.putAll(sampleSettings);
    merged.sampleSettings.putAll(later.sampleSettings);
    merged.search.inherit(search, replaced);
    merged.search.inherit(later.search, Set.of());
    if (later.table != null) {
      Map<Key, StudyEntry> underneath = fields();
      if (table != null) {
        underneath.keySet().removeAll(table.fields().keySet());
      }
      merged.table = later.table.over(underneath);
    } else if (table != null) {
      merged.table = table.without(replaced);
    }
    if (merged.isInTable(Parameter.LEVEL_SET)) {
      merged.checkShapeAgainstLevelSet();
    }
    return merged;
  }

  /** One block, or two if a sample and a search share a key: the sample's, and the search's. */
  List<Block> toBlocks(String place, ValueReader reader) {
    if (Collections.disjoint(sampled.keySet(), search.ranges().keySet())) {
      return List.of(toBlock(place, reader));
    }
    sampled.forEach(
        (key, field) -> {
          if (!search.ranges().containsKey(key)) {
            throw field.mistake(
                "the search beside this sample ranges over some of its parameters, but not over "
                    + key
                    + "; give it that range too, or write two blocks");
          }
        });
    Layer sampleAlone = under(new Layer());
    sampleAlone.search.ranges().clear();
    Layer searchAlone = under(new Layer());
    searchAlone.sampled.clear();
    return List.of(sampleAlone.toBlock(place, reader), searchAlone.toBlock(place, reader));
  }

  private Block toBlock(String place, ValueReader reader) {
    List<Axis> axes = new ArrayList<>();
    listed.forEach(columns -> axes.add(listAxis(columns, reader)));
    if (hasSample()) {
      axes.add(sampleAxis());
    }
    if (search.hasRanges()) {
      axes.add(search.toAxis());
    }
    Table rows = table == null ? null : table.resolve(reader);
    if (rows != null) {
      axes.add(new ListAxis(rows.columns()));
    }
    axes.sort(Comparator.comparing(axis -> axis.keys().get(0)));
    Map<Key, String> places = new TreeMap<>();
    fields().forEach((key, field) -> places.put(key, field.place()));
    return new Block(axes, place, places, rows, false);
  }

  private static Axis listAxis(Map<Key, StudyEntry> fields, ValueReader reader) {
    Map<Key, List<Object>> columns = new TreeMap<>();
    fields.forEach((key, field) -> columns.put(key, reader.values(key, field)));
    StudyEntry first = fields.values().iterator().next();
    if (columns.values().stream().map(List::size).distinct().count() > 1) {
      StringJoiner lengths = new StringJoiner(", ");
      columns.forEach((key, values) -> lengths.add(key + " has " + values.size()));
      throw first.mistake("the lists of a zip must have equal length, but " + lengths);
    }
    if (columns.size() > 1 && columns.values().iterator().next().size() > StudyLimits.ZIP_ROWS) {
      throw StudyLimits.exceeded(
          first.place(), "the lists of the zip are too long", StudyLimits.ZIP_ROWS);
    }
    return new ListAxis(columns);
  }

  private Axis sampleAxis() {
    StudyEntry first = sampled.values().iterator().next();
    if (sampled.size() > StudyLimits.SAMPLED_KEYS) {
      throw StudyLimits.exceeded(
          first.place(), "the sample has too many parameters", StudyLimits.SAMPLED_KEYS);
    }
    SortedMap<Key, SampleAxis.Interval> intervals = new TreeMap<>();
    sampled.forEach((key, field) -> intervals.put(key, RangeReader.interval(field, SAMPLE)));
    StudyEntry count = sampleSettings.get("count");
    if (count == null) {
      throw first.mistake("the sample needs a count, such as count = 100");
    }
    StudyEntry method = sampleSettings.get("method");
    StudyEntry seed = sampleSettings.get("seed");
    return SampleAxis.of(
        method == null
            ? null
            : Spelling.constant(UnitSequence.Method.class, method.choice(SAMPLE_METHODS)),
        seed == null ? 0 : (Long) NumberReader.read(seed, ValueType.LONG),
        NumberReader.count(count),
        intervals);
  }
}
