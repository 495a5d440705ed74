package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.Conversion;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** {@code relievo convert}. */
final class ConvertCommand implements Command {
  private static final Flag EVERY =
      new Flag(
          "--every", "N", "Keeps each Nth point that passes the filters, starting with the first.");
  private static final Flag SPACING =
      new Flag(
          "--spacing",
          "D",
          "Keeps the first point in each cube of side D, in the file's units (metres for degrees). Needs up to 86 bytes of memory for each point kept.");

  @Override
  public String name() {
    return "convert";
  }

  @Override
  public String summary() {
    return "Merges, filters and thins files into one LAS, PLY, OBJ or CSV file.";
  }

  @Override
  public CommandSyntax syntax() {
    List<Flag> options =
        new ArrayList<>(
            List.of(
                CommandSyntax.output("The file to write: .las, .ply, .obj, .csv, .xyz or .txt."),
                EVERY,
                SPACING));
    options.addAll(AnalysisFlags.ALL);
    return new CommandSyntax(
        CommandSyntax.INPUTS + " -o OUT",
        options,
        CommandSyntax.settings(
            Set.of(OptionGroup.INPUT, OptionGroup.FILTERS),
            Options.NEIGHBORS,
            Options.UP,
            Options.THREADS,
            Options.MEMORY),
        List.of(
            "Examples:",
            "  relievo convert scan.laz -o scan.las",
            "  relievo convert tiles/ --class 2 --spacing 0.5 -o ground.csv",
            "  relievo convert scan.laz --outliers 3 --normals --features slope -o scan.ply",
            "  relievo convert statue.obj -o statue.ply"));
  }

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults()).withDefault(Options.NOISE, "on");
    long every = every(invocation);
    double spacing =
        new NumberFlags(invocation).positive(SPACING, "a length above 0, such as 0.05");
    Conversion conversion =
        new Conversion(
            every,
            spacing,
            AnalysisFlags.outlierSigmas(invocation),
            AnalysisFlags.features(invocation, settings.get(Options.NEIGHBORS)),
            invocation.job(settings));
    Path output = invocation.output();
    // A wrong name is refused before any input is read.
    ExportFormat.of(output);
    List<Path> paths = invocation.inputs();
    OverwriteGuard.requireNotAnInput(paths, output);
    try (OutputFile file = OutputFile.create(output);
        OpenSources sources = new OpenSources(paths, settings)) {
      Conversion.ConversionResult result =
          conversion.write(sources.scene(), file, invocation::warn);
      String faces =
          result.triangles() == 0
              ? ""
              : " and " + StringUtils.pluralize(result.triangles(), "triangle", "triangles");
      invocation
          .console()
          .result(
              "Wrote "
                  + StringUtils.pluralize(result.points(), "point", "points")
                  + faces
                  + " to "
                  + Console.printable(output.toString()));
    }
    return DONE;
  }

  private static long every(Invocation invocation) {
    String text = Objects.requireNonNullElse(invocation.value(EVERY.flag()), "1");
    if (!text.matches("0*[1-9]\\d{0,17}")) {
      throw Arguments.wrong(
          "--every takes a whole number from 1 up, not '" + text + "'", invocation.command());
    }
    return Long.parseLong(text);
  }
}
