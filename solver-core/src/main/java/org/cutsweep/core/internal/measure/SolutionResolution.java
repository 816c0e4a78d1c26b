package org.cutsweep.core.internal.measure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.form.Rules;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.language.Constants;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.Places;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.space.Space;

/**
 * Looks for layers that the mesh does not resolve, in the computed solution alone. The cells around
 * a vertex agree on the gradient of a resolved field. In a layer they differ by as much as the
 * gradient itself, or else the solution gives up the value that the penalty asks for on the
 * interface. The scatter of a field is the root of
 *
 * <pre>(Σ w |g − ḡ|² + D) / (‖∇u‖² + D)</pre>
 *
 * over the corners of its cells, where g is the gradient, ḡ its mean at the vertex, w the corner's
 * share of the side's volume, and D a multiple of k²/h ‖miss of the given value‖². For a smooth
 * field it is one to two times the relative error of the gradient.
 */
public final class SolutionResolution {
  /** A change across a cell of less than this share of the solution's size may be round-off. */
  private static final double FLAT = 1e-6;

  /** A gradient below this share of what another field would drive may be that field's error. */
  private static final double DRIVEN = 0.02;

  /** The scatter that is worth a warning. */
  private static final double SCATTER = 0.4;

  /** The same for linear elements, whose gradient is coarse at best. */
  private static final double LINEAR_SCATTER = 0.6;

  /** The share of either from which the mapping is taken into account. */
  private static final double WORTH_A_LOOK = 0.8;

  private static final double FIRM_PENALTY = 100;

  /**
   * How far a field is from having one gradient at each vertex.
   *
   * @param excess the scatter, over that which its degree allows
   * @param place where it is farthest, in words
   */
  public record Scatter(String field, double excess, String place) {}

  /** The sums of the fields of one name. */
  private static final class Sums {
    double volume;
    double values;
    double gradients;
    double deviations;
    double roundOff;
    double worst;
    int worstVertex;
  }

  private final WeakForm form;
  private final Setting setting;
  private final Space space;
  private final SimplexMesh mesh;
  private final double[] coefficients;
  private final double size;
  private final int dim;

  /** For a solution whose largest value is about this size. */
  public SolutionResolution(WeakForm form, Setting setting, double[] coefficients, double size) {
    this.form = form;
    this.setting = setting;
    this.coefficients = coefficients;
    this.size = size;
    space = setting.space();
    mesh = space.mesh();
    dim = mesh.dim();
  }

  /** The field whose scatter is farthest beyond what its degree allows, if there is one. */
  public Optional<Scatter> findUnresolved() {
    if (size == 0) {
      return Optional.empty();
    }
    double miss = missOnInterface();
    // Leaving out the mapping adds a scatter of O(h), and most cases pass even so.
    return largestScatter(miss, false)
        .filter(scatter -> scatter.excess() > WORTH_A_LOOK)
        .flatMap(
            scatter ->
                space.element().degree() == 1 ? Optional.of(scatter) : largestScatter(miss, true))
        .filter(scatter -> scatter.excess() > 1);
  }

  /** Multipliers are not judged. The miss on the interface counts for the first field. */
  private Optional<Scatter> largestScatter(double firstMiss, boolean followsMapping) {
    Map<String, Sums> byName = new LinkedHashMap<>();
    for (Field field : space.fields()) {
      if (hasValuesAtVertices(field)) {
        add(field, byName.computeIfAbsent(field.name(), name -> new Sums()), followsMapping);
      }
    }
    Scatter largest = null;
    for (Map.Entry<String, Sums> entry : byName.entrySet()) {
      String name = entry.getKey();
      Sums own = entry.getValue();
      if (form.multipliers().contains(name)) {
        continue;
      }
      double miss = name.equals(space.fields().get(0).name()) ? firstMiss : 0;
      double total = own.gradients + miss + own.roundOff + drivenByOthers(name, byName);
      double allowed = form.fields(name).get(0).element().degree() == 1 ? LINEAR_SCATTER : SCATTER;
      double excess = Math.sqrt((own.deviations + miss) / total) / allowed;
      if (excess > (largest == null ? 0 : largest.excess())) {
        String place =
            miss > own.deviations
                ? "at the interface"
                : "near " + Places.format(mesh.position(own.worstVertex));
        largest = new Scatter(name, excess, place);
      }
    }
    return Optional.ofNullable(largest);
  }

  /** Without a stabilisation, a field on the interface means nothing off it. */
  private boolean hasValuesAtVertices(Field field) {
    return !field.isOnCutCellsOnly()
        || form.couplesNeighbours(field)
        || form.integrals().stream().anyMatch(terms -> terms.region().place() == Place.CUT_CELLS);
  }

  private double missOnInterface() {
    int k = space.fields().get(0).element().degree();
    Map<String, Double> miss =
        new Measurements(setting.withSolution(coefficients), Rules.of(dim, 1)).of(form.miss());
    // A method with a weak penalty means to miss by more.
    double penalty = setting.problem().constants()[Constants.FIRST_OF_METHOD];
    double weight = Math.min(penalty, FIRM_PENALTY) / 5 + 1;
    double sum = miss.values().stream().filter(Double::isFinite).mapToDouble(v -> v).sum();
    return weight * k * k * sum / size / size;
  }

  /** The flow of a drop at rest, say, is all error, and a small share of its pressure over α. */
  private double drivenByOthers(String name, Map<String, Sums> byName) {
    double squares = 0;
    for (Map.Entry<String, Sums> other : byName.entrySet()) {
      Sums sums = other.getValue();
      if (form.multipliers().contains(other.getKey())) {
        squares += sums.values / sums.volume / Math.pow(resistance(), 2);
      } else if (!other.getKey().equals(name)) {
        squares += sums.gradients / sums.volume;
      }
    }
    return DRIVEN * DRIVEN * squares * byName.getOrDefault(name, new Sums()).volume;
  }

  /** The smaller α, and what a constant reaction adds to it over the length of a cell. */
  private double resistance() {
    ProblemData problem = setting.problem();
    double least = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 2; side++) {
      if (problem.form().hasSide(side)) {
        String name = "reaction" + (side + 1);
        double reaction =
            problem.formulas().coefficients().contains(name)
                ? problem.coefficient(name).constant()
                : 0;
        double drag = reaction > 0 ? reaction * Math.pow(mesh.firstCellSize(), 2) : 0;
        least = Math.min(least, problem.typicalAlpha(side) + drag);
      }
    }
    return least;
  }

  private void add(Field field, Sums sums, boolean followsMapping) {
    // For each vertex: Σ w, Σ w |g|², and Σ w g.
    int stride = 2 + 3 * field.components();
    double[] atVertices = new double[Math.multiplyExact(mesh.vertices(), stride)];
    CutMesh cut = space.cut();
    CutCell pieces = new CutCell(cut);
    CornerGradients corners =
        new CornerGradients(setting, field, coefficients, 1 / size, followsMapping);
    double[] weights = new double[dim + 1];
    for (int cell : space.cells()) {
      if (field.isOnCutCellsOnly() ? !cut.isCut(cell) : !cut.isActive(cell, field.side())) {
        continue;
      }
      CellShape shape = mesh.shape(cell);
      boolean isPart = !field.isOnCutCellsOnly() && cut.isCut(cell);
      double volume = Math.abs(shape.determinant()) / (dim == 2 ? 2 : 6);
      if (isPart) {
        pieces.moveTo(cell);
        volume *= pieces.fraction(field.side());
        shareOut(volume, cell, field.side(), weights);
      }
      double evenShare = volume / (dim + 1);
      sums.volume += volume;
      sums.roundOff += volume * FLAT * FLAT / (shape.size() * shape.size());
      for (int component = 0; component < field.components(); component++) {
        corners.moveTo(cell, component);
        double squares = 0;
        for (int corner = 0; corner <= dim; corner++) {
          double weight = isPart ? weights[corner] : evenShare;
          int at = stride * mesh.joinedVertex(cell, corner);
          double x = corners.gradients[3 * corner];
          double y = corners.gradients[3 * corner + 1];
          double z = corners.gradients[3 * corner + 2];
          double square = weight * (x * x + y * y + z * z);
          atVertices[at] += component == 0 ? weight : 0;
          atVertices[at + 1] += square;
          atVertices[at + 2 + 3 * component] += weight * x;
          atVertices[at + 3 + 3 * component] += weight * y;
          atVertices[at + 4 + 3 * component] += weight * z;
          squares += square;
          sums.values += weight * corners.values[corner] * corners.values[corner];
        }
        // In a layer the corners overrate ‖∇u‖² by about the factor that the chords underrate it.
        sums.gradients += isPart ? squares : Math.sqrt(squares * volume * corners.squareOfChord);
      }
    }
    addVertices(atVertices, stride, sums);
  }

  /** Beyond the interface a sliver's polynomial can be anything, so only a side's corners count. */
  private void shareOut(double volume, int cell, int side, double[] weights) {
    int count = 0;
    for (int corner = 0; corner <= dim; corner++) {
      boolean counts = space.cut().sideOfVertex(mesh.vertex(cell, corner)) == side;
      weights[corner] = counts ? volume : 0;
      count += counts ? 1 : 0;
    }
    for (int corner = 0; corner <= dim; corner++) {
      weights[corner] /= count;
    }
  }

  private static void addVertices(double[] atVertices, int stride, Sums sums) {
    for (int at = 0; at < atVertices.length; at += stride) {
      if (atVertices[at] > 0) {
        double deviation = atVertices[at + 1];
        for (int i = at + 2; i < at + stride; i++) {
          deviation -= atVertices[i] / atVertices[at] * atVertices[i];
        }
        sums.deviations += Math.max(deviation, 0);
        if (deviation > sums.worst) {
          sums.worst = deviation;
          sums.worstVertex = at / stride;
        }
      }
    }
  }
}
