package org.cutsweep.spark.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.study.expand.Block;
import org.cutsweep.spark.study.expand.Grid;
import org.cutsweep.spark.study.read.StudyDefinition;

/**
 * Finds the keys of a study that no case uses. A setting of the method or the mesh is worth a
 * warning. A param that nothing has is a misspelling, and a request or a part of the problem must
 * not be dropped in silence, so those are refused.
 */
final class IdleKeys {
  /** A key, and where it was given. */
  private record Mention(String place, Key key) {}

  private IdleKeys() {}

  /** Throws for the first mistake, and otherwise returns the warnings. */
  static List<String> find(List<Grid> grids, StudyDefinition definition) {
    Map<Mention, Grid> idle =
        new TreeMap<>(Comparator.comparing(Mention::place).thenComparing(Mention::key));
    Set<Mention> used = new HashSet<>();
    Set<String> names = new TreeSet<>();
    for (Grid grid : grids) {
      names.addAll(grid.structure().names());
      grid.block()
          .places()
          .forEach(
              (key, place) -> {
                if (grid.structure().isAffectedBy(key)) {
                  used.add(new Mention(place, key));
                } else {
                  idle.putIfAbsent(new Mention(place, key), grid);
                }
              });
    }
    idle.keySet().removeAll(used);

    grids.forEach(grid -> refuseUnusableChoices(grid, grids));

    List<String> warnings = new ArrayList<>();
    idle.forEach(
        (mention, grid) -> {
          Key key = mention.key();
          String where = grid.structure().exclusionOf(key);
          if (!isLeftBehind(key, definition.overridden())) {
            if (key.isParam()) {
              throw unknownParam(mention, names);
            }
            for (Object value : someValues(key, grid.block())) {
              grid.structure()
                  .refusalOf(key, value)
                  .ifPresent(
                      reason -> {
                        throw BadInputException.at(mention.place(), reason);
                      });
            }
          }
          warnings.add(
              mention.place()
                  + ": "
                  + key
                  + " has no effect "
                  + where
                  + (where.contains(",") ? "," : "")
                  + " and is ignored");
        });
    definition
        .cuts()
        .forEach(
            (key, place) -> {
              if (grids.stream().noneMatch(grid -> grid.structure().isAffectedBy(key))) {
                if (key.isParam() && !isLeftBehind(key, definition.overridden())) {
                  throw unknownParam(new Mention(place, key), names);
                }
                warnings.add(place + ": cuts names " + key + ", which no case has");
              }
            });
    return warnings;
  }

  /** An override of the shape or the equation may leave some of the file's keys behind. */
  private static boolean isLeftBehind(Key key, Set<Key> overridden) {
    return !overridden.contains(key)
        && overridden.stream()
            .map(Key::parameter)
            .anyMatch(
                one ->
                    key.isParam() ? one.isStructural() : key.parameter().dependsOn().contains(one));
  }

  /** Refuses a choice such as cg if it serves none of the forms for which it was given. */
  private static void refuseUnusableChoices(Grid grid, List<Grid> grids) {
    grid.block()
        .places()
        .forEach(
            (key, place) -> {
              if (!key.parameter().isRequest() || key.parameter().choices().isEmpty()) {
                return;
              }
              for (Object value : someValues(key, grid.block())) {
                Optional<String> reason = grid.structure().exclusionOf(key, value);
                if (reason.isPresent()
                    && grids.stream()
                        .filter(other -> place.equals(other.block().places().get(key)))
                        .allMatch(other -> other.structure().exclusionOf(key, value).isPresent())) {
                  throw BadInputException.at(
                      place, grid.structure().refusalOf(key, value).orElseThrow());
                }
              }
            });
  }

  private static List<Object> someValues(Key key, Block block) {
    return block.axes().stream()
        .filter(axis -> axis.keys().contains(key))
        .flatMap(axis -> axis.extremes().stream())
        .map(values -> values.get(key))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static BadInputException unknownParam(Mention mention, Set<String> names) {
    List<String> valid =
        names.stream()
            .filter(name -> !name.matches("n?[xyz]|t|pi|phi|curvature|alpha[12]"))
            .toList();
    return BadInputException.at(
        mention.place(),
        "no shape or formula here has "
            + mention.key()
            + "."
            + Spelling.closest(mention.key().entry(), valid)
                .map(name -> Spelling.didYouMean(Key.PARAMS_PREFIX + name))
                .orElse(
                    valid.isEmpty() ? "" : " The params are " + String.join(", ", valid) + "."));
  }
}
