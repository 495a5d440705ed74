package org.relievo.viewer.internal.cli;

import picocli.CommandLine.Model.CommandSpec;

/** One word after {@code relievo}. */
interface Command {
  int DONE = 0;
  int FAILED = 1;
  int WRONG_USAGE = 2;

  String name();

  String summary();

  /** Adds the command's own arguments, flags and examples. */
  void declare(CommandSpec spec);

  /** Returns the exit status. */
  int run(Call call);
}
