package org.cutsweep.spark.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import org.cutsweep.core.Geometry;
import org.cutsweep.core.Region;
import org.cutsweep.spark.vtk.PointArrays.PointArray;
import org.cutsweep.spark.vtk.PointArrays.Sampler;

/**
 * Streams one region of a solution as a VTK unstructured grid of Lagrange cells.
 *
 * <p>Cells share no points. The points are numbered node by node, each node running over all cells,
 * so that a few nodes at a time are evaluated and written and the whole grid is never in memory.
 */
final class VtuFile {
  private static final int LAGRANGE_CURVE = 68;
  private static final int LAGRANGE_TRIANGLE = 69;
  private static final int LAGRANGE_TETRAHEDRON = 71;
  private static final int POINTS_AT_A_TIME = 1 << 20;

  /** Whole 8-byte values, and whole 3-byte groups of Base64. */
  private static final int BUFFER_BYTES = 24 * 2048;

  private final Geometry geometry;
  private final List<PointArray> arrays;
  private final Region region;
  private final int vertices;
  private final double[][] nodes;
  private final int cells;
  private final long points;
  private final OutputStream out;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  VtuFile(Geometry geometry, Region region, List<PointArray> arrays, int degree, OutputStream out) {
    this.geometry = geometry;
    this.arrays = arrays;
    this.region = region;
    this.out = out;
    vertices = geometry.dim() + (region == Region.INTERFACE ? 0 : 1);
    nodes = LagrangeNodes.barycentric(vertices, degree);
    cells = geometry.pieceCount(region);
    points = (long) cells * nodes.length;
  }

  void write() throws IOException {
    line("<?xml version=\"1.0\"?>");
    line(
        "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
            + " header_type=\"UInt64\">");
    line("<UnstructuredGrid>");
    line("<Piece NumberOfPoints=\"" + points + "\" NumberOfCells=\"" + cells + "\">");
    line("<Points>");
    writeAtNodes("Points", 3, some -> geometry.points(region, some));
    line("</Points>");
    writeCells();
    writePointData();
    line("</Piece>");
    line("</UnstructuredGrid>");
    line("</VTKFile>");
  }

  private void writePointData() throws IOException {
    line("<PointData" + active("Scalars", 1) + active("Vectors", PointArrays.VECTOR) + ">");
    for (PointArray array : arrays) {
      writeAtNodes(array.name(), array.components(), array.values());
    }
    line("</PointData>");
  }

  /** The attribute that makes ParaView show the first array of a kind. */
  private String active(String kind, int components) {
    return arrays.stream()
        .filter(array -> array.components() == components)
        .findFirst()
        .map(array -> " " + kind + "=\"" + array.name() + "\"")
        .orElse("");
  }

  private void writeCells() throws IOException {
    int type =
        vertices == 2 ? LAGRANGE_CURVE : vertices == 3 ? LAGRANGE_TRIANGLE : LAGRANGE_TETRAHEDRON;
    line("<Cells>");
    writeIntegers("connectivity", points, i -> i % nodes.length * cells + i / nodes.length);
    writeIntegers("offsets", cells, cell -> (cell + 1) * nodes.length);
    beginArray("UInt8", "types", 1, cells);
    for (int cell = 0; cell < cells; cell++) {
      room().put((byte) type);
    }
    endArray();
    line("</Cells>");
  }

  private void writeIntegers(String name, long count, LongUnaryOperator value) throws IOException {
    beginArray("Int64", name, 1, count * Long.BYTES);
    for (long i = 0; i < count; i++) {
      room().putLong(value.applyAsLong(i));
    }
    endArray();
  }

  private void writeAtNodes(String name, int components, Sampler sampler) throws IOException {
    beginArray("Float64", name, components, points * components * Double.BYTES);
    int step = Math.max(1, POINTS_AT_A_TIME / cells);
    for (int first = 0; first < nodes.length; first += step) {
      double[][] some = Arrays.copyOfRange(nodes, first, Math.min(first + step, nodes.length));
      double[] values = sampler.at(some);
      for (int node = 0; node < some.length; node++) {
        for (int cell = 0; cell < cells; cell++) {
          for (int component = 0; component < components; component++) {
            room().putDouble(values[(cell * some.length + node) * components + component]);
          }
        }
      }
    }
    endArray();
  }

  private void beginArray(String type, String name, int components, long bytes) throws IOException {
    String shape = components == 1 ? "" : " NumberOfComponents=\"" + components + "\"";
    line(
        String.format(
            Locale.ROOT,
            "<DataArray type=\"%s\" Name=\"%s\"%s format=\"binary\">",
            type,
            name,
            shape));
    buffer.putLong(bytes);
  }

  private void endArray() throws IOException {
    flush();
    line("\n</DataArray>");
  }

  private ByteBuffer room() throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    return buffer;
  }

  private void flush() throws IOException {
    out.write(Base64.getEncoder().encode(Arrays.copyOf(buffer.array(), buffer.position())));
    buffer.clear();
  }

  private void line(String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
