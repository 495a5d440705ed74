package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.relievo.io.PointSource;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.text.Words;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.viewer.internal.convert.Analysis;
import org.relievo.viewer.internal.convert.Conversion;
import org.relievo.viewer.internal.convert.Target;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.scene.Filters;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;

/** {@code relievo convert}. */
final class ConvertCommand implements Command {
  private static final Syntax.Option EVERY =
      new Syntax.Option(
          "--every", "N", "Keeps each Nth point that passes the filters, starting with the first.");
  private static final Syntax.Option SPACING =
      new Syntax.Option(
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
  public Syntax syntax() {
    List<Syntax.Option> options =
        new ArrayList<>(
            List.of(
                Syntax.output("The file to write: .las, .ply, .obj, .csv, .xyz or .txt."),
                EVERY,
                SPACING));
    options.addAll(AnalysisFlags.ALL);
    return new Syntax(
        Syntax.INPUTS + " -o OUT",
        options,
        Syntax.settings(
            Set.of(Setting.Group.INPUT, Setting.Group.FILTERS),
            Table.NEIGHBORS,
            Table.UP,
            Table.THREADS,
            Table.MEMORY),
        List.of(
            "Examples:",
            "  relievo convert scan.laz -o scan.las",
            "  relievo convert tiles/ --class 2 --spacing 0.5 -o ground.csv",
            "  relievo convert scan.laz --outliers 3 --normals --features slope -o scan.ply",
            "  relievo convert statue.obj -o statue.ply"));
  }

  @Override
  public int run(Call call) {
    Settings settings = call.settings(Settings.defaults());
    long every = every(call);
    double spacing = AnalysisFlags.positive(call, SPACING, "a length above 0, such as 0.05");
    Analysis analysis = AnalysisFlags.parse(call, settings.get(Table.NEIGHBORS));
    Path output = call.output();
    Target target = Target.of(output);
    List<Path> paths = call.inputs();
    Overwrites.refuse(paths, output);
    try (OutputFile file = OutputFile.create(output);
        OpenSources sources = new OpenSources(paths, settings)) {
      List<PointSource> opened = sources.get();
      PointFilter filter = Filters.of(settings, true, opened.get(0).crs());
      Conversion conversion =
          new Conversion(filter, every, spacing, Machine.workers(settings), call.console());
      Conversion.Result result =
          analysis.write(conversion, opened, settings, target, file, call::warn);
      String faces =
          result.triangles() == 0
              ? ""
              : " and " + Words.count(result.triangles(), "triangle", "triangles");
      call.console()
          .result(
              "Wrote "
                  + Words.count(result.points(), "point", "points")
                  + faces
                  + " to "
                  + Console.printable(output.toString()));
    }
    return DONE;
  }

  private static long every(Call call) {
    String text = Objects.requireNonNullElse(call.value(EVERY.flag()), "1");
    if (!text.matches("0*[1-9]\\d{0,17}")) {
      throw Arguments.wrong(
          "--every takes a whole number from 1 up, not '" + text + "'", call.command());
    }
    return Long.parseLong(text);
  }
}
