package org.cutsweep.spark.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names as users write them: of enum constants, and the valid one nearest to a misspelt one. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 80;

  private static final LevenshteinDistance EDITS = LevenshteinDistance.getDefaultInstance();

  private Spelling() {}

  /** The candidate that the word is a slip for, or a part of; empty if none is close. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    String typed = shortened(word).toLowerCase(Locale.ROOT);
    return candidates.stream()
        .filter(name -> isClose(typed, name.toLowerCase(Locale.ROOT)))
        .min(Comparator.comparingDouble(name -> remoteness(typed, name.toLowerCase(Locale.ROOT))));
  }

  /** About one slip in three letters, and one in a shorter word. */
  private static boolean isClose(String typed, String name) {
    return remoteness(typed, name) <= 0.34 || (typed.length() > 1 && EDITS.apply(typed, name) == 1);
  }

  /** Whether a slip or two would turn the name into the word. */
  public static boolean isNear(String word, String name) {
    return remoteness(shortened(word).toLowerCase(Locale.ROOT), name) <= 0.25;
  }

  /**
   * The sentence " Did you mean 'closest'?" with its leading space, or nothing if none is close.
   */
  public static String didYouMean(String word, Collection<String> candidates) {
    return closest(word, candidates).map(Spelling::didYouMean).orElse("");
  }

  /** That sentence for a name that is known to be meant. */
  public static String didYouMean(String meant) {
    return " Did you mean '" + meant + "'?";
  }

  /** The message for a value that is none of the choices. */
  public static String notAChoice(String name, String text, List<String> choices) {
    return name
        + " cannot be "
        + quoted(text)
        + "."
        + didYouMean(text, choices)
        + " The choices are "
        + String.join(", ", choices)
        + ".";
  }

  /** Each word once and in order, so that the order of walls does not count in a case id. */
  public static String sortedWords(String text) {
    return Arrays.stream(text.split("\\s+", -1))
        .sorted()
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /** A user's text in quotes, cut to a length that fits a message. */
  public static String quoted(String text) {
    return "'" + shortened(text).replaceAll("\\p{Cntrl}", " ") + "'";
  }

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static <E extends Enum<E>> E constant(Class<E> type, Object name) {
    return Enum.valueOf(type, name.toString().toUpperCase(Locale.ROOT));
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Half of it ignores the order of the letters, so that swapping two counts as one edit. */
  private static double remoteness(String typed, String name) {
    double edits = (EDITS.apply(typed, name) + EDITS.apply(sorted(typed), sorted(name))) / 2.0;
    double share = edits / Math.max(typed.length(), name.length());
    return typed.length() >= 3 && name.contains(typed) ? share / 3 : share;
  }

  private static String sorted(String word) {
    char[] letters = word.toCharArray();
    Arrays.sort(letters);
    return new String(letters);
  }
}
