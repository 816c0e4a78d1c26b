package org.cutsweep.core.internal.stage;

import static org.cutsweep.core.internal.mesh.Places.format;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.cut.FieldRegions;
import org.cutsweep.core.internal.cut.LayerWidths;
import org.cutsweep.core.internal.cut.LevelSetFlaws;
import org.cutsweep.core.internal.cut.LevelSetFlaws.Flaw;
import org.cutsweep.core.internal.cut.ResolutionCheck;
import org.cutsweep.core.internal.cut.SeamCheck;
import org.cutsweep.core.internal.cut.ThinLayers;
import org.cutsweep.core.internal.cut.WallContacts;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.roughness.RoughData;

/**
 * Warns where a mesh does not suit an interface, and tells the causes apart, since each has its own
 * cure: the interface misses the mesh, the cells are too large for it or too thin for their length,
 * a gap is too narrow for them, or the level set has a flaw that no mesh resolves.
 */
final class MeshFitness {
  /** Trouble in a cell whose diameter is so many times its height is put down to that. */
  private static final double STRETCHED = 6;

  /**
   * The penalty below which Nitsche's method loses its stability on half a square, with a margin.
   */
  private static final double CRITICAL_PENALTY = 4;

  /** A flaw of the level set makes trouble within so many cell diameters. */
  private static final double FLAW_REACH = 1.5;

  /** Once so many troubled cells were all at flaws, the others are taken to be so too. */
  private static final int MOST_DIAGNOSES = 32;

  /** A warning with its words. */
  record Flag(Warning code, String text) {}

  /** What a case has been warned of already, and need not hear again. */
  record Known(Set<Warning> codes, boolean corner) {
    static Known to(Findings findings) {
      return new Known(
          findings.codes.clone(),
          findings.warnings.stream().anyMatch(text -> text.contains(RoughData.CORNER_ADVICE)));
    }
  }

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final Evaluator levelSet;
  private final Evaluator levelSetAndGradient;
  private final Known known;
  private final List<Flag> flags = new ArrayList<>();
  private final Set<LevelSetFlaws.Kind> namedFlaws = EnumSet.noneOf(LevelSetFlaws.Kind.class);
  private int flawsFound;

  private MeshFitness(CutMesh cut, Evaluator levelSet, Evaluator levelSetAndGradient, Known known) {
    this.levelSet = levelSet;
    this.cut = cut;
    this.levelSetAndGradient = levelSetAndGradient;
    this.known = known;
    mesh = cut.mesh();
  }

  /**
   * The warnings, in their order. The deformation must be the one that takes no notice of the outer
   * boundary.
   */
  static List<Flag> judge(
      CutMesh cut,
      Deformation free,
      ProblemData problem,
      FieldRegions fields,
      BoundaryFacets neumann,
      boolean isPlanar,
      Known known) {
    MeshFitness fitness =
        new MeshFitness(cut, problem.levelSet(), problem.levelSetAndGradient(), known);
    if (cut.cutCells().length == 0) {
      fitness.warn(
          Warning.NO_INTERFACE,
          "the interface cuts no cell: the level set is "
              + (cut.sideOfVertex(0) == 0 ? "negative" : "positive")
              + " at every vertex");
    }
    fitness.blame(free.limitedCells(), "the mapping had to be limited");
    fitness.blame(free.failedSearches(), "the mapping did not find the interface from every node");
    fitness.judgeResolution();
    fitness.judgeWalls(neumann);
    if (isPlanar) {
      fitness.judgeWidths(fields);
    }
    fitness.judgeSeam();
    fitness.judgeGaps(fields);
    return List.copyOf(fitness.flags);
  }

  private void blame(int[] cells, String trouble) {
    for (int cell : cells) {
      if (mesh.shape(cell).stretch() > STRETCHED) {
        warnStretched(cell, trouble);
      } else if (!isUnderResolved() && !isAtFlaw(cell)) {
        warnUnderResolved(trouble);
      }
    }
  }

  private void judgeResolution() {
    if (isUnderResolved()) {
      return;
    }
    new ResolutionCheck(cut, levelSetAndGradient, STRETCHED, this::isAtFlaw)
        .findMiss()
        .ifPresent(
            miss -> {
              if (miss.dueToStretch()) {
                warnStretched(
                    miss.cell(), "the interface bends away from its planar approximation");
              } else {
                warnUnderResolved("the mesh misses it near " + format(miss.point()));
              }
            });
  }

  /** Whether the level set is to blame for the trouble in a cell. If so, this warns of it. */
  private boolean isAtFlaw(int cell) {
    if (flawsFound == MOST_DIAGNOSES) {
      return true;
    }
    Optional<Flaw> flaw =
        new LevelSetFlaws(mesh.dim(), levelSetAndGradient)
            .near(mesh.centre(cell), FLAW_REACH * mesh.shape(cell).diameter());
    if (flaw.isEmpty()) {
      return false;
    }
    if (namedFlaws.add(flaw.get().kind())) {
      warnOf(flaw.get());
    }
    // A shape that lies between the vertices needs a finer mesh, whatever its corners.
    boolean explains = flaw.get().kind() != LevelSetFlaws.Kind.CORNER || touchesCutCell(cell);
    flawsFound += explains ? 1 : 0;
    return explains;
  }

  private boolean touchesCutCell(int cell) {
    boolean touches = false;
    for (int corner = 0; corner <= mesh.dim(); corner++) {
      touches |= cut.touchesCutCell(mesh.vertex(cell, corner));
    }
    return touches;
  }

  private void warnOf(Flaw flaw) {
    String place = format(flaw.point());
    switch (flaw.kind()) {
      case CORNER -> {
        // The search for rough data finds most corners first.
        if (!known.corner) {
          warn(
              Warning.ROUGH_DATA,
              "the interface has a corner or crosses itself near "
                  + place
                  + RoughData.CORNER_ADVICE);
        }
      }
      case VANISHING_GRADIENT ->
          warn(
              Warning.ROUGH_DATA,
              ("the gradient of level_set vanishes on the interface near " + place)
                  + ", which no finer mesh cures; give it a simple zero, as x^2 + y^2 - 1 has and"
                  + " its square or cube has not");
    }
  }

  private void judgeWalls(BoundaryFacets neumann) {
    if (!isUnderResolved()) {
      new WallContacts(cut, levelSet, neumann)
          .findMissed()
          .ifPresent(
              point ->
                  warnUnderResolved(
                      "its contact with the outer boundary near "
                          + format(point)
                          + " lies between the vertices or holds only one"));
    }
  }

  private void judgeWidths(FieldRegions fields) {
    if (!isUnderResolved() && flawsFound == 0 && (fields.side1() || fields.side2())) {
      new LayerWidths(cut, fields, levelSet, levelSetAndGradient)
          .findMisjudged()
          .ifPresent(
              point ->
                  warnUnderResolved(
                      "without the mapping, the thin layer near "
                          + format(point)
                          + " gets the wrong width"));
    }
  }

  private void judgeSeam() {
    if (mesh.isPeriodic()) {
      new SeamCheck(cut)
          .findKink(levelSetAndGradient)
          .ifPresent(
              point ->
                  warn(
                      Warning.ROUGH_DATA,
                      "level_set has a kink where the interface crosses the periodic walls near "
                          + format(point)
                          + ", which lowers the order; make its gradient periodic too"));
    }
  }

  private void judgeGaps(FieldRegions fields) {
    new ThinLayers(cut, fields)
        .findSharedVertex()
        .ifPresent(
            vertex -> {
              int banks = 1 - cut.sideOfVertex(vertex);
              warn(
                  Warning.THIN_LAYER,
                  (fields.onSide(banks)
                          ? "two banks of side " + (banks + 1)
                          : "two sheets of the interface")
                      + " share unknowns across the gap near "
                      + format(mesh.position(vertex))
                      + ", so the solution leaks through it");
            });
  }

  /** The penalty is divided by the cell's size h_T, but stability asks for its height. */
  static void judgePenalty(CutMesh cut, double penalty, Findings findings) {
    SimplexMesh mesh = cut.mesh();
    for (int cell : cut.cutCells()) {
      CellShape shape = mesh.shape(cell);
      double needed = CRITICAL_PENALTY * shape.size() / (Math.sqrt(2) * shape.height());
      if (needed > penalty
          && shape.stretch() > STRETCHED
          && !findings.codes.contains(Warning.STRETCHED_CELLS)) {
        findings.warn(
            Warning.STRETCHED_CELLS, stretched(mesh, cell, "the penalty may be too small"));
      }
    }
  }

  private boolean isUnderResolved() {
    return hasWarned(Warning.UNDER_RESOLVED);
  }

  private boolean hasWarned(Warning code) {
    return known.codes.contains(code) || flags.stream().anyMatch(flag -> flag.code == code);
  }

  private void warn(Warning code, String text) {
    flags.add(new Flag(code, text));
  }

  private void warnUnderResolved(String sign) {
    warn(Warning.UNDER_RESOLVED, "the interface is under-resolved: " + sign);
  }

  private void warnStretched(int cell, String trouble) {
    if (!hasWarned(Warning.STRETCHED_CELLS)) {
      warn(Warning.STRETCHED_CELLS, stretched(mesh, cell, trouble));
    }
  }

  private static String stretched(SimplexMesh mesh, int cell, String trouble) {
    return String.format(
        Locale.ROOT,
        "%s, because cells are stretched: one at %s is %.0f times as long as it is thick",
        trouble,
        format(mesh.position(mesh.vertex(cell, 0))),
        mesh.shape(cell).stretch());
  }
}
