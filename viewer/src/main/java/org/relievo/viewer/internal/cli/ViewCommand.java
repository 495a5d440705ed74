package org.relievo.viewer.internal.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;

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
  public Syntax syntax() {
    return new Syntax(
        "[" + Syntax.INPUTS + "]",
        List.of(
            Syntax.VIEW,
            new Syntax.Option(
                BENCHMARK,
                "",
                "Loads, orbits for 60 frames, prints the times as JSON, and exits.")),
        Table.all(),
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
  public int run(Call call) {
    View view = call.view();
    if (call.has(BENCHMARK) && view.visibleInputs().isEmpty()) {
      throw Arguments.wrong(BENCHMARK + " needs an INPUT", this);
    }
    for (Source input : call.viewFile() == null ? view.inputs() : List.<Source>of()) {
      if (input.isMissing()) {
        // A slip in a name is best told at once, where it was typed; opening has the words for it.
        input.open(view.settings()).close();
      }
    }
    if (call.has(BENCHMARK)) {
      WindowJob.benchmark(view, call);
    } else {
      WindowJob.show(view, call.viewFile(), call);
    }
    return DONE;
  }
}
