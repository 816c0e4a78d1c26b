package org.cutsweep.spark.cli.table;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A tabular that pdflatex compiles with no package but booktabs. */
public final class Latex {
  private static final Pattern SCIENTIFIC = Pattern.compile("(-?[\\d.]+)e\\+?(-?)0*(\\d+)");

  /** What the default fonts have besides ASCII. */
  private static final String ACCENTED =
      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿČčĚěŁłŃńŐőŒœŘřŚśŠšŰűŹźŻżŽž";

  private static final String SYMBOLS = "αβγδεθκλμπρσφΓΔΘΩ∂∇‖≤≥×·−±∞√²³₁₂<>|";
  private static final List<String> SYMBOL_COMMANDS =
      List.of(
          ("\\alpha \\beta \\gamma \\delta \\varepsilon \\theta \\kappa \\lambda \\mu \\pi \\rho \\sigma \\phi "
                  + "\\Gamma \\Delta \\Theta \\Omega \\partial \\nabla \\| \\le \\ge \\times \\cdot - \\pm \\infty \\surd "
                  + "^2 ^3 _1 _2 < > |")
              .split(" ", -1));

  private Latex() {}

  static void write(List<String> columns, Iterator<? extends List<?>> source, PrintWriter out) {
    List<List<?>> rows = new ArrayList<>();
    source.forEachRemaining(rows::add);
    List<List<String>> cells = new ArrayList<>();
    for (List<?> row : rows) {
      cells.add(
          IntStream.range(0, columns.size())
              .mapToObj(i -> cell(columns.get(i), row.get(i)))
              .toList());
    }
    String alignment =
        IntStream.range(0, columns.size())
            .mapToObj(i -> Cells.isNumeric(rows, i) ? "r" : "l")
            .collect(Collectors.joining());
    write(alignment, columns.stream().map(Latex::escape).toList(), List.of(cells), out);
  }

  /** Prints cells that are LaTeX already, with a rule between the groups of rows. */
  static void write(
      String alignment, List<String> header, List<List<List<String>>> groups, PrintWriter out) {
    out.print(
        "% Needs \\usepackage{booktabs}.\n\\begin{tabular}{"
            + alignment
            + "}\n\\toprule\n"
            + line(header));
    for (List<List<String>> group : groups) {
      out.print("\\midrule\n");
      group.forEach(row -> out.print(line(row)));
    }
    out.print("\\bottomrule\n\\end{tabular}\n");
  }

  /** Prints sentences below a table. */
  static void writeNotes(List<String> notes, PrintWriter out) {
    if (!notes.isEmpty()) {
      out.print("\\par\\smallskip\n");
      notes.forEach(note -> out.print("\\par " + escape(note) + "\n"));
    }
  }

  private static String line(List<String> cells) {
    return String.join(" & ", cells) + " \\\\\n";
  }

  static String cell(String column, @Nullable Object value) {
    if (value == null) {
      return "--";
    }
    String text = Cells.rounded(column, value);
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? number(text)
        : escape(text);
  }

  /** A number in mathematics, 1.5e-06 as 1.5 · 10⁻⁶. */
  static String number(String text) {
    Matcher parts = SCIENTIFIC.matcher(text);
    if (!parts.matches()) {
      return "$" + text + "$";
    }
    String factor =
        parts.group(1).matches("-?1")
            ? parts.group(1).replace("1", "")
            : parts.group(1) + " \\cdot ";
    return "$" + factor + "10^{" + parts.group(2) + parts.group(3) + "}$";
  }

  /** Text that prints as it reads. A character that the fonts lack prints as its code point. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints().forEach(c -> escaped.append(escape(c)));
    return escaped.toString().replaceAll("-(?=-)", "-{}");
  }

  private static String escape(int c) {
    int symbol = SYMBOLS.indexOf(c);
    if (symbol >= 0) {
      return "\\ensuremath{" + SYMBOL_COMMANDS.get(symbol) + "}";
    }
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '"' -> "\\texttt{\\char34}";
      // After \\ or a rule, [ and * would be read as arguments; ` forms ligatures.
      case '[', '*', '`' -> "{" + (char) c + "}";
      default -> {
        if (Character.isISOControl(c)) {
          yield " ";
        }
        yield c < 128 || ACCENTED.indexOf(c) >= 0
            ? Character.toString(c)
            : String.format(Locale.ROOT, "(U+%04X)", c);
      }
    };
  }
}
