package org.cutsweep.spark.cli;

/** The exit codes of every command. */
final class ExitCode {
  static final int DONE = 0;
  static final int BROKE = 1;
  static final int BAD_INPUT = 2;

  /** With --strict, some case is not ok. */
  static final int NOT_OK = 3;

  private ExitCode() {}
}
