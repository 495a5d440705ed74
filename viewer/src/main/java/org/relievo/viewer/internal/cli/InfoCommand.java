package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.stats.SourceStatistics;
import org.relievo.viewer.internal.interactive.task.FailureMessages;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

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
  public CommandSyntax syntax() {
    return new CommandSyntax(
        CommandSyntax.INPUTS,
        List.of(new CommandSyntax.Flag("--json", "", "Prints one line of JSON for each file.")),
        CommandSyntax.settings(Set.of(OptionGroup.INPUT, OptionGroup.FILTERS), Options.THREADS),
        List.of("Examples:", "  relievo info scan.laz", "  relievo info tiles/ --json"));
  }

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults()).withDefault(Options.NOISE, "on");
    boolean failed = false;
    for (String argument : invocation.words(1, Integer.MAX_VALUE)) {
      List<Path> paths = List.of();
      try {
        paths = InputPaths.expand(argument);
      } catch (RelievoException e) {
        failed = true;
        refuse(argument, e, invocation);
      }
      for (Path path : paths) {
        try {
          describe(path, settings, invocation);
        } catch (RuntimeException | OutOfMemoryError e) {
          failed = true;
          refuse(path.toString(), e, invocation);
        }
      }
    }
    return failed ? FAILED : DONE;
  }

  private static void describe(Path path, Settings settings, Invocation invocation) {
    try (OpenSources opened = new OpenSources(List.of(path), settings)) {
      Layer layer = opened.scene().layer(0);
      PointSource source = layer.source();
      SourceStatistics sourceStatistics =
          SourceStatistics.of(source, layer.filter(), Workers.configured());
      List<String> warnings = new ArrayList<>();
      for (String warning : source.warnings()) {
        warnings.add(source.name() + ": " + warning);
      }
      invocation.warn(warnings);
      invocation
          .console()
          .result(
              invocation.has("--json")
                  ? InfoJson.of(source, sourceStatistics)
                  : InfoText.of(source, sourceStatistics));
    }
  }

  private static void refuse(String file, Throwable failure, Invocation invocation) {
    String message =
        (failure instanceof RelievoException ? "" : file + ": ")
            + FailureMessages.describe(failure);
    invocation.console().error(message);
    if (invocation.has("--debug")) {
      invocation.console().trace(failure);
    }
    if (invocation.has("--json")) {
      invocation.console().result(InfoJson.error(file, message));
    }
  }
}
