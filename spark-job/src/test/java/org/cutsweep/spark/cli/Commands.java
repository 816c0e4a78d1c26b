package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** Runs command lines whose arguments may be paths. */
final class Commands {
  private Commands() {}

  static Cli of(Object... arguments) {
    return Cli.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  /** Asserts the exit code 0. */
  static Cli succeeding(Object... arguments) {
    Cli cli = of(arguments);
    assertThat(cli.code()).as(cli.err()).isZero();
    return cli;
  }
}
