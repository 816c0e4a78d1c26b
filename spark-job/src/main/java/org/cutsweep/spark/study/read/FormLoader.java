package org.cutsweep.spark.study.read;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cutsweep.core.Form;
import org.cutsweep.core.InvalidInputException;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.study.hocon.StudyEntry;
import org.cutsweep.spark.study.input.InputFiles;
import org.cutsweep.spark.study.input.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Finds the form that a value of {@code equation} names, and reads each file once. */
public final class FormLoader {
  private final @Nullable String studyPath;
  private final Map<String, ChosenForm> files = new TreeMap<>();

  /** Names are relative to the study file, or to the working directory if that is null. */
  public FormLoader(@Nullable String studyPath) {
    this.studyPath = studyPath;
  }

  ChosenForm load(StudyEntry field) {
    String name = field.text();
    try {
      return load(name);
    } catch (BadInputException | InvalidInputException e) {
      throw new BadInputException(field.place() + ": " + e.getMessage(), e);
    }
  }

  /**
   * A name with a dot or a slash is a path. A shipped name may have any letter case, and _ for -.
   */
  public synchronized ChosenForm load(String name) {
    if (name.matches("(?s).*[./\\\\].*")) {
      return files.computeIfAbsent(name, this::read);
    }
    String word = name.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    if (!Form.shippedNames().contains(word)) {
      throw new BadInputException(
          Spelling.notAChoice(Parameter.EQUATION.key(), name, Form.shippedNames())
              + " For a form of your own, give its path, such as mine.form.");
    }
    return ChosenForm.shipped(word);
  }

  private ChosenForm read(String name) {
    Texts texts = new Texts();
    String path = InputFiles.resolve(studyPath, name);
    Form form = Form.parse(texts.read(path), path, texts);
    ChosenForm chosen =
        ChosenForm.ofFile(name, form, parameter -> texts.placeOfDefault(parameter, path));
    for (String parameter : form.defaults().keySet()) {
      String place = texts.placeOfDefault(parameter, path);
      // An inherited default may well have lost its use.
      if (place.startsWith(path + ":")) {
        refuseIfIdle(Key.named(parameter, place, List.of()), form, place);
      }
    }
    return chosen;
  }

  private static void refuseIfIdle(Key key, Form form, String place) {
    Optional<String> exclusion = form.exclusion(key.toString(), Map.of());
    if (exclusion.isPresent()
        && (key.parameter().statesTheProblem() || key.parameter().isRequest())) {
      throw BadInputException.at(place, key + " has no effect " + exclusion.get());
    }
  }

  /** The forms that were read from files. */
  Collection<ChosenForm> files() {
    return files.values();
  }

  /** The texts of a file and then of those that it extends, from any file system. */
  private static final class Texts implements Form.Files {
    private final Map<String, String> byPath = new LinkedHashMap<>();

    @Override
    public String sibling(String file, String relativeName) {
      return InputFiles.resolve(file, relativeName);
    }

    @Override
    public String read(String file) {
      return byPath.computeIfAbsent(
          file, path -> TextDecoder.decode(InputFiles.read(path, "form", StudyLimits.STUDY_BYTES)));
    }

    String placeOfDefault(String parameter, String otherwise) {
      Pattern statement =
          Pattern.compile("default\\h+(" + Pattern.quote(parameter) + ")\\h*(=|#|$)");
      for (Map.Entry<String, String> text : byPath.entrySet()) {
        List<String> lines = text.getValue().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
          Matcher found = statement.matcher(lines.get(i));
          if (found.lookingAt()) {
            return text.getKey() + ":" + (i + 1) + ":" + (found.start(1) + 1);
          }
        }
      }
      return otherwise;
    }
  }
}
