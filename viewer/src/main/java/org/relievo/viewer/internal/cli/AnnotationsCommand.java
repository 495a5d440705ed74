package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.processing.internal.export.AnnotationExport;
import org.relievo.processing.internal.export.AnnotationImport;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** The {@code relievo annotations} command, which measures, exports and imports annotations. */
final class AnnotationsCommand extends Command {
  private static final Flag IMPORT =
      new Flag(
          "--import FILE",
          "Adds the points, lines and polygons of a GeoJSON or CSV file. May be repeated.");

  AnnotationsCommand() {
    super("annotations", "Measures a view's notes and measurements, and exports or imports them.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("VIEW.json|INPUT...")
        .addOutput(
            "The file to write: .geojson, .csv or .dxf. With neither -o nor --save-view, the results are printed.")
        .addFlags(IMPORT, Flag.VIEW, Flag.SAVE_VIEW)
        .addReadingSettings(Options.UP, Options.ANNOTATION, Options.TOLERANCE)
        .addExamples(
            "relievo annotations site.json -o site.geojson",
            "relievo annotations next-year/ --view stockpiles.json -o volumes.csv",
            "relievo annotations scan.laz --import defects.csv --save-view site.json");
  }

  @Override
  int run(Invocation invocation) {
    View view = invocation.view();
    invocation.checkInputs(view);
    List<Path> imports = invocation.values(IMPORT).stream().map(InputPaths::pathOf).toList();
    Path output = invocation.path(Flag.OUTPUT);
    OverwriteGuard.protect(imports);
    Settings settings = view.settings().without(Options.COLOR);
    try (AnnotationExport export = output == null ? null : new AnnotationExport(output);
        OpenSources sources = new OpenSources(view)) {
      JobContext job = invocation.job(settings);
      PointStream points = new PointStream(sources.scene(), List.of(), job);
      StatisticsPass pass = StatisticsPass.run(RemoteParts.sampleOf(points), false, scene -> scene);
      SceneStatistics statistics = pass.statistics();
      Scene scene = statistics.scene();
      List<String> warnings = new ArrayList<>(scene.warnings());
      List<Annotation> all = new ArrayList<>(settings.get(Options.ANNOTATION));
      for (Path path : imports) {
        AnnotationImport imported =
            AnnotationImport.read(path, scene, statistics.fileBounds(statistics.cells(), 0), job);
        all.addAll(imported.annotations());
        warnings.addAll(imported.warnings());
      }
      if (all.isEmpty()) {
        throw new RelievoException(
            Objects.requireNonNullElse(invocation.viewFile(), scene.name())
                + ": has no annotations; draw some in the window, or give --import or --annotation");
      }

      PointStream everyPoint = pass.points().restrictedTo(part -> true);
      Measurer measurer = new Measurer(everyPoint, RenderSettings.of(settings).tolerance());
      List<Measurement> results = all.stream().map(measurer::measure).toList();
      warnings.addAll(
          export == null
              ? new Measurements(results, null).warnings()
              : export.write(results, scene));
      invocation.warn(warnings);
      Path saveAs = invocation.path(Flag.SAVE_VIEW);
      if (saveAs != null) {
        ViewFile.write(view.withSettings(view.settings().withAnnotations(all)), saveAs);
        view.notesOnSaving(saveAs).forEach(invocation.console()::inform);
      }
      if (export != null) {
        export.commit();
      } else if (saveAs == null) {
        print(results, invocation);
        String measuredOn = scene.measuredOnRemark();
        if (measuredOn != null
            && all.stream().anyMatch(each -> each.kind() != AnnotationKind.NOTE)) {
          invocation.print(measuredOn);
        }
      }
    }
    return SUCCESS;
  }

  private static void print(List<Measurement> results, Invocation invocation) {
    for (int i = 0; i < results.size(); i++) {
      Measurement measurement = results.get(i);
      Annotation annotation = measurement.annotation();
      String title = (i + 1) + ". " + annotation.kind().title() + " " + annotation.text();
      invocation.print(Console.printable(title).strip());
      measurement.values().stream()
          .map(value -> String.format("   %-19s%s", value.name() + ":", value.text()))
          .forEach(invocation::print);
      measurement.remarks().forEach(remark -> invocation.print("   " + remark));
    }
  }
}
