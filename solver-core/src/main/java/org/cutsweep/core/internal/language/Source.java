package org.cutsweep.core.internal.language;

import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;

/** A text that expressions are read from: a form's file, or the value of one parameter. */
final class Source {
  private static final int EXCERPT_RADIUS = 40;

  /** The name of the file or of the parameter. */
  final String name;

  /** The text as it was written, but for its line ends. */
  final String original;

  /** The same with a file's comments blanked, so that positions agree. */
  final String text;

  final boolean isFile;
  final boolean isShipped;

  private Source(String name, String written, boolean isFile, boolean isShipped) {
    this.name = name;
    this.isFile = isFile;
    this.isShipped = isShipped;
    original =
        isFile ? written.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n') : written;
    // Text copied from a typeset page has the minus sign U+2212.
    char[] characters = original.replace('−', '-').toCharArray();
    boolean inComment = false;
    for (int i = 0; isFile && i < characters.length; i++) {
      inComment = characters[i] == '#' || (inComment && characters[i] != '\n');
      characters[i] = inComment ? ' ' : characters[i];
    }
    text = new String(characters);
  }

  static Source ofFile(String name, String text, boolean isShipped) {
    return new Source(name, text, true, isShipped);
  }

  static Source ofParameter(String name, String text) {
    return new Source(name, text, false, false);
  }

  /** The parameter that is at fault if the text is. */
  String parameter() {
    return isFile ? "equation" : name;
  }

  /** Where a character stands, as messages show it. */
  String place(int index) {
    if (!isFile) {
      return name;
    }
    long line = 1 + text.substring(0, index).chars().filter(c -> c == '\n').count();
    return name + ":" + line + ":" + (index - text.lastIndexOf('\n', index - 1));
  }

  /** A fault at a character. The advice is empty, or sentences that each follow a space. */
  FormulaException error(int index, String cause, String advice) {
    int from = Math.max(0, index - EXCERPT_RADIUS);
    int to = Math.min(text.length(), index + EXCERPT_RADIUS);
    String excerpt =
        (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    String where = isFile ? "" : " at character " + (index + 1) + " of " + Names.quoted(excerpt);
    return new FormulaException(parameter(), place(index), cause + where + "." + advice);
  }
}
