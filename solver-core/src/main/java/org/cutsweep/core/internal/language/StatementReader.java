package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.language.Statement.Keyword;

/** Splits a form's file into statements, and reads all of each but its expressions. */
final class StatementReader {
  /** The most characters in a file. */
  static final int MAX_LENGTH = 100_000;

  private static final List<String> KEYWORDS =
      Arrays.stream(Keyword.values()).map(Keyword::word).toList();

  private final Cursor in;
  private final Statement statement;

  private StatementReader(Source source, int commentFrom, int from, int to) {
    in = new Cursor(source, from, to);
    String word = in.name("a statement (" + String.join(", ", KEYWORDS) + ")");
    if (!KEYWORDS.contains(word)) {
      throw source.error(
          from,
          "expected a statement but found " + Names.quoted(word),
          Names.suggestion(word, KEYWORDS)
              + (" The statements are " + String.join(", ", KEYWORDS))
              + ". A line that continues one must be indented.");
    }
    statement =
        new Statement(
            Keyword.valueOf(word.toUpperCase(Locale.ROOT)), source, commentFrom, from, to);
  }

  static List<Statement> read(Source source) {
    String text = source.text;
    if (text.length() > MAX_LENGTH) {
      throw source.error(
          0, "the file has " + text.length() + " characters; the limit is " + MAX_LENGTH, "");
    }
    List<Statement> statements = new ArrayList<>();
    int from = -1;
    int to = 0;
    int commentFrom = 0;
    int nextComment = -1;
    for (int line = 0, end; line < text.length(); line = end + 1) {
      end = text.indexOf('\n', line) < 0 ? text.length() : text.indexOf('\n', line);
      Cursor content = new Cursor(source, line, end);
      if (content.atEnd()) {
        boolean isComment = source.original.substring(line, end).contains("#");
        nextComment = !isComment ? -1 : nextComment < 0 ? line : nextComment;
        continue;
      }
      if (content.position == line) {
        if (from >= 0) {
          statements.add(new StatementReader(source, commentFrom, from, to).read());
        }
        // The comment at the top describes the form, and not its first statement.
        commentFrom = nextComment < 0 || from < 0 ? line : nextComment;
        from = line;
      } else if (from < 0) {
        throw source.error(content.position, "a statement must start in the first column", "");
      }
      to = end;
      nextComment = -1;
    }
    if (from >= 0) {
      statements.add(new StatementReader(source, commentFrom, from, to).read());
    }
    return statements;
  }

  private Statement read() {
    switch (statement.keyword) {
      case EXTENDS -> {
        statement.name = value("the name of a form");
        statement.nameAt = in.position;
        return statement;
      }
      case DROP -> {
        statement.arguments = names("the name of a term");
        return finished();
      }
      case FIELD -> {
        field();
        return finished();
      }
      case GAUGE -> {}
      case DEFAULT -> {
        name("the name of a parameter");
        statement.name += in.accept(".") ? "." + in.name("a name") : "";
        in.expect("=");
        value("a value");
      }
      case TERM -> {
        name("the name of the term");
        region(Place.REGIONS);
        statement.condition = in.accept("when") ? Parser.condition(in) : null;
        in.expect(":");
      }
      case PARAM, LET, SOLUTION, DATA, DIRICHLET, MEASURE, ERROR -> {
        name("a name");
        qualifiers();
        in.expect("=");
      }
    }
    statement.body = in.copy();
    return statement;
  }

  private void qualifiers() {
    if (statement.keyword == Keyword.LET && in.accept("(")) {
      statement.arguments = names("the name of an argument");
      in.expect(")");
    } else if (statement.keyword == Keyword.DATA) {
      region(List.of("side1", "side2", "sides", "interface", "walls"));
    } else if (statement.keyword == Keyword.ERROR && in.accept(",")) {
      in.expect("order");
      statement.number = in.takeUntil("=");
    }
  }

  private void field() {
    name("the name of the field");
    if (!in.accept(",")) {
      throw in.unexpected("',' and the name of its test function", "");
    }
    statement.testName = in.name("the name of its test function");
    region(List.of("side1", "side2", "sides", "interface"));
    while (in.accept(",")) {
      if (in.oneOf("a property of the field", List.of("vector", "degree")).equals("vector")) {
        statement.isVector = true;
      } else {
        statement.number = in.takeUntil(",");
      }
    }
  }

  private void name(String wanted) {
    statement.name = in.name(wanted);
    statement.nameAt = in.position - statement.name.length();
  }

  private List<String> names(String wanted) {
    List<String> names = new ArrayList<>();
    do {
      String name = in.name(wanted);
      if (names.contains(name)) {
        throw in.source.error(
            in.position - name.length(), Names.quoted(name) + " is listed twice", "");
      }
      names.add(name);
    } while (in.accept(","));
    return names;
  }

  private void region(List<String> allowed) {
    in.expect("on");
    in.copy().oneOf("a region", allowed);
    statement.region = Parser.region(in);
    if (statement.keyword == Keyword.DATA && !statement.region.parts().isEmpty()) {
      throw statement.region.error(
          "a datum belongs to all walls", " Name the wall in the term that uses it.");
    }
  }

  private String value(String wanted) {
    if (in.atEnd()) {
      throw in.unexpected(wanted, "");
    }
    return unquoted(in);
  }

  /** The text of a value on one line, without the quotes that it may have. */
  static String unquoted(Cursor value) {
    return value.rest().replaceAll("\\s+", " ").replaceFirst("^([\"'])(.*)\\1$", "$2");
  }

  private Statement finished() {
    if (!in.atEnd()) {
      throw in.unexpected("',' or the end of the statement", "");
    }
    return statement;
  }
}
