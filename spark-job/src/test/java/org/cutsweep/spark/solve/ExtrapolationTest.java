package org.cutsweep.spark.solve;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;

/** Over many cuts, a limit that is given is nearer the truth than the finest value. */
class ExtrapolationTest {
  private static final int CUTS = Integer.getInteger("cutsweep.cuts", 10);

  /** A series, and the closed forms of its measures. */
  private record Known(String study, Map<String, Double> truths) {}

  private static final String DISC = "equation=domain shape=circle divisions=8 level=0..2 ";
  private static final String BAR =
      "f1=1 measures.centre=at(u,0,0) measures.total=integral(side1,u)"
          + " measures.outflow=-integral(interface,dot(grad(u),n)) ";
  private static final Map<String, Double> TORSION =
      Map.of("energy", PI / 8, "centre", 0.25, "total", PI / 8, "outflow", PI);

  /** The square of the first zero of the Bessel function J₀. */
  private static final double LOWEST_MODE = 5.783185962946785;

  private static final List<Known> PROBLEMS =
      List.of(
          new Known(DISC + BAR + "k=1,2,3", TORSION),
          new Known("equation=domain shape=circle divisions=10,18,40 " + BAR + "k=1,2", TORSION),
          new Known(DISC + "eigenvalues=1 k=1,2", Map.of("eigenvalue_1", LOWEST_MODE)),
          // The harmonic polynomial of degree n has the energy n π on the unit disc.
          new Known(DISC + "u1=x^5-10*x^3*y^2+5*x*y^4 k=1,2", Map.of("energy", 5 * PI)),
          new Known(
              "equation=surface shape=circle level=0..2 f1=x k=1,2,3", Map.of("energy", PI / 2)),
          new Known(
              "equation=surface shape=sphere level=0..2 divisions=5 f1=x k=1",
              Map.of("energy", 4 * PI / 9)));

  @Test
  void nineLimitsOfTenImproveAndManySeriesHaveOne() {
    CaseSolver solver = new CaseSolver(hash -> new byte[0], 1 << 26);
    int series = 0;
    int given = 0;
    int better = 0;
    for (Known known : PROBLEMS) {
      String cuts = " sample.shift_x=0..0.3 sample.shift_y=0..0.3 sample.count=" + CUTS;
      Stream<CaseRow> solved =
          Study.load(null, List.of((known.study + cuts).split(" ", -1)))
              .cases()
              .map(c -> solver.solve(c, () -> false, 1L << 30));
      for (CaseRow row : Orders.addTo(solved.toList())) {
        for (Map.Entry<String, Double> truth : known.truths.entrySet()) {
          Quantity measure = Quantity.of(truth.getKey(), false);
          series += row.get(measure.orderName().orElseThrow()) == null ? 0 : 1;
          if (row.get(measure.limitName().orElseThrow()) instanceof Double limit) {
            given++;
            double before = Math.abs(measure.in(row::get) - truth.getValue());
            better += Math.abs(limit - truth.getValue()) < before ? 1 : 0;
          }
        }
      }
    }
    assertThat(3 * given).as("%d of %d series have a limit", given, series).isGreaterThan(series);
    assertThat(10 * better)
        .as("%d of %d limits improve", better, given)
        .isGreaterThanOrEqualTo(9 * given);
  }
}
