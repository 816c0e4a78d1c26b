package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.mesh.Nodes;

/**
 * Quadrature points that belong to two neighbouring cells, with the functions of both. Those are
 * numbered as the first cell lists them, followed by those of the second that are not on the facet.
 * Belongs to one thread, and is refilled in place.
 */
public abstract class CellPair implements Site {
  final Space space;
  final Kernels kernels;
  final int dim;
  final int[] cells = new int[2];

  private final Map<ReferenceElement, Basis> bases = new HashMap<>();
  private long visit;
  private int facetToPlace = -1;

  /** The functions of one element on both cells. */
  final class Basis {
    final ReferenceElement element;
    final Extension extension;

    /** For the first and the second cell, the number in the pair of each of its functions. */
    final int[][] numbers;

    private final Nodes nodes;
    private final int[][] cellNodes;
    private final List<Table> tables = new ArrayList<>();
    private long numbered;

    private Basis(ReferenceElement element) {
      this.element = element;
      extension = new Extension(space, element, kernels);
      nodes = new Nodes(space.mesh(), element);
      cellNodes = new int[2][element.size()];
      numbers = new int[2][element.size()];
      Arrays.setAll(numbers[0], i -> i);
    }

    private void number() {
      if (numbered != visit) {
        numbered = visit;
        nodes.ofCell(cells[0], cellNodes[0]);
        nodes.ofCell(cells[1], cellNodes[1]);
        int size = element.size();
        for (int i = 0, next = size; i < size; i++) {
          int shared = 0;
          while (shared < size && cellNodes[0][shared] != cellNodes[1][i]) {
            shared++;
          }
          numbers[1][i] = shared < size ? shared : next++;
        }
      }
    }
  }

  /** What a slot takes of each function: one row a function. */
  public final class Table {
    private final Basis basis;
    private final Slot slot;
    private double[] rows = new double[0];
    private long filled;

    private Table(Basis basis, Slot slot) {
      this.basis = basis;
      this.slot = slot;
    }

    /** The rows at the present points. */
    public double[] rows() {
      if (filled != visit) {
        filled = visit;
        basis.number();
        rows = Rows.atLeast(rows, functions(basis.element) * width());
        Arrays.fill(rows, 0);
        tabulate(basis, slot, rows);
      }
      return rows;
    }
  }

  CellPair(Space space, Kernels kernels) {
    this.space = space;
    this.kernels = kernels;
    dim = space.mesh().dim();
  }

  /** The site of {@link Place#PATCHES} or of {@link Place#GHOST_FACETS}. */
  public static CellPair of(Place place, Space space, int ruleDegree, Kernels kernels) {
    return place == Place.PATCHES
        ? new PatchValues(space, ruleDegree, kernels)
        : new FacetValues(space, ruleDegree, kernels);
  }

  /** The later neighbour across a facet, if one of the two cells is in the band, and else −1. */
  public static int partner(Space space, int cell, int facet) {
    int other = space.mesh().neighbour(cell, facet);
    return other > cell && (space.coverage().isInBand(cell) || space.coverage().isInBand(other))
        ? other
        : -1;
  }

  /** The number of an element's functions on two cells. */
  public static int functions(ReferenceElement element) {
    return element.size() + element.bernstein().derivativeSize();
  }

  /** Takes a cell and its neighbour across a facet. */
  public final void moveTo(int cell, int facet) {
    select(cell, facet);
    findPoints();
  }

  /** The same for the {@link #unknowns} alone. Anything else needs {@link #findPoints} first. */
  public final void select(int cell, int facet) {
    cells[0] = cell;
    cells[1] = space.mesh().neighbour(cell, facet);
    visit++;
    facetToPlace = facet;
  }

  /** Does nothing if they are found already. */
  public final void findPoints() {
    if (facetToPlace >= 0) {
      place(facetToPlace);
      facetToPlace = -1;
    }
  }

  /** Finds the points of the cells in hand. */
  abstract void place(int facet);

  /** Adds what a slot takes of each function to its row. */
  abstract void tabulate(Basis basis, Slot slot, double[] rows);

  /** The table of a slot. It stays valid from pair to pair. */
  public final Table table(Slot slot) {
    Basis basis = basis(space.field(slot).element());
    for (Table table : basis.tables) {
      if (table.slot.derivative() == slot.derivative() && table.slot.across() == slot.across()) {
        return table;
      }
    }
    Table table = new Table(basis, slot);
    basis.tables.add(table);
    return table;
  }

  private Basis basis(ReferenceElement element) {
    return bases.computeIfAbsent(element, Basis::new);
  }

  /**
   * Writes the unknowns of a slot's functions, from an offset on. Its field must live on both
   * cells.
   */
  public final void unknowns(Slot slot, int[] out, int offset) {
    Field field = space.field(slot);
    Basis basis = basis(field.element());
    basis.number();
    for (int which = 0; which < 2; which++) {
      int start = space.start(cells[which], field, slot.component());
      for (int i = 0; i < field.element().size(); i++) {
        out[offset + basis.numbers[which][i]] = space.cellUnknowns()[start + i];
      }
    }
  }

  /** A slot of a function of the space. It is zero where its field does not live on both cells. */
  final double[] evaluate(DiscreteFunction function, Slot slot) {
    double[] values = new double[width()];
    Field field = space.field(slot);
    if (space.livesOn(cells[0], field) && space.livesOn(cells[1], field)) {
      int[] unknowns = new int[functions(field.element())];
      unknowns(slot, unknowns, 0);
      double[] local = new double[unknowns.length];
      Arrays.setAll(local, i -> function.coefficients()[unknowns[i]]);
      kernels.combineRows(values, 1, local, table(slot).rows(), 0, local.length, values.length);
    }
    return values;
  }

  /** The directions of a slot's derivative: one along an axis, or none. */
  final List<double[]> directions(Slot slot) {
    List<double[]> directions = new ArrayList<>();
    if (slot.derivative().axis() >= 0) {
      directions.add(new double[dim]);
      directions.get(0)[slot.derivative().axis()] = 1;
    }
    return directions;
  }

  /** Adds a multiple of the rows of one cell's functions, each so long, from a column on. */
  final void add(
      double factor, double[] source, int length, int[] numbers, double[] rows, int column) {
    for (int i = 0; i < numbers.length; i++) {
      int start = numbers[i] * width() + column;
      for (int q = 0; q < length; q++) {
        rows[start + q] += factor * source[i * length + q];
      }
    }
  }

  @Override
  public final long visit() {
    return visit;
  }
}
