package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputPaths;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.summary.Description;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.scene.Filters;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Failures;

/** {@code relievo info}. A file that fails does not stop the others. */
final class InfoCommand implements Command {
  @Override
  public String name() {
    return "info";
  }

  @Override
  public String summary() {
    return "Describes each file from its decoded points.";
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        Syntax.INPUTS,
        List.of(new Syntax.Option("--json", "", "Prints one line of JSON for each file.")),
        Syntax.settings(Set.of(Setting.Group.INPUT, Setting.Group.FILTERS), Table.THREADS),
        List.of("Examples:", "  relievo info scan.laz", "  relievo info tiles/ --json"));
  }

  @Override
  public int run(Call call) {
    Settings settings = call.settings(Settings.defaults());
    boolean failed = false;
    for (String argument : call.words(1, Integer.MAX_VALUE)) {
      List<Path> paths = List.of();
      try {
        paths = InputPaths.expand(argument);
      } catch (RelievoException e) {
        failed = true;
        refuse(argument, e, call);
      }
      for (Path path : paths) {
        try {
          describe(path, settings, call);
        } catch (RuntimeException | OutOfMemoryError e) {
          failed = true;
          refuse(path.toString(), e, call);
        }
      }
    }
    return failed ? FAILED : DONE;
  }

  private static void describe(Path path, Settings settings, Call call) {
    try (OpenSources opened = new OpenSources(List.of(path), settings)) {
      PointSource source = opened.get().get(0);
      PointFilter filter = Filters.of(settings, true, source.crs());
      filter.check(source);
      Description description = Description.of(source, filter, Machine.workers(settings));
      List<String> warnings = new ArrayList<>();
      for (String warning : source.warnings()) {
        warnings.add(source.name() + ": " + warning);
      }
      call.warn(warnings);
      call.console()
          .result(
              call.has("--json")
                  ? InfoJson.of(source, description)
                  : InfoText.of(source, description));
    }
  }

  private static void refuse(String file, Throwable failure, Call call) {
    String message =
        (failure instanceof RelievoException ? "" : file + ": ") + Failures.describe(failure);
    call.console().error(message);
    if (call.has("--debug")) {
      call.console().trace(failure);
    }
    if (call.has("--json")) {
      call.console().result(InfoJson.error(file, message));
    }
  }
}
