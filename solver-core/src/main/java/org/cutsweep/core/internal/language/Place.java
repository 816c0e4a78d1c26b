package org.cutsweep.core.internal.language;

import java.util.List;
import java.util.Locale;

/** Where an expression is evaluated. It decides which names have a meaning. */
public enum Place {
  /** A mapped side. */
  SIDE("a side"),
  /** Γ_h. */
  INTERFACE("the interface"),
  /** The cut cells, each as a whole. */
  CUT_CELLS("cut_cells"),
  /** Both whole cells at each facet of a cut cell. */
  PATCHES("patches"),
  /** Those facets themselves, whole and straight. */
  GHOST_FACETS("ghost_facets"),
  /** A side's part of all walls, or of one with a name. */
  WALLS("walls"),
  /** Its part of the walls that {@code neumann} names. */
  NEUMANN_WALLS("neumann_walls"),
  /** Its part of the other walls. */
  DIRICHLET_WALLS("dirichlet_walls"),
  /** The lines, or in 2D the points, in which Γ_h meets the walls. */
  RIM("the rim"),
  /** The one point of {@code at}. */
  POINT("a point"),
  /** Points without a cell, at which a known function is interpolated. */
  NODES("the nodes of a wall"),
  /** No point: a measure outside its integrals. */
  NUMBER("no region");

  /** The regions as a form writes them. */
  static final List<String> REGIONS =
      List.of(
          "side1",
          "side2",
          "sides",
          "interface",
          "cut_cells",
          "patches",
          "ghost_facets",
          "walls",
          "neumann_walls",
          "dirichlet_walls",
          "rim");

  private final String words;

  Place(String words) {
    this.words = words;
  }

  static Place of(String region) {
    return region.startsWith("side") ? SIDE : valueOf(region.toUpperCase(Locale.ROOT));
  }

  /** Whether it is a part of the outer boundary. */
  public boolean isWall() {
    return this == WALLS || this == NEUMANN_WALLS || this == DIRICHLET_WALLS;
  }

  /** Whether it joins two cells. */
  public boolean isPair() {
    return this == PATCHES || this == GHOST_FACETS;
  }

  /** Whether the fields of both sides, and those of the interface, are there. */
  public boolean hasBothSides() {
    return this == INTERFACE || this == CUT_CELLS || this == RIM || this == POINT;
  }

  /** What messages call it. */
  public String words() {
    return words;
  }
}
