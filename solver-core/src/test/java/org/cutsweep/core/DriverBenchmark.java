package org.cutsweep.core;

import static org.cutsweep.core.SolverBenchmark.code;
import static org.cutsweep.core.SolverBenchmark.header;
import static org.cutsweep.core.SolverBenchmark.median;
import static org.cutsweep.core.SolverBenchmark.ms;
import static org.cutsweep.core.SolverBenchmark.row;
import static org.cutsweep.core.SolverBenchmark.two;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Times the LU and the time steps beside their steady, symmetric twins, by the thread's own clock.
 */
final class DriverBenchmark {
  private static final List<String> SIZES =
      List.of("k=2 level=3", "k=4 level=2", "dim=3 k=2 level=1");

  private DriverBenchmark() {}

  /** The first round warms up. */
  static void run() {
    for (int round = 0; round < 2; round++) {
      int turns = round == 0 ? 1 : 3;
      header(
          "Size" + (round == 0 ? ", cold" : ""),
          "Equation",
          "Steady, ms",
          "LU",
          "Moving step",
          "Fixed step",
          "Moving, plan / measured");
      for (String size : SIZES) {
        for (String equation : List.of("domain", "interface")) {
          compare(size, equation, turns);
        }
      }
    }
  }

  private static void compare(String size, String equation, int turns) {
    String common = size + " ghost_penalty=0.1 equation=";
    String known = equation.equals("domain") ? "" : " jumps=exact u2=exp(x*y/2-T)";
    String steady =
        (common
                + equation
                + " level_set=(x-sin(2*S)/3)^2+y^2-0.7"
                + (size.contains("dim=3") ? "+z^2" : ""))
            + (" u1=sin(x+T)*cos(y-2*T)" + known);
    String still = steady.replace("S", "0").replace("T", "0.1");
    // Eight steps, in each of which the interface moves a third of a cell at most.
    int level = size.charAt(size.length() - 1) - '0';
    String inTime = " steps=" + (8 >> level) + " end_time=" + 1.0 / (1 << level);
    String fixed = steady.replace("S", "0").replace("T", "t");
    BenchmarkCase moving = new BenchmarkCase(steady.replace("S", "t").replace("T", "t") + inTime);
    List<BenchmarkCase> cases =
        List.of(
            new BenchmarkCase(still),
            new BenchmarkCase(
                equation.equals("domain")
                    ? still + " equation=nonsymmetric"
                    : still + " linear_solver=lu"),
            moving,
            new BenchmarkCase(fixed + inTime),
            new BenchmarkCase(fixed + inTime + " steps=" + (16 >> level)));
    Mesh mesh = moving.mesh();
    seconds(cases.get(0), 0, mesh);
    List<double[]> times = new ArrayList<>();
    for (int turn = 1; turn <= turns; turn++) {
      int cut = turn;
      times.add(cases.stream().mapToDouble(c -> seconds(c, cut, mesh)).toArray());
    }
    row(
        code(size),
        code(equation),
        ms(median(times, t -> t[0])),
        two(median(times, t -> t[1] / t[0])),
        two(median(times, t -> t[2] / 8 / t[0])),
        two(median(times, t -> (t[4] - t[3]) / 8 / t[0])),
        two(moving.estimate().seconds() / median(times, t -> t[2])));
  }

  private static double seconds(BenchmarkCase c, int cut, Mesh mesh) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    c.solve(cut, mesh, c.settings());
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }
}
