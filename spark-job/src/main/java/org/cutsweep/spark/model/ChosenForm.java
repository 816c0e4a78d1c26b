package org.cutsweep.spark.model;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.cutsweep.core.Form;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code equation}: a shipped form, or a form file under the name that it was given.
 * Only the hash of its source identifies a file. Immutable and thread-safe.
 *
 * <p>A row names a file by that hash, and means nothing without the form. So each JVM remembers the
 * sources that it has met in a study or a results directory.
 */
public final class ChosenForm {
  private static final Map<String, String> SOURCES_BY_HASH = new ConcurrentHashMap<>();
  private static final Map<Identity, ChosenForm> PARSED = new ConcurrentHashMap<>();

  private record Identity(String name, @Nullable String hash) {}

  private record Question(Key key, Map<String, String> choices) {}

  private final Identity identity;
  private final Form form;
  private final Function<String, String> placeOfDefault;
  private final Map<Key, Object> defaults;
  private final List<String> formulaNames;

  /** Every row that is read asks about every parameter. */
  private final Map<Question, Optional<String>> exclusions = new ConcurrentHashMap<>();

  private ChosenForm(Identity identity, Form form, Function<String, String> placeOfDefault) {
    this.identity = identity;
    this.form = form;
    this.placeOfDefault = placeOfDefault;
    defaults = FormDefaults.of(form, placeOfDefault);
    formulaNames = form.formulaNames();
  }

  public static ChosenForm shipped(String name) {
    return PARSED.computeIfAbsent(
        new Identity(name, null), key -> new ChosenForm(key, Form.shipped(name), unused -> name));
  }

  /**
   * A form that was read from a file, which this JVM knows from now on.
   *
   * @param placeOfDefault gives the file and line of a parameter's {@code default} statement
   * @throws BadInputException if such a statement is wrong
   */
  public static ChosenForm ofFile(String name, Form form, Function<String, String> placeOfDefault) {
    String hash = Hashes.of(form.source().getBytes(StandardCharsets.UTF_8));
    ChosenForm chosen = new ChosenForm(new Identity(name, hash), form, placeOfDefault);
    SOURCES_BY_HASH.put(hash, form.source());
    PARSED.put(chosen.identity, chosen);
    return chosen;
  }

  /**
   * The form of a stored row, by its columns equation and equation_hash.
   *
   * @throws BadInputException if it is a file that this JVM has not met
   */
  public static ChosenForm ofColumns(@Nullable Object equation, @Nullable Object hash) {
    String name = Objects.toString(equation, ReleasedDefaults.EQUATION);
    if (hash == null) {
      return shipped(name);
    }
    return PARSED.computeIfAbsent(
        new Identity(name, hash.toString()),
        key -> {
          String source = SOURCES_BY_HASH.get(hash.toString());
          if (source == null) {
            throw new BadInputException(
                "the form "
                    + name
                    + " with the hash "
                    + hash
                    + " is not stored with these results");
          }
          return new ChosenForm(key, Form.parse(source, name), unused -> name);
        });
  }

  /** The sources of the form files that this JVM knows, by their hashes. It is serialisable. */
  public static Map<String, String> knownSources() {
    return Map.copyOf(SOURCES_BY_HASH);
  }

  /** Makes form files known to this JVM. They are parsed when a case needs them. */
  public static void remember(Map<String, String> sourcesByHash) {
    SOURCES_BY_HASH.putAll(sourcesByHash);
  }

  public String name() {
    return identity.name;
  }

  /** Null for a shipped form. */
  public @Nullable String hash() {
    return identity.hash;
  }

  public Form form() {
    return form;
  }

  /** The form's params, and its defaults for cutsweep's parameters. */
  public Map<Key, Object> defaults() {
    return defaults;
  }

  /** Where the form gives the default of a parameter, if it does. */
  public Optional<String> placeOfDefault(String name) {
    return form.defaults().containsKey(name)
        ? Optional.of(placeOfDefault.apply(name))
        : Optional.empty();
  }

  List<String> formulaNames() {
    return formulaNames;
  }

  /** Why a key has no effect with these choices; empty if it has one. */
  Optional<String> exclusion(Key key, Map<String, String> choices) {
    return exclusions.computeIfAbsent(
        new Question(key, Map.copyOf(choices)),
        question -> form.exclusion(key.toString(), question.choices));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChosenForm that && identity.equals(that.identity);
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
