package org.cutsweep.core.internal.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads the words and numbers of an MSH file, text or binary, and says where an error is. */
final class GmshInput {
  private static final int LONGEST_WORD = 400;
  private static final int LONGEST_QUOTE = 30;

  private final String name;
  private final byte[] bytes;
  private final ByteBuffer buffer;
  private int position;

  /** Where the item that was read last begins. */
  private int itemStart;

  private boolean binary;
  private int sizeBytes;
  private String section = "";

  GmshInput(byte[] content, String name) {
    this.name = name;
    boolean utf16 = startsWith(content, 0xFF, 0xFE) || startsWith(content, 0xFE, 0xFF);
    bytes = utf16 ? new String(content, UTF_16).getBytes(UTF_8) : content;
    buffer = ByteBuffer.wrap(bytes);
    position = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new IllegalArgumentException(name + ": the file is compressed; unpack it first");
    }
  }

  private static boolean startsWith(byte[] content, int... prefix) {
    boolean matches = content.length >= prefix.length;
    for (int i = 0; matches && i < prefix.length; i++) {
      matches = content[i] == (byte) prefix[i];
    }
    return matches;
  }

  /** Reads the binary 1 that gives the byte order. Numbers are binary from here on. */
  void beginBinary(int bytesPerSize) {
    endLine();
    binary = true;
    sizeBytes = bytesPerSize;
    int one = buffer.order(ByteOrder.BIG_ENDIAN).getInt(take(4));
    if (one != 1 && Integer.reverseBytes(one) != 1) {
      throw error("the header says binary, but the binary number 1 does not follow it");
    }
    buffer.order(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  boolean isBinary() {
    return binary;
  }

  /** Skips white space, and tells whether nothing follows it. */
  boolean atEnd() {
    while (position < bytes.length && isSpace(bytes[position])) {
      position++;
    }
    return position == bytes.length;
  }

  /** Control characters count, for the padding and end-of-file marks that some tools append. */
  private static boolean isSpace(byte b) {
    return b >= 0 && b <= ' ';
  }

  String word() {
    if (atEnd()) {
      throw truncated();
    }
    itemStart = position;
    while (position < bytes.length && !isSpace(bytes[position])) {
      position++;
    }
    return new String(bytes, itemStart, Math.min(position - itemStart, LONGEST_WORD), ISO_8859_1);
  }

  /** Moves to the next line, where binary data may begin with bytes that look like spaces. */
  void endLine() {
    while (position < bytes.length && (bytes[position] == ' ' || bytes[position] == '\t')) {
      position++;
    }
    for (char end : new char[] {'\r', '\n'}) {
      position += position < bytes.length && bytes[position] == end ? 1 : 0;
    }
  }

  /** Notes that this section, such as {@code $Nodes}, has begun. */
  void enter(String header) {
    section = header;
    endLine();
  }

  /** Reads the end of the section, which must come next. */
  void leave() {
    String found = word();
    if (!found.equals(endMarker())) {
      throw unexpected(endMarker() + " after as many entries as the section announces", found);
    }
    section = "";
  }

  /** Moves past the end of the section, whatever it holds. */
  void skipSection() {
    byte[] end = endMarker().getBytes(ISO_8859_1);
    for (; position + end.length <= bytes.length; position++) {
      int after = position + end.length;
      if (bytes[position] == '$'
          && Arrays.equals(bytes, position, after, end, 0, end.length)
          && (after == bytes.length || isSpace(bytes[after]))) {
        leave();
        return;
      }
    }
    throw truncated();
  }

  /**
   * Reads a section that the cells do not depend on. If it is damaged, skips it and returns false.
   */
  boolean readOrSkipSection(Runnable reader) {
    int start = position;
    try {
      reader.run();
      leave();
      return true;
    } catch (IllegalArgumentException damaged) {
      position = start;
      skipSection();
      return false;
    }
  }

  private String endMarker() {
    return "$End" + section.substring(1);
  }

  /** A whole number that is text in binary files too. */
  long textInteger() {
    String word = word();
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw unexpected("a whole number", word);
    }
  }

  /** The format's {@code int}. */
  long integer() {
    return binary ? buffer.getInt(take(4)) : textInteger();
  }

  /** A count, and then so many of the format's {@code int}. */
  long[] integers() {
    long[] values = new long[count(size())];
    Arrays.setAll(values, i -> integer());
    return values;
  }

  /** The rest of the line, without the double quotes around it. */
  String quoted() {
    int start = position;
    while (position < bytes.length && bytes[position] != '\n' && bytes[position] != '\r') {
      position++;
    }
    return new String(bytes, start, position - start, UTF_8).strip().replaceAll("^\"|\"$", "");
  }

  void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      real();
    }
  }

  /** The format's {@code size_t}. */
  long size() {
    return binary && sizeBytes == 8 ? buffer.getLong(take(8)) : integer();
  }

  /** Moves past the next word if it is this one, and tells whether it was. */
  boolean skipWord(String wanted) {
    int start = position;
    boolean found = word().equals(wanted);
    position = found ? position : start;
    return found;
  }

  double real() {
    return binary ? buffer.getDouble(take(8)) : textReal();
  }

  /** A number that is text in binary files too. */
  double textReal() {
    String word = word();
    if (Character.isLetter(word.charAt(word.length() - 1)) || word.length() == LONGEST_WORD) {
      throw unexpected("a finite number", word);
    }
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw unexpected(word.contains(",") ? "a number with a decimal point" : "a number", word);
    }
  }

  /** Checks a count that was just read: each entry takes a byte at the least. */
  int count(long count) {
    if (count < 0) {
      throw error("the count " + count + " is negative");
    }
    if (count > bytes.length - position) {
      throw error(
          count + " entries cannot fit in the rest of the file; it is truncated or damaged");
    }
    return (int) count;
  }

  private int take(int length) {
    if (bytes.length - position < length) {
      throw truncated();
    }
    itemStart = position;
    position += length;
    return itemStart;
  }

  IllegalArgumentException unexpected(String wanted, String found) {
    if (position == bytes.length && !section.isEmpty() && !found.equals(endMarker())) {
      return truncated();
    }
    boolean early = !section.isEmpty() && found.equals(endMarker());
    return error(
        early
            ? "the section ends before it has as many entries as it announces"
            : "expected " + wanted + " but found '" + printable(found) + "'");
  }

  private IllegalArgumentException truncated() {
    itemStart = bytes.length;
    return error(
        "the file is truncated"
            + (section.isEmpty() ? "" : ": it ends before " + printable(endMarker())));
  }

  /** An error at the item that was read last. */
  IllegalArgumentException error(String cause) {
    int line = 1;
    for (int i = 0; i < itemStart; i++) {
      line += bytes[i] == '\n' ? 1 : 0;
    }
    String place = binary ? "byte " + itemStart : "line " + line;
    String within = section.isEmpty() ? "" : ", in " + printable(section);
    return new IllegalArgumentException(name + ", " + place + within + ": " + cause);
  }

  static String printable(String word) {
    String shown = word.length() <= LONGEST_QUOTE ? word : word.substring(0, LONGEST_QUOTE) + "...";
    return shown.replaceAll("[^ -~]", "?");
  }
}
