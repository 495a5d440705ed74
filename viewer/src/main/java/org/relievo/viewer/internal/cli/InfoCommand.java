package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.processing.internal.stats.SourceStatistics;
import org.relievo.viewer.internal.interactive.task.FailureMessages;
import org.relievo.viewer.internal.options.LayerSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** The {@code relievo info} command, which describes files and carries on if one fails. */
final class InfoCommand extends Command {
  private static final Flag JSON = new Flag("--json", "Prints one line of JSON for each file.");

  private static final Flag EXACT =
      new Flag(
          "--exact",
          "Reads every point of a file on a server. Without it, the statistics of one come from a sample.");

  InfoCommand() {
    super("info", "Describes each file from its decoded points.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("INPUT...")
        .addFlags(JSON, EXACT)
        .addSettings(option -> option.group().affectsReading() || option.equals(Options.THREADS))
        .addExamples("relievo info scan.laz", "relievo info tiles/ --json");
  }

  @Override
  int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults()).withDefault(Options.NOISE, "on");
    boolean failed = false;
    for (String argument : invocation.positional(1, Integer.MAX_VALUE)) {
      List<Path> paths = List.of();
      try {
        paths = InputPaths.expand(argument);
      } catch (RelievoException e) {
        failed = true;
        reportFailure(argument, e, invocation);
      }
      for (Path path : paths) {
        try {
          describe(path, settings, invocation);
        } catch (RuntimeException | OutOfMemoryError e) {
          failed = true;
          reportFailure(path.toString(), e, invocation);
        }
      }
    }
    return failed ? FAILURE : SUCCESS;
  }

  private static void describe(Path path, Settings settings, Invocation invocation) {
    try (OpenSources opened = new OpenSources(List.of(path), settings)) {
      PointSource source = opened.get().get(0);
      PointFilter filter = LayerSettings.FilterSettings.of(settings).toFilter(source.crs());
      filter.requireAttributes(source);
      SourceStatistics statistics =
          invocation.has(EXACT)
              ? SourceStatistics.of(
                  RemoteParts.cropped(source, filter), filter, Workers.configured())
              : SourceStatistics.estimate(source, filter, Workers.configured());
      if (filter.region() != null) {
        invocation.warn(filter.region().warnings());
      }
      invocation.warn(source.warnings().stream().map(text -> source.name() + ": " + text).toList());
      invocation.print(
          invocation.has(JSON) ? InfoJson.of(source, statistics) : InfoText.of(source, statistics));
    }
  }

  private static void reportFailure(String file, Throwable failure, Invocation invocation) {
    String prefix = failure instanceof RelievoException ? "" : file + ": ";
    String message = prefix + FailureMessages.describe(failure);
    invocation.console().error(message);
    if (invocation.has(Flag.DEBUG)) {
      invocation.console().printStackTrace(failure);
    }
    if (invocation.has(JSON)) {
      invocation.print(InfoJson.error(file, message));
    }
  }
}
