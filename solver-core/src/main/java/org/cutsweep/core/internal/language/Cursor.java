package org.cutsweep.core.internal.language;

import java.util.List;
import java.util.Locale;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;

/** Reads a stretch of a text, token by token. */
final class Cursor {
  final Source source;
  private final int end;
  int position;

  Cursor(Source source, int from, int to) {
    this.source = source;
    position = from;
    end = to;
  }

  /** Another cursor on what is left of the stretch. */
  Cursor copy() {
    return new Cursor(source, position, end);
  }

  /** Takes the text up to the first of some characters outside brackets, or else all of it. */
  Cursor takeUntil(String stops) {
    int from = position;
    for (int depth = 0; position < end && (depth > 0 || stops.indexOf(peek()) < 0); position++) {
      depth += "([".indexOf(peek()) >= 0 ? 1 : ")]".indexOf(peek()) >= 0 ? -1 : 0;
    }
    return new Cursor(source, from, position);
  }

  /** What is left, without the spaces around it. */
  String rest() {
    return source.text.substring(position, end).strip();
  }

  static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** Skips white space, and tells whether nothing follows it. */
  boolean atEnd() {
    while (isSpace(peek())) {
      position++;
    }
    return position == end;
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return position + ahead < end ? source.text.charAt(position + ahead) : '\0';
  }

  boolean isDigit(int ahead) {
    return peek(ahead) >= '0' && peek(ahead) <= '9';
  }

  boolean accept(String token) {
    boolean found =
        !atEnd() && position + token.length() <= end && source.text.startsWith(token, position);
    found =
        found && !(Names.startsName(token.charAt(0)) && Names.continuesName(peek(token.length())));
    position += found ? token.length() : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw unexpected("'" + token + "'", "");
    }
  }

  /** Takes a name. The message calls it {@code wanted} if none follows. */
  String name(String wanted) {
    if (atEnd() || !Names.startsName(peek())) {
      throw unexpected(wanted, "");
    }
    int start = position;
    while (Names.continuesName(peek())) {
      position++;
    }
    return source.text.substring(start, position);
  }

  /** Takes one of some names. */
  String oneOf(String kind, List<String> names) {
    String listed = String.join(", ", names);
    String name = name(kind + " (" + listed + ")");
    if (!names.contains(name)) {
      throw source.error(
          position - name.length(),
          "expected " + kind + " but found " + Names.quoted(name),
          Names.suggestion(name, names) + " The choices are " + listed + ".");
    }
    return name;
  }

  FormulaException unexpected(String wanted, String advice) {
    if (atEnd()) {
      int last = position;
      while (source.isFile && last > 0 && isSpace(source.text.charAt(last - 1))) {
        last--;
      }
      return source.error(
          last,
          "expected " + wanted + " but the " + (source.isFile ? "statement" : "formula") + " ends",
          "");
    }
    char c = peek();
    String found =
        c > ' ' && c <= '~'
            ? "'" + c + "'"
            : String.format(Locale.ROOT, "the character U+%04X", source.text.codePointAt(position));
    return source.error(position, "expected " + wanted + " but found " + found, advice);
  }
}
