package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.processing.internal.export.AnnotationExport;
import org.relievo.processing.internal.export.AnnotationImport;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** {@code relievo annotations}. */
final class AnnotationsCommand implements Command {
  private static final Flag IMPORT =
      new Flag(
          "--import",
          "FILE",
          "Adds the points, lines and polygons of a GeoJSON or CSV file. May be given many times.");

  @Override
  public String name() {
    return "annotations";
  }

  @Override
  public String summary() {
    return "Measures a view's notes and measurements, and exports or imports them.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        "VIEW.json|" + CommandSyntax.INPUTS,
        List.of(
            CommandSyntax.output(
                "The file to write: .geojson, .csv or .dxf. Without it or --save-view, they are printed."),
            IMPORT,
            CommandSyntax.VIEW,
            CommandSyntax.SAVE_VIEW),
        CommandSyntax.settings(
            Set.of(OptionGroup.INPUT, OptionGroup.FILTERS),
            Options.UP,
            Options.ANNOTATION,
            Options.TOLERANCE,
            Options.THREADS,
            Options.MEMORY),
        List.of(
            "Examples:",
            "  relievo annotations site.json -o site.geojson",
            "  relievo annotations next-year/ --view stockpiles.json -o volumes.csv",
            "  relievo annotations scan.laz --import defects.csv --save-view site.json"));
  }

  @Override
  public int run(Invocation invocation) {
    View view = invocation.view();
    invocation.checkInputs(view);
    List<Path> imports =
        invocation.arguments().flags().getOrDefault(IMPORT.flag(), List.of()).stream()
            .map(InputPaths::pathOf)
            .toList();
    Path output = invocation.has(CommandSyntax.OUTPUT) ? invocation.output() : null;
    if (output != null) {
      OverwriteGuard.requireNotAnInput(
          Stream.concat(view.files().stream(), imports.stream()).toList(), output);
    }
    Settings plain = view.settings().without(Options.COLOR);
    try (AnnotationExport export = output == null ? null : new AnnotationExport(output);
        OpenSources sources = new OpenSources(view)) {
      JobContext job = invocation.job(plain);
      StatisticsPass pass =
          StatisticsPass.run(
              new PointStream(sources.scene(), List.of(), job), false, scene -> scene);
      SceneStatistics statistics = pass.statistics();
      Scene scene = statistics.scene();
      List<String> warnings = new ArrayList<>(scene.warnings());
      List<Annotation> all = new ArrayList<>(plain.get(Options.ANNOTATION));
      for (Path path : imports) {
        AnnotationImport read =
            AnnotationImport.read(path, scene, statistics.fileBounds(statistics.cells(), 0), job);
        all.addAll(read.annotations());
        warnings.addAll(read.warnings());
      }
      if (all.isEmpty()) {
        throw new RelievoException(
            Objects.requireNonNullElse(invocation.viewFile(), scene.name())
                + ": has no annotations; draw some in the window, or give --import or --annotation");
      }

      List<Measurement> findings =
          all.stream()
              .map(new Measurer(pass.points(), RenderSettings.of(plain).tolerance())::measure)
              .toList();
      warnings.addAll(
          export == null
              ? new Measurements(findings, null).troubles()
              : export.write(findings, scene));
      invocation.warn(warnings);
      deliver(
          view.withSettings(view.settings().withAnnotations(all)), findings, export, invocation);
    }
    return DONE;
  }

  private static void deliver(
      View view,
      List<Measurement> findings,
      @Nullable AnnotationExport export,
      Invocation invocation) {
    String saveAs = invocation.value(CommandSyntax.SAVE_VIEW.flag());
    if (saveAs != null) {
      ViewFile.write(view, InputPaths.pathOf(saveAs));
    }
    if (export != null) {
      export.commit();
    }
    for (int i = 0; saveAs == null && export == null && i < findings.size(); i++) {
      Measurement measurement = findings.get(i);
      Annotation annotation = measurement.annotation();
      invocation
          .console()
          .result(
              Console.printable(
                      (i + 1) + ". " + annotation.kind().title() + " " + annotation.text())
                  .strip());
      measurement
          .figures()
          .forEach(
              figure ->
                  invocation
                      .console()
                      .result(String.format("   %-19s%s", figure.name() + ":", figure.text())));
      measurement.remarks().forEach(remark -> invocation.console().result("   " + remark));
    }
  }
}
