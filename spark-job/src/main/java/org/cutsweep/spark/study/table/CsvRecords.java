package org.cutsweep.spark.study.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.cutsweep.spark.model.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads records with the CSV parser that Spark ships, and keeps count of the lines for messages. A
 * space as the delimiter stands for any run of spaces and tabs.
 */
final class CsvRecords {
  private static final int MOST_CELLS = 20_000;

  /** A line that starts with # is a comment, but for a spreadsheet's error such as #N/A. */
  private static final Pattern COMMENT =
      Pattern.compile("(?md)^#(?![A-Z/0]+[!?]|N/A|#{2,}+[,;\\t\\n]).*+");

  /** A last line of our own. The parser lets an open quote run to the end, and take this in. */
  private static final String END = "\uffff";

  private final String name;
  private final boolean isSpaced;
  private final CsvParser parser;
  private int nextLine;
  private int line;

  /** The text starts on the line with this number. */
  CsvRecords(String name, String text, char delimiter, int firstLine) {
    this.name = name;
    isSpaced = delimiter == ' ';
    nextLine = firstLine;
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setEmptyValue("");
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.RAISE_ERROR);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MOST_CELLS);
    settings.setInputBufferSize(1 << 13);
    settings.setReadInputOnSeparateThread(false);
    String records = text.contains("#") ? COMMENT.matcher(text).replaceAll("") : text;
    parser = new CsvParser(settings);
    parser.beginParsing(
        new StringReader((isSpaced ? records.replace('\t', ' ') : records) + "\n" + END));
  }

  /** The line on which the last record began. */
  int line() {
    return line;
  }

  /** The cells of the next record without the spaces around them; null at the end of the text. */
  @Nullable List<String> next() {
    line = nextLine++;
    @Nullable String[] record;
    try {
      record = parser.parseNext();
    } catch (TextParsingException e) {
      throw mistake(
          e.getColumnIndex() + 1,
          e.getColumnIndex() >= MOST_CELLS
              ? "the line has too many cells; the limit is " + MOST_CELLS
              : "text follows a closing quote; write a quote within a cell as \"\"");
    }
    if (record == null || (record.length == 1 && END.equals(record[0]))) {
      return null;
    }
    List<String> cells = new ArrayList<>(record.length);
    for (String cell : record) {
      if (cell != null) {
        if (cell.endsWith(END)) {
          throw mistake(cells.size() + 1, "a quote is opened and never closed");
        }
        nextLine += StringUtils.countMatches(cell, '\n');
        cells.add(cell.replace('\u00a0', ' ').replace('\u202f', ' ').replace("\u200b", "").strip());
      } else if (!isSpaced) {
        cells.add("");
      }
    }
    return cells;
  }

  BadInputException mistake(int column, String message) {
    return BadInputException.at(name + ":" + line + ", column " + column, message);
  }
}
