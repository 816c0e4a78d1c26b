package org.cutsweep.core.internal.cut;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;

/**
 * The linear interpolant of the level set, and the sides that it gives each cell. Immutable. Side 0
 * is where φ is negative. No vertex value is zero, so the interface lies in exactly one cell.
 */
public final class CutMesh {
  private static final int BOTH_SIDES = 3;

  private final SimplexMesh mesh;
  private final double unit;
  private final double[] vertexValues;
  private final byte[] cellToSides;
  private final int[] cutCells;
  private final boolean[] inCutCell;

  /** Evaluates the level set at the vertices and classifies the cells. */
  public CutMesh(SimplexMesh mesh, Evaluator levelSet) {
    this.mesh = mesh;
    vertexValues = new double[mesh.vertices()];
    levelSet.evaluate(mesh.coordinates(), mesh.vertices(), new double[][] {vertexValues});
    double largest = 0;
    for (double value : vertexValues) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    for (int vertex = 0; vertex < vertexValues.length; vertex++) {
      vertexValues[vertex] /= unit;
    }
    liftZeros();
    cellToSides = new byte[mesh.cells()];
    inCutCell = new boolean[mesh.vertices()];
    IntStream.Builder cut = IntStream.builder();
    for (int cell = 0; cell < cellToSides.length; cell++) {
      int sides = 0;
      for (int corner = 0; corner <= mesh.dim(); corner++) {
        sides |= 1 << sideOfVertex(mesh.vertex(cell, corner));
      }
      cellToSides[cell] = (byte) sides;
      if (sides == BOTH_SIDES) {
        cut.add(cell);
        for (int corner = 0; corner <= mesh.dim(); corner++) {
          inCutCell[mesh.vertex(cell, corner)] = true;
        }
      }
    }
    cutCells = cut.build().toArray();
  }

  /** A value within round-off of zero, relative to its cells' other values, becomes positive. */
  private void liftZeros() {
    if (Arrays.stream(vertexValues).noneMatch(value -> Math.abs(value) < 1e-6)) {
      return;
    }
    double[] noise = new double[vertexValues.length];
    for (int cell = 0; cell < mesh.cells(); cell++) {
      double scale = 0;
      for (int corner = 0; corner <= mesh.dim(); corner++) {
        scale = Math.max(scale, Math.abs(vertexValues[mesh.vertex(cell, corner)]));
      }
      double cellNoise = Math.max(scale * relativeNoise(cell), Double.MIN_NORMAL);
      for (int corner = 0; corner <= mesh.dim(); corner++) {
        int vertex = mesh.vertex(cell, corner);
        noise[vertex] = Math.max(noise[vertex], cellNoise);
      }
    }
    for (int vertex = 0; vertex < noise.length; vertex++) {
      if (Math.abs(vertexValues[vertex]) < noise[vertex]) {
        vertexValues[vertex] = noise[vertex];
      }
    }
  }

  /** The round-off of φ, from that of the coordinates, relative to its change across a cell. */
  public double relativeNoise(int cell) {
    return 2 * Math.ulp(1.0) * (1 + mesh.extent().reach() / mesh.shape(cell).size());
  }

  /** The background mesh. */
  public SimplexMesh mesh() {
    return mesh;
  }

  /** The power of two that φ is divided by here, so that its scale cannot matter. */
  public double unit() {
    return unit;
  }

  /** Writes φ / {@link #unit} at the corners of a cell. */
  public void cornerValues(int cell, double[] values) {
    for (int corner = 0; corner <= mesh.dim(); corner++) {
      values[corner] = vertexValues[mesh.vertex(cell, corner)];
    }
  }

  /** The side that a vertex lies on. */
  public int sideOfVertex(int vertex) {
    return vertexValues[vertex] < 0 ? 0 : 1;
  }

  /** Whether a side holds some of a cell. */
  public boolean isActive(int cell, int side) {
    return (cellToSides[cell] >> side & 1) == 1;
  }

  /** Whether both sides do. */
  public boolean isCut(int cell) {
    return cellToSides[cell] == BOTH_SIDES;
  }

  /** The side of a cell that is not cut. */
  public int sideOf(int cell) {
    return cellToSides[cell] >> 1;
  }

  /** Whether a vertex is a corner of a cut cell. */
  public boolean touchesCutCell(int vertex) {
    return inCutCell[vertex];
  }

  /** Ascending. Not to be changed. */
  public int[] cutCells() {
    return cutCells;
  }
}
