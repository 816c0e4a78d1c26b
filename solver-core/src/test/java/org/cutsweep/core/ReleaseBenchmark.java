package org.cutsweep.core;

import static org.cutsweep.core.SolverBenchmark.code;
import static org.cutsweep.core.SolverBenchmark.header;
import static org.cutsweep.core.SolverBenchmark.ms;
import static org.cutsweep.core.SolverBenchmark.row;
import static org.cutsweep.core.SolverBenchmark.two;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Times the later cases of a sweep in this build and in the last release, in turn. */
final class ReleaseBenchmark {
  private static final List<String> OTHER_EQUATIONS =
      List.of(
          "equation=domain shape=circle k=2 level=3 penalty=100",
          "equation=domain shape=circle k=4 level=2 penalty=100",
          "equation=domain shape=sphere dim=3 k=2 level=1 penalty=100",
          "equation=surface shape=circle k=4 level=3",
          "equation=surface shape=sphere dim=3 k=2 level=2",
          "equation=stokes shape=circle k=2 level=2 penalty=100",
          "equation=stokes shape=circle k=3 level=2 penalty=100",
          "equation=stokes shape=sphere dim=3 k=2 level=0 penalty=100");

  /** The last release lacks these, and solves its fictitious domain problem beside them. */
  private static final List<String> NEW_EQUATIONS =
      List.of(
          "equation=convection shape=circle k=2 level=3",
          "equation=convection shape=sphere dim=3 k=2 level=1",
          "equation=elasticity shape=circle k=2 level=3",
          "equation=elasticity shape=sphere dim=3 k=2 level=1");

  private ReleaseBenchmark() {}

  static void run(String releaseClasses) throws IOException {
    try (SweepTimer old = new SweepTimer(releaseClasses);
        SweepTimer current = new SweepTimer("")) {
      for (int round = 0; round < 3; round++) {
        for (String text : SolverBenchmark.WARM_UP) {
          inTurns(text, old, current, 1.5);
        }
      }
      header("Case", "Last release, ms", "This build, ms", "Gain");
      for (List<String> group : List.of(SolverBenchmark.TWELVE, OTHER_EQUATIONS, NEW_EQUATIONS)) {
        double meanGain = 1;
        for (String text : group) {
          double[] times = inTurns(text, old, current, 4);
          row(code(text), ms(times[0]), ms(times[1]), two(times[0] / times[1]));
          meanGain *= Math.pow(times[0] / times[1], 1.0 / group.size());
        }
        row("Geometric mean of these " + group.size(), "", "", two(meanGain));
      }
    }
  }

  /** The lower quartile of each build's seconds, because a shared host slows in bursts. */
  private static double[] inTurns(String text, SweepTimer old, SweepTimer current, double seconds)
      throws IOException {
    old.first(new BenchmarkCase(text.replaceFirst("convection|elasticity", "domain penalty=100")));
    current.first(new BenchmarkCase(text));
    List<Double> before = new ArrayList<>();
    List<Double> now = new ArrayList<>();
    long end = System.nanoTime() + (long) (seconds * 1e9);
    while (now.size() < 3 || System.nanoTime() < end) {
      before.add(old.next());
      now.add(current.next());
    }
    return new double[] {lowerQuartile(before), lowerQuartile(now)};
  }

  private static double lowerQuartile(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 4);
  }
}
