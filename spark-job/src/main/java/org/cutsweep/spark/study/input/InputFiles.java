package org.cutsweep.spark.study.input;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.jspecify.annotations.Nullable;

/** Reads the files that make up a study. Only a URI loads Hadoop, which takes a second to start. */
public final class InputFiles {
  private static final Pattern URI_SCHEME =
      Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+):/.*", Pattern.DOTALL);
  private static final Set<String> WEB_SCHEMES = Set.of("http", "https", "ftp", "sftp");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.|_[^=/]*(/|$))");
  private static final int MOST_NEIGHBOURS = 1000;

  private InputFiles() {}

  public static boolean isUri(String path) {
    return URI_SCHEME.matcher(path).matches();
  }

  /** The path of a file that another file names; the name itself if that other is null. */
  public static String resolve(@Nullable String namingFile, String name) {
    if (namingFile == null || isUri(name) || name.startsWith("/")) {
      return name;
    }
    return namingFile.substring(0, namingFile.lastIndexOf('/') + 1) + name.replace('\\', '/');
  }

  /** The content; what is the kind of file, for messages. */
  public static byte[] read(String path, String what, int mostBytes) {
    String cannot = "cannot read the " + what + " " + path + ": ";
    Matcher uri = URI_SCHEME.matcher(path);
    if (uri.matches() && WEB_SCHEMES.contains(uri.group(1).toLowerCase(Locale.ROOT))) {
      throw new BadInputException(cannot + "a study never fetches a URL; download the file first");
    }
    try (InputStream in =
        uri.matches() ? HadoopFiles.open(path) : Files.newInputStream(Path.of(path))) {
      byte[] content = in.readNBytes(mostBytes + 1);
      if (content.length > mostBytes) {
        throw new BadInputException(
            cannot + "it is larger than the limit of " + (mostBytes >> 20) + " MB");
      }
      return content;
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(
          cannot + "there is no such file" + (uri.matches() ? "" : neighbour(path)), e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(cannot + "permission denied", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(cannot + e.getMessage(), e);
    }
  }

  /**
   * The files at any depth of a folder, by their sorted paths from there; empty if it is no folder.
   * Those that Spark hides, such as _SUCCESS, are left out.
   */
  public static Optional<List<String>> below(String path, int mostFiles) {
    Matcher uri = URI_SCHEME.matcher(path);
    if (uri.matches() && WEB_SCHEMES.contains(uri.group(1).toLowerCase(Locale.ROOT))) {
      return Optional.empty();
    }
    Optional<List<String>> files;
    try {
      files =
          uri.matches() ? HadoopFiles.below(path, mostFiles + 1) : localBelow(path, mostFiles + 1);
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new BadInputException("cannot read " + path + ": " + e.getMessage(), e);
    }
    if (files.isPresent() && files.get().size() > mostFiles) {
      throw StudyLimits.exceeded(path, "the folder has too many files", mostFiles);
    }
    return files.map(all -> all.stream().filter(HIDDEN.asPredicate().negate()).sorted().toList());
  }

  private static Optional<List<String>> localBelow(String path, int mostFiles) throws IOException {
    if (!new File(path).isDirectory()) {
      return Optional.empty();
    }
    Path folder = Path.of(path).toRealPath();
    try (Stream<Path> files = Files.walk(folder)) {
      return Optional.of(
          files
              .filter(Files::isRegularFile)
              .limit(mostFiles)
              .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
              .toList());
    }
  }

  /** Suggests the file of the same kind in the same directory with the nearest name. */
  private static String neighbour(String path) {
    String directory = path.substring(0, path.lastIndexOf('/') + 1);
    String name = path.substring(directory.length());
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
    try (Stream<Path> files = Files.list(Path.of(directory))) {
      List<String> names =
          files
              .limit(MOST_NEIGHBOURS)
              .map(file -> String.valueOf(file.getFileName()))
              .filter(
                  other ->
                      extension.isEmpty()
                          ? other.startsWith(name + ".")
                          : other.endsWith(extension))
              .sorted()
              .toList();
      // Every candidate has the extension, which would make short names look alike.
      String stem = name.substring(0, name.length() - extension.length());
      List<String> stems =
          names.stream().map(one -> one.substring(0, one.length() - extension.length())).toList();
      return (extension.isEmpty() ? names.stream().findFirst() : Spelling.closest(stem, stems))
          .map(meant -> "." + Spelling.didYouMean(directory + meant + extension))
          .orElse("");
    } catch (IOException | UncheckedIOException e) {
      return "";
    }
  }
}
