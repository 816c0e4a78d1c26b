package org.cutsweep.spark.cli;

import picocli.CommandLine.Option;

/** The option --strict. */
final class StrictOption {
  @Option(names = "--strict", description = "Exit with code 3 if any case is not ok.")
  boolean strict;

  int exitCode(long casesNotOk) {
    return strict && casesNotOk > 0 ? ExitCode.NOT_OK : ExitCode.DONE;
  }
}
