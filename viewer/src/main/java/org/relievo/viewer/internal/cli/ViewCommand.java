package org.relievo.viewer.internal.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** The {@code relievo view} command, which opens the window. It is the default command. */
final class ViewCommand extends Command {
  private static final Flag BENCHMARK =
      new Flag(
          "--benchmark", "Loads, orbits for 60 frames, prints the timings as JSON, and exits.");

  ViewCommand() {
    super("view", "Opens files as one scene in a window.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("[INPUT...]")
        .addFlags(Flag.VIEW, BENCHMARK)
        .addAllSettings()
        .addNotes(
            "In the window, --size is the initial size of the picture. By default it suits the monitor,",
            "--scale follows the system, and --memory is a quarter of the machine's memory.")
        .addExamples(
            "relievo scan.laz", "relievo view tiles/ --class 2 --look raking", "relievo site.json");
  }

  /** Whether a first argument that is not a command names something to open. */
  static boolean isInput(String argument) {
    try {
      boolean glob = argument.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
      return glob
          || WebAddress.isAddress(argument)
          || (!argument.isEmpty() && Files.exists(Path.of(argument)));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  @Override
  boolean mayStandMeshesUp() {
    return true;
  }

  @Override
  int run(Invocation invocation) {
    View view = invocation.view();
    if (invocation.has(BENCHMARK) && view.visibleInputs().isEmpty()) {
      throw usageError("--benchmark needs an INPUT");
    }
    for (ViewInput input : invocation.viewFile() == null ? view.inputs() : List.<ViewInput>of()) {
      if (input.isMissing()) {
        // Report a mistyped name in the terminal at once. Opening it throws the right error.
        input.open(view.settings()).close();
      }
    }
    if (invocation.has(BENCHMARK)) {
      invocation.requireServersAllowed(view);
      WindowLauncher.benchmark(view, invocation);
    } else {
      WindowLauncher.show(view, invocation.viewFile(), invocation);
    }
    return SUCCESS;
  }
}
