package org.relievo.viewer.internal.cli;

/** One word after {@code relievo}. */
interface Command {
  int DONE = 0;
  int FAILED = 1;
  int WRONG_USAGE = 2;

  String name();

  String summary();

  CommandSyntax syntax();

  /** Returns the exit status. */
  int run(Invocation invocation);
}
