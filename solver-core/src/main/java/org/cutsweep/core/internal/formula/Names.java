package org.cutsweep.core.internal.formula;

import java.util.Collection;
import java.util.Locale;

/** Checks the spelling of names in formulas, and suggests the right one in error messages. */
public final class Names {
  private Names() {}

  /** Whether a formula can refer to this name. */
  public static boolean isValid(String name) {
    boolean valid = !name.isEmpty() && startsName(name.charAt(0));
    for (int i = 1; valid && i < name.length(); i++) {
      valid = continuesName(name.charAt(i));
    }
    return valid;
  }

  /** Whether a name can start with this character. */
  public static boolean startsName(char c) {
    return Character.isLetter(c) || c == '_';
  }

  /** Whether a name can go on with this character. */
  public static boolean continuesName(char c) {
    return startsName(c) || (c >= '0' && c <= '9');
  }

  /** The sentence " Did you mean 'nearest'?", or "" if no valid name is near. */
  public static String suggestion(String name, Collection<String> valid) {
    String suggestion = "";
    // One slip in three letters is near, and one in a shorter name unless nothing is left of it.
    int best = Math.min(name.length(), 1 + Math.max(1, name.length() / 3));
    for (String candidate : valid) {
      if (Math.abs(candidate.length() - name.length()) < best) {
        int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < best) {
          best = distance;
          suggestion = " Did you mean '" + candidate + "'?";
        }
      }
    }
    return suggestion;
  }

  /** The text in quotes on one line, cut short if it is long. */
  public static String quoted(String text) {
    String shown = text.length() <= 200 ? text : text.substring(0, 200) + "...";
    return "'" + shown.replaceAll("[\\s\\p{Cc}]+", " ") + "'";
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
  private static int distance(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] old = new int[b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int change = old[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(change, Math.min(old[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = old;
      old = row;
    }
    return old[b.length()];
  }
}
