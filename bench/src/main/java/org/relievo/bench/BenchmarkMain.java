package org.relievo.bench;

import java.io.IOException;
import org.relievo.io.RelievoException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Runs the cases named on the command line. To add a case, write a command and list it here. */
@Command(
    name = "bench/run",
    description = "Runs benchmarks and prints their results as Markdown.",
    synopsisSubcommandLabel = "CASE [OPTION...] [CASE [OPTION...]]...",
    commandListHeading = "Cases:%n",
    subcommandsRepeatable = true,
    subcommands = {
      PictureCase.class,
      LazPictureCase.class,
      RemoteCase.class,
      LookCase.class,
      WindowCase.class,
      MeshCase.class,
      MeshOrbitCase.class,
      IndexCase.class,
      LazCase.class,
      CompressCase.class,
      DecodeCase.class,
      E57Case.class,
      NormalsCase.class,
      TilesCase.class,
      DemCase.class,
      ReleaseCase.class
    })
public final class BenchmarkMain {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private BenchmarkMain() {}

  public static void main(String[] args) {
    CommandLine commandLine = new CommandLine(new BenchmarkMain());
    commandLine.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          if (!(failure instanceof RelievoException || failure instanceof IOException)) {
            throw failure;
          }
          System.err.println(
              "error: " + (failure instanceof IOException ? failure : failure.getMessage()));
          return 1;
        });
    System.exit(commandLine.execute(args));
  }
}
