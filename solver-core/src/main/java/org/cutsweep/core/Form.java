package org.cutsweep.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.language.Applicability;
import org.cutsweep.core.internal.language.Definition;
import org.cutsweep.core.internal.language.FormFiles;
import org.jspecify.annotations.Nullable;

/**
 * An equation, as a text in the language of forms: one that comes with cutsweep, or your own.
 * Immutable and thread-safe. Two forms are equal if their {@link #source}s are.
 *
 * <p>A mistake in a text is an {@link InvalidInputException} that gives its file, line and column.
 */
public final class Form {
  private static final Map<String, Form> SHIPPED = new ConcurrentHashMap<>();

  /** Far more than the longest text that a form may have. */
  private static final int MOST_BYTES = 1 << 20;

  /** Finds the files that a form extends. */
  public interface Files {
    /** The name of a file that is given relative to another. */
    String sibling(String file, String relativeName);

    /** The text of a file. It may throw an unchecked exception whose message gives the cause. */
    String read(String file);
  }

  /**
   * One unknown function.
   *
   * @param regions where it lives: one side, both, or the interface
   */
  public record Field(String name, List<Region> regions, boolean vector) {}

  final Definition definition;
  final Applicability applicability;

  private Form(Definition definition) {
    this.definition = definition;
    applicability = new Applicability(definition);
  }

  /** The names of the forms that come with cutsweep. */
  public static List<String> shippedNames() {
    return FormFiles.SHIPPED;
  }

  /** One of those. */
  public static Form shipped(String name) {
    if (!shippedNames().contains(name)) {
      throw new InvalidInputException(
          "equation",
          ("no shipped form is called "
                  + Names.quoted(name)
                  + "."
                  + Names.suggestion(name, shippedNames()))
              + (" The shipped forms are " + String.join(", ", shippedNames()) + "."));
    }
    return SHIPPED.computeIfAbsent(name, key -> new Form(FormFiles.shipped(key)));
  }

  /** The shipped form of one of the four equations that have a constant. */
  public static Form of(Problem.Equation equation) {
    return shipped(equation.name().toLowerCase(Locale.ROOT));
  }

  /** Reads and checks a file in UTF-8, and the files that it extends. */
  public static Form read(Path file) {
    Files local =
        new Files() {
          @Override
          public String sibling(String other, String relativeName) {
            return Path.of(other).resolveSibling(relativeName).normalize().toString();
          }

          @Override
          public String read(String name) {
            try (InputStream in = java.nio.file.Files.newInputStream(Path.of(name))) {
              return new String(in.readNBytes(MOST_BYTES), UTF_8);
            } catch (IOException e) {
              String cause =
                  e instanceof NoSuchFileException
                      ? "there is no such file"
                      : String.valueOf(e.getMessage());
              throw new InvalidInputException("equation", "cannot read " + name + ": " + cause);
            }
          }
        };
    return parse(local.read(file.toString()), file.toString(), local);
  }

  /** Checks a text that extends a shipped form, or nothing. The name is for messages. */
  public static Form parse(String text, String fileName) {
    return checked(() -> FormFiles.parse(text, fileName, null));
  }

  /** Checks a text that may extend other files. */
  public static Form parse(String text, String fileName, Files files) {
    return checked(
        () -> FormFiles.parse(text, fileName, new FormFiles.Reader(files::sibling, files::read)));
  }

  private static Form checked(Supplier<Definition> parse) {
    try {
      Form form = new Form(parse.get());
      form.applicability.survey(Map.of());
      return form;
    } catch (FormulaException e) {
      throw new InvalidInputException(e.formula(), String.valueOf(e.getMessage()));
    }
  }

  /** The name of a shipped form, or that of the file as it was given. */
  public String name() {
    return definition.name();
  }

  /** Whether it comes with cutsweep. */
  public boolean isShipped() {
    return definition.isShipped();
  }

  /** The comment at the top of its file. */
  public String description() {
    return definition.description();
  }

  /** Its text with all that it inherits, ready to be copied and edited. */
  public String text() {
    return definition.text();
  }

  /**
   * Its text without comments and spacing, and with the files that it extends merged in. {@link
   * #parse(String, String)} makes the same form of it.
   */
  public String source() {
    return definition.canonicalText();
  }

  /** Its defaults for cutsweep's parameters, as text. */
  public Map<String, String> defaults() {
    return definition.defaults();
  }

  /** Its params with their defaults, sorted by name. */
  public Map<String, Double> params() {
    return definition.params();
  }

  /** The data, solutions and lets that {@link Problem.Builder#formula} can replace. */
  public List<String> formulaNames() {
    return definition.formulaNames();
  }

  /** The names that it uses under some choices, such as {@code interface_condition}. */
  public Set<String> names(Map<String, String> choices) {
    return applicability.survey(choices).used();
  }

  /**
   * Why a parameter does not apply, as words that follow "has no effect". Empty if it applies. A
   * choice that is not given may take any value.
   */
  public Optional<String> exclusion(String parameter, Map<String, String> choices) {
    return applicability.exclusion(parameter, choices);
  }

  /** Its fields. The usual errors are those of the first. */
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (Definition.DeclaredField field : definition.fields()) {
      List<Region> sides =
          field.sides().stream().map(side -> side == 0 ? Region.SIDE1 : Region.SIDE2).toList();
      fields.add(
          new Field(
              field.name(),
              field.onInterface() ? List.of(Region.INTERFACE) : sides,
              field.isVector()));
    }
    return fields;
  }

  /** The names of its measures, with the usual ones such as {@code norm_l2}. */
  public List<String> measures() {
    return definition.measures(false);
  }

  /** The names of its errors, with the usual ones such as {@code error_l2}. */
  public List<String> errors() {
    return definition.measures(true);
  }

  /** The order at which one of its errors should fall, for smooth data and with the mapping. */
  public OptionalDouble expectedOrder(String error, int k, int dim) {
    return definition.order(error, k, dim);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Form form
        && isShipped() == form.isShipped()
        && source().equals(form.source());
  }

  @Override
  public int hashCode() {
    return source().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
