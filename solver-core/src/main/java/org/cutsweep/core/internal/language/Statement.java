package org.cutsweep.core.internal.language;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.cutsweep.core.internal.formula.FormulaException;
import org.jspecify.annotations.Nullable;

/** One statement of a form. Its expressions stay text until all names of the form are known. */
final class Statement {
  /** In the order in which a form is printed. */
  enum Keyword {
    EXTENDS,
    DROP,
    FIELD,
    SOLUTION,
    DEFAULT,
    PARAM,
    LET,
    DATA,
    DIRICHLET,
    GAUGE,
    TERM,
    MEASURE,
    ERROR;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final Keyword keyword;
  final Source source;

  /** The statement's characters, and where the comment above it starts. */
  final int from;

  final int to;
  final int commentFrom;

  String name = "";
  int nameAt;

  /** The test function of a field. */
  String testName = "";

  boolean isVector;

  /** Those of a let, or the names that a drop lists. */
  List<String> arguments = List.of();

  @Nullable Syntax region;
  @Nullable Syntax condition;

  /** The degree of a field, or the order of an error. */
  @Nullable Cursor number;

  /** The expression, or the text of a value. */
  Cursor body;

  Statement(Keyword keyword, Source source, int commentFrom, int from, int to) {
    this.keyword = keyword;
    this.source = source;
    this.commentFrom = commentFrom;
    this.from = from;
    this.to = to;
    nameAt = from;
    body = new Cursor(source, to, to);
  }

  /** A statement replaces an inherited one with the same key. */
  String key() {
    return switch (keyword) {
      case PARAM, LET, DATA -> name;
      case MEASURE, ERROR -> "measure " + name;
      case GAUGE -> canonicalText();
      default -> keyword.word() + " " + name;
    };
  }

  /** The names that expressions can use because of it. */
  List<String> definedNames() {
    return switch (keyword) {
      case FIELD -> List.of(name, testName);
      case PARAM, LET, DATA, MEASURE, ERROR -> List.of(name);
      default -> List.of();
    };
  }

  boolean isMeasure() {
    return keyword == Keyword.MEASURE || keyword == Keyword.ERROR;
  }

  Syntax region() {
    return Objects.requireNonNull(region);
  }

  /** Whether its region lies on a side. The interface counts as side 1. */
  boolean covers(int side) {
    String where = region().name();
    return where.equals("interface") ? side == 0 : !where.equals(SideNames.of("side", 1 - side));
  }

  boolean isOnInterface() {
    return region().name().equals("interface");
  }

  /** As it was written, with the comment above it. */
  String text() {
    return source.original.substring(commentFrom, to).stripTrailing();
  }

  /** On one line, without comments, and with only the spaces that separate two words. */
  String canonicalText() {
    String spaced = source.text.substring(from, to).replaceAll("[\\s\\p{Z}]+", " ").strip();
    return spaced
        .replaceAll("(?<![\\p{L}\\w.]) | (?![\\p{L}\\w.])", "")
        .replaceFirst("^gauge ?", "gauge ");
  }

  FormulaException error(String cause, String advice) {
    return source.error(nameAt, cause, advice);
  }
}
