package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.form.ConstantMode;
import org.cutsweep.core.internal.form.Walls;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.mesh.Places;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.space.Facets;
import org.cutsweep.core.internal.space.Field;

/**
 * Checks that something fixes the constant in each field, which diffusion and given fluxes leave
 * free. Each connected part of a field's cells needs an anchor: a given value, or a term that a
 * constant does not satisfy. A field that is one part, and has none, may have a gauge instead.
 */
public final class Anchors {
  /** A part with less than this share of a cell is a speck. */
  private static final double SPECK = 0.01;

  /**
   * What holds the constants.
   *
   * @param gauged the fields whose gauge does
   * @param floating the scalar fields that have no given value on any wall
   * @param speck the place of a tiny part that only a reaction holds. The error of the fluxes
   *     through its border is divided by its measure, so its constant can be far off
   * @param isCertain whether nothing else can be free, such as a rotation
   */
  public record Hold(
      Set<String> gauged, Set<String> floating, Optional<String> speck, boolean isCertain) {}

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final WeakForm form;
  private final Walls walls;
  private final Set<String> gauged = new HashSet<>();
  private final Set<String> floating = new HashSet<>();
  private Optional<String> speck = Optional.empty();
  private boolean isCertain = true;

  private Anchors(CutMesh cut, WeakForm form, Walls walls) {
    this.cut = cut;
    this.form = form;
    this.walls = walls;
    mesh = cut.mesh();
  }

  /**
   * Finds what holds each constant.
   *
   * @throws BadDataException if a field has no cell, or a constant is free and has no gauge
   */
  public static Hold find(CutMesh cut, WeakForm form, Walls walls) {
    Anchors anchors = new Anchors(cut, form, walls);
    for (Field field : form.fields()) {
      List<Field> owners = form.fields(field.name());
      if (field.equals(owners.get(0))) {
        anchors.examine(owners);
      }
    }
    return new Hold(anchors.gauged, anchors.floating, anchors.speck, anchors.isCertain);
  }

  /**
   * Whether the constant test function gives an equation of the data alone, whatever the solution.
   */
  public static boolean constantTestsOnlyData(
      CutMesh cut, WeakForm form, Walls walls, String name) {
    List<Field> owners = form.fields(name);
    ConstantMode mode = form.constantMode(owners, 0, Slot.Role.TEST);
    Anchors anchors = new Anchors(cut, form, walls);
    return !mode.isHeldInBulk()
        && !mode.isHeldOnInterface()
        && anchors.heldAtWalls(owners, mode, new Parts(cut, owners)).isEmpty();
  }

  /** Whether a field reaches a wall on which its value is given. */
  public static boolean hasWallValue(CutMesh cut, WeakForm form, Walls walls, Field field) {
    BitSet cells = new BitSet();
    Facets.onBoundary(
        cut.mesh(),
        (cell, facet) -> {
          if (Facets.reaches(cut, field.side(), cell, facet)
              && !walls.neumann().contains(cell, facet)) {
            cells.set(cell);
          }
        });
    return form.wallValues().containsKey(field) && !cells.isEmpty();
  }

  private void examine(List<Field> owners) {
    Field first = owners.get(0);
    if (owners.size() == 1
        && cut.cutCells().length == 0
        && (first.isOnCutCellsOnly() || cut.sideOfVertex(0) != first.side())) {
      String cause =
          first.isOnCutCellsOnly()
              ? "the surface is empty: the level set changes sign in no cell of the mesh"
              : "the domain is empty: the level set is "
                  + (first.side() == 0 ? "negative" : "positive")
                  + " at no vertex of the mesh";
      throw new BadDataException(
          "level_set", cause + "; check the shape, the shifts and the box, or refine the mesh");
    }
    for (int component = 0; component < first.components(); component++) {
      boolean joined =
          owners.size() == 1
              || form.constantMode(List.of(first), component, Slot.Role.TRIAL).isHeldOnInterface();
      for (List<Field> group :
          joined ? List.of(owners) : List.of(owners.subList(0, 1), owners.subList(1, 2))) {
        examine(group, form.constantMode(group, component, Slot.Role.TRIAL), joined);
      }
    }
  }

  private void examine(List<Field> owners, ConstantMode mode, boolean isWhole) {
    Field first = owners.get(0);
    boolean isMultiplier = form.multipliers().contains(first.name());
    boolean byInterface = mode.isHeldOnInterface() && !first.isOnCutCellsOnly();
    boolean byReaction = first.isOnCutCellsOnly() ? mode.isHeldOnInterface() : mode.isHeldInBulk();
    boolean isWalledIn =
        form.wallValues().containsKey(first) && walls.neumann().isEmpty() && !mesh.isPeriodic();
    boolean isAlone = first.components() == 1 && form.fields().size() == owners.size();
    if (isWalledIn && (owners.size() == 2 || byInterface)) {
      isCertain &= isAlone || form.penalisesEveryComponent();
      floating.addAll(
          owners.size() == 1
                  && first.components() == 1
                  && !form.penalisesEveryComponent()
                  && !reachesWall(first)
              ? Set.of(first.name())
              : Set.of());
      return;
    }
    Parts parts = new Parts(cut, owners);
    BitSet held = heldAtWalls(owners, mode, parts);
    if (held.isEmpty() && first.components() == 1 && isWhole && !isMultiplier) {
      floating.add(first.name());
    }
    for (int cell : byInterface ? cut.cutCells() : new int[0]) {
      held.set(parts.of(cell));
    }
    int[] loose = Arrays.stream(parts.cells()).filter(cell -> !held.get(parts.of(cell))).toArray();
    isCertain &=
        isMultiplier || (isAlone && (loose.length == 0 || !byReaction || form.hasConstantBulk()));
    if (loose.length == 0 || byReaction) {
      speck =
          speck.or(
              () ->
                  owners.size() == 1 && !isMultiplier
                      ? findSpeck(first, parts, loose)
                      : Optional.empty());
    } else if (isWhole && held.isEmpty() && form.hasGauge(first.name()) && parts.areOne()) {
      gauged.add(first.name());
    } else {
      throw refusal(first, isMultiplier, loose[0]);
    }
  }

  private BadDataException refusal(Field field, boolean isMultiplier, int cell) {
    String remedy =
        isMultiplier
            ? "open this part by a wall in neumann, or give the form a gauge"
            : form.hasGauge(field.name())
                ? "a gauge fixes only one constant, so give this part a reaction, or a value on the interface or on a wall"
                : "give a value on the interface or on a wall that is not in neumann or periodic, or a reaction or a gauge";
    return new BadDataException(
        isMultiplier || !form.hasGauge(field.name()) ? "neumann" : "reaction1",
        ("nothing fixes the constant "
                + (field.components() > 1 ? "translation of " : "in ")
                + field.name())
            + (" near " + Places.format(mesh.centre(cell)) + ": " + remedy));
  }

  private boolean reachesWall(Field field) {
    return Arrays.stream(mesh.boundaryCells()).anyMatch(cell -> cut.isActive(cell, field.side()));
  }

  private BitSet heldAtWalls(List<Field> owners, ConstantMode mode, Parts parts) {
    BitSet held = new BitSet();
    for (Field field : owners.get(0).isOnCutCellsOnly() ? List.<Field>of() : owners) {
      Facets.onBoundary(
          mesh,
          (cell, facet) -> {
            if (Facets.reaches(cut, field.side(), cell, facet)
                && !held.get(parts.of(cell))
                && mode.isHeldAt(field.index(), walls, cell, facet)) {
              held.set(parts.of(cell));
            }
          });
    }
    return held;
  }

  private Optional<String> findSpeck(Field field, Parts parts, int[] loose) {
    Map<Integer, Double> shares = new HashMap<>();
    CutCell pieces = new CutCell(cut);
    for (int cell : loose) {
      if (shares.getOrDefault(parts.of(cell), 0.0) <= SPECK) {
        pieces.moveTo(cell);
        shares.merge(
            parts.of(cell),
            field.isOnCutCellsOnly() ? interfaceShare(pieces) : pieces.fraction(field.side()),
            Double::sum);
      }
    }
    return shares.values().stream().allMatch(share -> share > SPECK)
        ? Optional.empty()
        : Arrays.stream(loose)
            .filter(cell -> shares.getOrDefault(parts.of(cell), 0.0) <= SPECK)
            .mapToObj(cell -> Places.format(mesh.centre(cell)))
            .findFirst();
  }

  /** About one where the interface is as large as a facet. */
  private double interfaceShare(CutCell pieces) {
    Points points = pieces.onInterface(Quadrature.rule(mesh.dim() - 1, 1));
    return Arrays.stream(points.weights(), 0, points.count()).sum();
  }
}
