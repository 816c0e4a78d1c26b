package org.cutsweep.core.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.formula.Names;
import org.jspecify.annotations.Nullable;

/** Follows a form's {@code extends}, and merges its statements with those that it inherits. */
public final class FormFiles {
  /** The forms that come with cutsweep. */
  public static final List<String> SHIPPED =
      List.of(
          "interface",
          "domain",
          "surface",
          "stokes",
          "elasticity",
          "elastic-domain",
          "contact",
          "robin",
          "bulk-surface",
          "facet-ghost",
          "nonsymmetric",
          "convection",
          "navier-stokes");

  /** The terms of each shipped form, read when a user's form is first compared with them. */
  static final class ShippedTerms {
    static final List<Set<String>> ALL =
        SHIPPED.stream().map(name -> shipped(name).terms()).toList();

    private ShippedTerms() {}
  }

  /** The most files that extend one another. */
  private static final int MAX_CHAIN = 20;

  /**
   * Reads the files that a form extends.
   *
   * @param sibling gives the name of a file from that of another and a relative name
   * @param text gives the text of a file, or throws an exception whose message is the cause
   */
  public record Reader(BinaryOperator<String> sibling, UnaryOperator<String> text) {}

  private final @Nullable Reader reader;
  private final List<String> chain = new ArrayList<>();
  private final Map<String, Statement> merged = new LinkedHashMap<>();

  /** The shipped form that the user's files start from, and the keys of its statements. */
  private String base = "";

  private List<String> baseKeys = List.of();

  private FormFiles(@Nullable Reader reader) {
    this.reader = reader;
  }

  /** One of {@link #SHIPPED}. */
  public static Definition shipped(String name) {
    return new FormFiles(null).load(name, shippedSource(name));
  }

  /** A user's form. Without a reader it can extend only a shipped one. */
  public static Definition parse(String text, String file, @Nullable Reader reader) {
    return new FormFiles(reader).load(file, Source.ofFile(file, text, false));
  }

  private static Source shippedSource(String name) {
    try (InputStream in =
        Objects.requireNonNull(FormFiles.class.getResourceAsStream("forms/" + name + ".form"))) {
      return Source.ofFile(name + ".form", new String(in.readAllBytes(), UTF_8), true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Definition load(String name, Source source) {
    merge(source);
    return new Definition(
        name,
        source,
        List.copyOf(merged.values()),
        source.isShipped ? "extends " + name + "\n" : canonicalText());
  }

  private void merge(Source source) {
    chain.add(source.name);
    List<Statement> own = StatementReader.read(source);
    Map<String, Statement> seen = new HashMap<>();
    for (Statement statement : own) {
      String key = statement.keyword == Statement.Keyword.EXTENDS ? "extends" : statement.key();
      Statement earlier =
          statement.keyword == Statement.Keyword.DROP ? null : seen.put(key, statement);
      if (earlier != null) {
        String subject =
            key.equals("extends")
                ? "the form has a second extends"
                : Names.quoted(key) + " is defined twice";
        throw statement.error(subject, " The first is at " + source.place(earlier.from) + ".");
      }
    }
    if (seen.containsKey("extends")) {
      inherit(seen.get("extends"));
    }
    for (Statement statement : own) {
      if (statement.keyword == Statement.Keyword.DROP) {
        statement.arguments.forEach(name -> drop(statement, name));
      } else if (statement.keyword == Statement.Keyword.SOLUTION
          || statement.keyword == Statement.Keyword.DIRICHLET) {
        merged.remove(SideNames.of(statement.key(), 0));
        merged.remove(SideNames.of(statement.key(), 1));
      }
    }
    for (Statement statement : own) {
      if (statement.keyword != Statement.Keyword.EXTENDS
          && statement.keyword != Statement.Keyword.DROP) {
        merged.put(statement.key(), statement);
      }
    }
  }

  private void inherit(Statement statement) {
    if (SHIPPED.contains(statement.name)) {
      merge(shippedSource(statement.name));
      base = statement.name;
      baseKeys = List.copyOf(merged.keySet());
      return;
    }
    String advice =
        Names.suggestion(statement.name, SHIPPED)
            + " The shipped forms are "
            + String.join(", ", SHIPPED)
            + ".";
    if (reader == null) {
      throw statement.error("no shipped form is called " + Names.quoted(statement.name), advice);
    }
    String file;
    String text;
    try {
      String relative =
          statement.name.endsWith(".form") ? statement.name : statement.name + ".form";
      file = reader.sibling().apply(statement.source.name, relative);
      text = reader.text().apply(file);
    } catch (RuntimeException e) {
      throw statement.error(
          "cannot extend " + Names.quoted(statement.name) + ": " + e.getMessage(),
          statement.name.endsWith(".form") ? "" : advice);
    }
    if (chain.contains(file) || chain.size() == MAX_CHAIN) {
      String cause =
          chain.contains(file)
              ? "the files extend one another in a circle"
              : "more than " + MAX_CHAIN + " files extend one another";
      throw statement.error(cause + ": " + String.join(", ", chain) + ", " + file, "");
    }
    merge(Source.ofFile(file, text, false));
  }

  private void drop(Statement statement, String name) {
    if (merged.remove("term " + name) == null && merged.remove("measure " + name) == null) {
      List<String> terms =
          merged.values().stream()
              .filter(s -> s.keyword == Statement.Keyword.TERM)
              .map(s -> s.name)
              .toList();
      throw statement.source.error(
          Math.max(
              statement.from,
              statement.source.text.indexOf(name, statement.from + "drop".length())),
          "the form inherits no term " + Names.quoted(name),
          Names.suggestion(name, terms)
              + (terms.isEmpty() ? "" : " The terms are " + String.join(", ", terms) + "."));
    }
  }

  /** The user's statements as one file, which extends nothing but a shipped form. */
  private String canonicalText() {
    StringBuilder text = new StringBuilder(base.isEmpty() ? "" : "extends " + base + "\n");
    for (String key : baseKeys) {
      if (!merged.containsKey(key) && (key.startsWith("term ") || key.startsWith("measure "))) {
        text.append("drop").append(key.substring(key.indexOf(' '))).append('\n');
      }
    }
    for (Statement statement : merged.values()) {
      if (!statement.source.isShipped) {
        text.append(statement.canonicalText()).append('\n');
      }
    }
    return text.toString();
  }
}
