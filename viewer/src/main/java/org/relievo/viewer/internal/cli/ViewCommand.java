package org.relievo.viewer.internal.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** {@code relievo view}, which is also what inputs with no command mean. */
final class ViewCommand implements Command {
  private static final String BENCHMARK = "--benchmark";

  @Override
  public String name() {
    return "view";
  }

  @Override
  public String summary() {
    return "Opens files as one scene in a window.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        "[" + CommandSyntax.INPUTS + "]",
        List.of(
            CommandSyntax.VIEW,
            new CommandSyntax.Flag(
                BENCHMARK,
                "",
                "Loads, orbits for 60 frames, prints the times as JSON, and exits.")),
        Options.all(),
        List.of(
            "In the window, --size is that of the picture at the start, and by default suits the monitor;",
            "--scale follows the system, and --memory is a quarter of the machine's.",
            "",
            "Examples:",
            "  relievo scan.laz",
            "  relievo view tiles/ --class 2 --look raking",
            "  relievo site.json"));
  }

  /** Whether a first word that is no command names something to open. */
  static boolean isInput(String word) {
    try {
      boolean glob =
          word.contains("*") || word.contains("?") || word.contains("[") || word.contains("{");
      return glob || (!word.isEmpty() && Files.exists(Path.of(word)));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  @Override
  public int run(Invocation invocation) {
    View view = invocation.view();
    if (invocation.has(BENCHMARK) && view.visibleInputs().isEmpty()) {
      throw Arguments.wrong(BENCHMARK + " needs an INPUT", this);
    }
    for (ViewInput input : invocation.viewFile() == null ? view.inputs() : List.<ViewInput>of()) {
      if (input.isMissing()) {
        // A slip in a name is best told at once, where it was typed; opening has the words for it.
        input.open(view.settings()).close();
      }
    }
    if (invocation.has(BENCHMARK)) {
      WindowLauncher.benchmark(view, invocation);
    } else {
      WindowLauncher.show(view, invocation.viewFile(), invocation);
    }
    return DONE;
  }
}
