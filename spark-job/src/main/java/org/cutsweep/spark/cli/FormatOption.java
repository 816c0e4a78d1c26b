package org.cutsweep.spark.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cutsweep.spark.cli.table.Format;
import org.cutsweep.spark.model.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option --format. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = FormatOption.Converter.class,
      description = "table (the default), csv, json or latex.")
  Format format = Format.TABLE;

  Format format() {
    return format;
  }

  static final class Converter implements CommandLine.ITypeConverter<Format> {
    @Override
    public Format convert(String text) {
      List<String> names =
          Arrays.stream(Format.values()).map(one -> one.name().toLowerCase(Locale.ROOT)).toList();
      if (!names.contains(text.toLowerCase(Locale.ROOT))) {
        throw new CommandLine.TypeConversionException(
            "'"
                + text
                + "' is not one of "
                + String.join(", ", names)
                + "."
                + Spelling.didYouMean(text, names));
      }
      return Format.valueOf(text.toUpperCase(Locale.ROOT));
    }
  }
}
