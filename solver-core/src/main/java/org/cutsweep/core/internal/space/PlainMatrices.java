package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.RowProgram;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.formula.Loops;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.jspecify.annotations.Nullable;

/**
 * One block of the matrices of a batch of plain cells, where the factors vary. Vectors run across
 * cells, which at a low degree is several times faster than one cell at a time.
 *
 * <p>A derivative by λ_v has the coefficients D_v u in the basis b of degree k − 1, and ∇λ_v is
 * constant on a plain cell. So ∫ f ∂ᵢu ∂ⱼv has the matrix Σ_vw (∂ᵢλ_v ∂ⱼλ_w) D_vᵀ M D_w, with M = ∫
 * f b bᵀ. A value has the full basis, D = I and the slope 1 instead.
 */
public final class PlainMatrices {
  /** With more functions, the tables of pairs outgrow the cache. */
  public static final int MOST_FUNCTIONS = 21;

  private static final Map<List<Object>, Tables> TABLES = new ConcurrentHashMap<>();

  /** scale · row · test · trial, where the row is one of those that {@link #integrate} is given. */
  public record Summand(Slot test, Slot trial, double scale, int row) {}

  /** The summands with the same row, and the same choice of value or derivative in each slot. */
  private record Group(int row, Tables tables, RowProgram metric) {}

  /** The value or the derivatives of an element's functions, as sums over a basis. */
  private static final class Factor {
    final int size;
    final int basisSize;
    final int directions;
    final double[] basis;
    final double @Nullable [] differences;

    Factor(ReferenceElement element, boolean isDerivative, Points rule, Kernels kernels) {
      RuleTables tables = RuleTables.of(element, rule, kernels);
      size = element.size();
      basisSize = isDerivative ? element.bernstein().derivativeSize() : size;
      directions = isDerivative ? element.dim() : 1;
      basis = isDerivative ? tables.lowerBasis : tables.basis;
      differences = isDerivative ? tables.differences : null;
    }

    /** The share of row direction · basisSize + a in a function. */
    double share(int row, int function) {
      return differences != null ? differences[row * size + function] : row == function ? 1 : 0;
    }

    int[] rowsOf(int function) {
      return IntStream.range(0, directions * basisSize)
          .filter(row -> share(row, function) != 0)
          .toArray();
    }
  }

  /**
   * The weighted products of two bases, and the program that makes the block of their integrals.
   */
  private static final class Tables {
    final int pairs;
    final double[] products;
    final RowProgram block;

    Tables(Factor test, Factor trial, boolean sameBasis, boolean lowerOnly, Points rule) {
      IntBinaryOperator pair =
          (a, b) ->
              sameBasis
                  ? Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b)
                  : a * trial.basisSize + b;
      pairs = pair.applyAsInt(test.basisSize - 1, trial.basisSize - 1) + 1;
      products = new double[pairs * rule.count()];
      for (int i = 0; i < test.basisSize * trial.basisSize; i++) {
        int a = i / trial.basisSize;
        int b = i % trial.basisSize;
        for (int q = 0; q < rule.count(); q++) {
          products[pair.applyAsInt(a, b) * rule.count() + q] =
              rule.weights()[q]
                  * (test.basis[q * test.basisSize + a] * trial.basis[q * trial.basisSize + b]);
        }
      }
      RowProgram.Builder program = new RowProgram.Builder();
      for (int i = 0, entry = 0; i < test.size; i++) {
        for (int j = 0; j < (lowerOnly ? i + 1 : trial.size); j++) {
          for (int left : test.rowsOf(i)) {
            for (int right : trial.rowsOf(j)) {
              program.add(
                  test.share(left, i) * trial.share(right, j),
                  left / test.basisSize * trial.directions + right / trial.basisSize,
                  pair.applyAsInt(left % test.basisSize, right % trial.basisSize));
            }
          }
          program.store(entry++);
        }
      }
      block = program.build();
    }
  }

  private final PlainBatch batch;
  private final Kernels kernels;
  private final int dim;
  private final int rows;
  private final int columns;
  private final boolean lowerOnly;
  private final List<Group> groups = new ArrayList<>();
  private final double[] metric;
  private final double[] mass;
  private final double[] addend;
  private final double[] sum;

  /**
   * For summands on the same unknowns, of elements with at most {@link #MOST_FUNCTIONS} functions.
   */
  public PlainMatrices(
      Space space, PlainBatch batch, List<Summand> summands, boolean lowerOnly, Kernels kernels) {
    this.batch = batch;
    this.kernels = kernels;
    this.lowerOnly = lowerOnly;
    dim = space.mesh().dim();
    ReferenceElement test = space.field(summands.get(0).test()).element();
    ReferenceElement trial = space.field(summands.get(0).trial()).element();
    rows = test.size();
    columns = trial.size();
    Map<Integer, List<Summand>> alike = new TreeMap<>();
    for (Summand summand : summands) {
      int key =
          4 * summand.row()
              + (summand.test().isValue() ? 0 : 2)
              + (summand.trial().isValue() ? 0 : 1);
      alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(summand);
    }
    for (List<Summand> own : alike.values()) {
      groups.add(new Group(own.get(0).row(), tables(test, trial, own.get(0)), metricProgram(own)));
    }
    metric = new double[dim * dim * batch.lanes()];
    mass = new double[rows * columns * batch.lanes()];
    addend = new double[groups.size() > 1 ? mass.length : 0];
    sum = new double[mass.length];
  }

  private Tables tables(ReferenceElement test, ReferenceElement trial, Summand kind) {
    boolean ofTest = !kind.test().isValue();
    boolean ofTrial = !kind.trial().isValue();
    Points rule = batch.rule();
    return TABLES.computeIfAbsent(
        List.of(test, ofTest, trial, ofTrial, lowerOnly, rule),
        key ->
            new Tables(
                new Factor(test, ofTest, rule, kernels),
                new Factor(trial, ofTrial, rule, kernels),
                test.equals(trial) && ofTest == ofTrial,
                lowerOnly,
                rule));
  }

  /** Σ scale ∂ᵢλ_v ∂ⱼλ_w for each v and w. */
  private RowProgram metricProgram(List<Summand> summands) {
    int left = summands.get(0).test().isValue() ? 1 : dim;
    int right = summands.get(0).trial().isValue() ? 1 : dim;
    RowProgram.Builder program = new RowProgram.Builder();
    for (int i = 0; i < left * right; i++) {
      for (Summand summand : summands) {
        program.add(
            summand.scale(),
            slopeRow(summand.test(), i / right),
            slopeRow(summand.trial(), i % right));
      }
      program.store(i);
    }
    return program.build();
  }

  private int slopeRow(Slot slot, int direction) {
    return slot.isValue() ? 0 : (direction + 1) * dim + slot.derivative().axis();
  }

  /** Integrates over the batch's cells, given the varying factors at its points. */
  public void integrate(double[][] factors) {
    int lanes = batch.lanes();
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      kernels.combineRows(
          mass,
          group.tables.pairs,
          group.tables.products,
          factors[group.row],
          0,
          batch.rule().count(),
          lanes);
      kernels.run(group.metric, metric, batch.hatGradients(), batch.hatGradients(), lanes);
      kernels.run(group.tables.block, g == 0 ? sum : addend, metric, mass, lanes);
      if (g > 0) {
        Loops.linearPlusLinear(
            1,
            sum,
            1,
            addend,
            0,
            sum,
            (lowerOnly ? rows * (rows + 1) / 2 : rows * columns) * lanes);
      }
    }
  }

  /** Adds the block of one cell of the batch to its matrix, from a row and a column on. */
  public void addTo(ElementMatrix matrix, int row, int column, int lane) {
    double[] entries = matrix.entries();
    double volume = batch.volumes()[lane];
    int lanes = batch.lanes();
    for (int i = 0, at = lane; i < rows; i++) {
      int start = (row + i) * matrix.width() + column;
      for (int j = 0, end = lowerOnly ? i + 1 : columns; j < end; j++, at += lanes) {
        entries[start + j] += volume * sum[at];
      }
    }
  }
}
