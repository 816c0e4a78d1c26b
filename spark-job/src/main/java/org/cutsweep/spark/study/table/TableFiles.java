package org.cutsweep.spark.study.table;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.study.expand.Table;
import org.cutsweep.spark.study.input.InputFiles;

/** Opens the files of a table, and tells their format by their content and not by their names. */
public final class TableFiles {
  private static final String PARQUET = "PAR1";

  /** The name of a folder whose rows have no value for its column. */
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  private TableFiles() {}

  /**
   * Reads a CSV file, a Parquet file or a folder of Parquet files.
   *
   * @param written the path as the study gives it, whose last folders may be partitions
   * @throws BadInputException with the line and the column of the first mistake
   */
  public static Table read(
      String path, String written, CellReader reader, Consumer<String> warnings) {
    Optional<List<String>> parts = InputFiles.below(path, StudyLimits.TABLE_FILES);
    if (parts.isPresent()) {
      return readFolder(path, parts.get(), written, reader, warnings);
    }
    byte[] content = InputFiles.read(path, "table", StudyLimits.TABLE_BYTES);
    String start = startOf(content);
    if (start.equals(PARQUET)) {
      ParquetTable table = new ParquetTable(path, reader);
      table
          .add(path, content, partitionOf(written))
          .forEach(
              (heading, value) ->
                  warnings.accept(
                      path
                          + ": its folder gives every row "
                          + heading
                          + " = "
                          + value
                          + "; for all partitions, name the folder above them"));
      return table.finish(warnings);
    }
    if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
      throw BadInputException.at(
          path, "this is a workbook or a zip archive; save the sheet as CSV");
    }
    if (start.startsWith("\37\213")) {
      throw BadInputException.at(path, "this file is compressed; unpack it with gunzip");
    }
    return new CsvTable(path, content).read(reader, warnings);
  }

  private static Table readFolder(
      String path,
      List<String> parts,
      String written,
      CellReader reader,
      Consumer<String> warnings) {
    if (parts.isEmpty()) {
      throw BadInputException.at(path, "this folder holds no files of a table");
    }
    ParquetTable table = new ParquetTable(path, reader);
    long bytes = 0;
    for (String part : parts) {
      String file = path.replaceFirst("/*$", "/") + part;
      byte[] content = InputFiles.read(file, "table", StudyLimits.TABLE_BYTES);
      bytes += content.length;
      if (bytes > StudyLimits.TABLE_BYTES) {
        throw StudyLimits.exceeded(path, "the files have too many bytes", StudyLimits.TABLE_BYTES);
      }
      if (!startOf(content).equals(PARQUET)) {
        throw BadInputException.at(
            file, "a folder that is a table may hold only Parquet files; name a CSV file itself");
      }
      table.add(file, content, partitionOf(written + "/" + part));
    }
    return table.finish(warnings);
  }

  private static String startOf(byte[] content) {
    return new String(content, 0, Math.min(content.length, 4), StandardCharsets.ISO_8859_1);
  }

  /** The values that folders such as k=2 give to the file that lies directly in them. */
  private static Map<String, String> partitionOf(String file) {
    Map<String, String> values = new LinkedHashMap<>();
    String[] folders = file.split("[/\\\\]+", -1);
    for (int i = folders.length - 2; i >= 0 && folders[i].indexOf('=') > 0; i--) {
      String[] sides = folders[i].split("=", 2);
      values.putIfAbsent(unescaped(sides[0]), sides[1].equals(NO_VALUE) ? "" : unescaped(sides[1]));
    }
    return values;
  }

  /** Spark and Arrow write %2F for a slash, but a plus sign stays one. */
  private static String unescaped(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
