package org.cutsweep.spark.cli.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cutsweep.core.LinearSystem;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.store.fs.OutputFiles;

/** Writes the linear system of a case in the Matrix Market format, which SciPy and MATLAB read. */
public final class MatrixMarket {
  private MatrixMarket() {}

  /**
   * Writes {@code NAME-A.mtx}, {@code NAME-b.mtx}, {@code NAME-x.mtx} and {@code
   * NAME-unknowns.csv}. Every number reads back exactly. A system that was not solved has no x.
   *
   * @return the path of the matrix
   */
  public static String write(LinearSystem system, Case c, String directory) throws IOException {
    String comment =
        "% cutsweep solve " + Cells.rounded("", c.toString()).replaceAll("[^ -~]", "?") + "\n";
    write(directory, c.id() + "-A.mtx", out -> writeMatrix(system, comment, out));
    write(directory, c.id() + "-b.mtx", out -> writeVector(system.load(), comment, out));
    if (system.hasSolution()) {
      write(directory, c.id() + "-x.mtx", out -> writeVector(system.solution(), comment, out));
    }
    write(directory, c.id() + "-unknowns.csv", out -> writeUnknowns(system, out));
    return OutputFiles.pathOf(directory, c.id() + "-A.mtx");
  }

  private static void write(String directory, String file, Consumer<PrintWriter> content)
      throws IOException {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    OutputFiles.create(directory, file), StandardCharsets.UTF_8)));
    try (out) {
      content.accept(out);
    }
    if (out.checkError()) {
      throw new IOException("cannot write " + file + "; the disk may be full");
    }
  }

  /** A symmetric matrix is stored as its lower triangle, with indices from 1. */
  private static void writeMatrix(LinearSystem system, String comment, PrintWriter out) {
    Consumer<LinearSystem.EntryConsumer> stored =
        system.isSymmetric() ? system::forEachLowerEntry : system::forEachEntry;
    String kind = system.isSymmetric() ? "symmetric" : "general";
    long[] entries = new long[1];
    stored.accept((row, column, value) -> entries[0]++);
    out.print("%%MatrixMarket matrix coordinate real " + kind + "\n" + limited(comment));
    out.print(system.size() + " " + system.size() + " " + entries[0] + "\n");
    stored.accept(
        (row, column, value) -> out.print((row + 1) + " " + (column + 1) + " " + value + "\n"));
  }

  private static void writeVector(double[] vector, String comment, PrintWriter out) {
    out.print(
        "%%MatrixMarket matrix array real general\n" + limited(comment) + vector.length + " 1\n");
    Arrays.stream(vector).forEach(value -> out.print(value + "\n"));
  }

  /** The format allows lines of 1024 characters. */
  private static String limited(String comment) {
    return comment.length() <= 1024 ? comment : comment.substring(0, 1020) + "...\n";
  }

  private static void writeUnknowns(LinearSystem system, PrintWriter out) {
    Csv.write(
        List.of("row", "side", "field", "x", "y", "z", "in_cut_cell"),
        IntStream.range(0, system.size())
            .mapToObj(row -> cells(row, system.unknown(row)))
            .iterator(),
        out);
  }

  private static List<Object> cells(int row, LinearSystem.Unknown unknown) {
    return List.of(
        row + 1,
        unknown.side(),
        unknown.field(),
        unknown.x(),
        unknown.y(),
        unknown.z(),
        unknown.inCutCell());
  }
}
