package org.cutsweep.core.internal.assembly;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cutsweep.core.internal.cut.CutWork;
import org.cutsweep.core.internal.cut.Recording;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.form.Integral.Load;
import org.cutsweep.core.internal.form.Integral.Product;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.space.CellPair;
import org.cutsweep.core.internal.space.RowPrograms;
import org.cutsweep.core.internal.space.Space;
import org.cutsweep.core.internal.sparse.ElementMatrix;

/**
 * Integrates the terms on patches or on ghost facets. The components that they couple make one
 * element. Elements that are multiples of one another share their work, as those of a ghost penalty
 * on two sides or on the components of a vector do.
 */
final class PairTerms {
  /** Takes the element of a pair, which belongs to the first of its cells. */
  interface Sink {
    void add(int cell, ElementMatrix matrix, int[] unknowns, int offset);
  }

  private final Space space;
  private final CellPair pair;
  private final Kernels kernels;
  private final Assembler.Goal goal;
  private final List<Element> elements = new ArrayList<>();

  /** The matrices over their scale, which other contrasts and penalties on the cut have too. */
  private final Recording<ElementMatrix> units;

  private double[] weights = new double[0];
  private double[] images = new double[0];

  /**
   * A matrix over its scale, for the pair in hand, and the last multiple of it that was asked for.
   */
  private static final class Shared {
    long visit = -1;
    ElementMatrix unit = new ElementMatrix(0);
    ElementMatrix multiple = unit;
    double scale;
  }

  /** Some components, with the terms that couple them. */
  private final class Element {
    final BoundIntegral integral;

    /** A slot of each component, by {@link Slot#unknowns}, and the row at which it starts. */
    final List<Slot> members;

    final Map<Integer, Integer> firstRows = new HashMap<>();
    final int[] unknowns;
    final List<Product> products = new ArrayList<>();
    final List<Load> loads = new ArrayList<>();
    final double scale;
    final boolean rowsSumToZero;
    final Shared shared;

    Element(BoundIntegral integral, List<Slot> members, Map<List<Object>, Shared> alike) {
      this.integral = integral;
      this.members = members;
      int size = 0;
      for (Slot member : members) {
        firstRows.put(member.unknowns(), size);
        size += functions(member);
      }
      unknowns = new int[size];
      BoundIntegral.blocks(integral.products(), goal).forEach(products::addAll);
      products.removeIf(product -> !firstRows.containsKey(product.test().unknowns()));
      loads.addAll(integral.loads());
      loads.removeIf(load -> !firstRows.containsKey(load.test().unknowns()));
      scale = products.isEmpty() ? 1 : products.get(0).scale();
      rowsSumToZero =
          products.stream()
              .noneMatch(product -> product.trial().isValue() || product.test().isValue());
      List<Object> signature = new ArrayList<>(List.of(size));
      for (Product p : products) {
        signature.addAll(
            List.of(
                first(p.test()),
                first(p.trial()),
                pair.table(p.test()),
                pair.table(p.trial()),
                integral.matrixFactors().identity(p.row()),
                p.scale() / scale));
      }
      shared = alike.computeIfAbsent(signature, key -> new Shared());
    }

    /** All that its matrix over its scale depends on, if the rows of its factors are geometric. */
    List<Object> overItsScale() {
      List<Object> parts = new ArrayList<>(members);
      for (Product p : products) {
        Object row = integral.matrixFactors().identity(p.row());
        parts.add(List.of(p.test(), p.trial(), row, p.scale() / scale));
      }
      return parts;
    }

    int first(Slot slot) {
      return firstRows.getOrDefault(slot.unknowns(), 0);
    }

    boolean livesOn(int cell, int other) {
      for (Slot member : members) {
        if (!space.livesOn(cell, space.field(member))
            || !space.livesOn(other, space.field(member))) {
          return false;
        }
      }
      return true;
    }
  }

  PairTerms(
      Setting setting,
      List<BoundIntegral> integrals,
      int ruleDegree,
      Assembler.Goal goal,
      CutWork work) {
    Place place = integrals.get(0).region().place();
    pair = CellPair.of(place, setting.space(), ruleDegree, setting.kernels());
    this.goal = goal;
    space = setting.space();
    kernels = setting.kernels();
    Map<List<Object>, Shared> alike = new HashMap<>();
    for (BoundIntegral integral : integrals) {
      for (List<Slot> members : coupled(integral)) {
        elements.add(new Element(integral, members, alike));
      }
    }
    List<Object> key = new ArrayList<>(List.of("pairs", space, place, ruleDegree, goal));
    elements.forEach(element -> key.add(element.overItsScale()));
    boolean isGeometric =
        elements.stream()
            .allMatch(
                element ->
                    element.products.isEmpty()
                        || element.integral.matrixFactors().hasGeometricRows());
    units =
        new Recording<>(
            isGeometric ? work : CutWork.UNSHARED,
            key,
            unit -> (long) Double.BYTES * unit.entries().length);
  }

  /** The components of a region's terms, in the groups that a product joins. */
  private static Collection<List<Slot>> coupled(BoundIntegral integral) {
    Map<Integer, Slot> slots = new TreeMap<>();
    integral.loads().forEach(load -> slots.put(load.test().unknowns(), load.test()));
    integral
        .products()
        .forEach(
            p -> List.of(p.test(), p.trial()).forEach(slot -> slots.put(slot.unknowns(), slot)));
    Map<Integer, Integer> groupOf = new HashMap<>();
    slots.keySet().forEach(id -> groupOf.put(id, id));
    for (Product product : integral.products()) {
      int kept = groupOf.getOrDefault(product.test().unknowns(), 0);
      int merged = groupOf.getOrDefault(product.trial().unknowns(), 0);
      groupOf.replaceAll((id, group) -> group == merged ? kept : group);
    }
    Map<Integer, List<Slot>> groups = new TreeMap<>();
    slots.forEach(
        (id, slot) ->
            groups
                .computeIfAbsent(groupOf.getOrDefault(id, id), key -> new ArrayList<>())
                .add(slot));
    return groups.values();
  }

  private int functions(Slot slot) {
    return CellPair.functions(space.field(slot).element());
  }

  /** Adds the terms of a cell with its later neighbours. */
  void add(int cell, Sink sink, double[] load) {
    for (int facet = 0; facet <= space.mesh().dim(); facet++) {
      int other = CellPair.partner(space, cell, facet);
      boolean selected = false;
      for (int i = 0; other >= 0 && i < elements.size(); i++) {
        Element element = elements.get(i);
        if (element.livesOn(cell, other)) {
          if (!selected) {
            pair.select(cell, facet);
            selected = true;
          }
          add(element, cell, sink, load);
        }
      }
    }
  }

  /** Call this after the last cell. */
  void end() {
    units.end();
  }

  private void findPoints() {
    pair.findPoints();
    weights = Rows.atLeast(weights, pair.width());
  }

  private void add(Element element, int cell, Sink sink, double[] load) {
    for (Slot member : element.members) {
      pair.unknowns(member, element.unknowns, element.first(member));
    }
    for (Load part : element.loads) {
      findPoints();
      int functions = functions(part.test());
      images = Rows.atLeast(images, functions);
      element.integral.loadFactors().writeWeighted(pair, part.scale(), part.row(), weights, 0);
      kernels.dotRows(images, functions, pair.table(part.test()).rows(), 0, weights, pair.width());
      for (int i = 0; i < functions; i++) {
        load[element.unknowns[element.first(part.test()) + i]] += images[i];
      }
    }
    if (element.products.isEmpty()) {
      return;
    }
    Shared shared = element.shared;
    boolean isNew = shared.visit != pair.visit();
    if (isNew) {
      shared.visit = pair.visit();
      shared.unit = units.next(() -> integrate(element));
    }
    if (isNew || shared.scale != element.scale) {
      shared.scale = element.scale;
      shared.multiple = shared.unit.times(element.scale);
    }
    sink.add(cell, shared.multiple, element.unknowns, 0);
  }

  private ElementMatrix integrate(Element element) {
    findPoints();
    ElementMatrix matrix = new ElementMatrix(element.unknowns.length);
    int width = pair.width();
    for (Product product : element.products) {
      int rows = functions(product.test());
      int columns = functions(product.trial());
      images = Rows.atLeast(images, columns * width);
      element
          .integral
          .matrixFactors()
          .writeWeighted(pair, product.scale() / element.scale, product.row(), weights, 0);
      kernels.run(
          RowPrograms.scaling(columns), images, pair.table(product.trial()).rows(), weights, width);
      int corner = element.first(product.test()) * matrix.width() + element.first(product.trial());
      double[] tests = pair.table(product.test()).rows();
      if (BoundIntegral.isMirrored(product, goal)) {
        kernels.addLowerProducts(
            matrix.entries(), corner, matrix.width(), tests, images, rows, width);
      } else {
        kernels.addProducts(
            matrix.entries(), corner, matrix.width(), tests, rows, images, columns, width);
      }
    }
    Assembler.complete(matrix, goal, element.rowsSumToZero);
    return matrix;
  }
}
