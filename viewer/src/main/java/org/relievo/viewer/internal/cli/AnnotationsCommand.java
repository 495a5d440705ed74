package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputPaths;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.exchange.AnnotationExport;
import org.relievo.viewer.internal.exchange.AnnotationImport;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/** {@code relievo annotations}. */
final class AnnotationsCommand implements Command {
  private static final Syntax.Option IMPORT =
      new Syntax.Option(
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
  public Syntax syntax() {
    return new Syntax(
        "VIEW.json|" + Syntax.INPUTS,
        List.of(
            Syntax.output(
                "The file to write: .geojson, .csv or .dxf. Without it or --save-view, they are printed."),
            IMPORT,
            Syntax.VIEW,
            Syntax.SAVE_VIEW),
        Syntax.settings(
            Set.of(Setting.Group.INPUT, Setting.Group.FILTERS),
            Table.UP,
            Table.ANNOTATION,
            Table.TOLERANCE,
            Table.THREADS,
            Table.MEMORY),
        List.of(
            "Examples:",
            "  relievo annotations site.json -o site.geojson",
            "  relievo annotations next-year/ --view stockpiles.json -o volumes.csv",
            "  relievo annotations scan.laz --import defects.csv --save-view site.json"));
  }

  @Override
  public int run(Call call) {
    View view = call.view();
    call.checkInputs(view);
    List<Path> imports =
        call.arguments().flags().getOrDefault(IMPORT.flag(), List.of()).stream()
            .map(InputPaths::pathOf)
            .toList();
    Path output = call.has(Syntax.OUTPUT) ? call.output() : null;
    if (output != null) {
      Overwrites.refuse(Stream.concat(view.files().stream(), imports.stream()).toList(), output);
    }
    Settings plain = view.settings().without(Table.COLOR);
    try (AnnotationExport export = output == null ? null : new AnnotationExport(output);
        OpenSources sources = new OpenSources(view)) {
      Summary summary = Survey.summarise(sources.get(), plain, call.console());
      Scene scene = summary.scene();
      List<String> warnings = new ArrayList<>(scene.warnings());
      List<Annotation> all = new ArrayList<>(plain.get(Table.ANNOTATION));
      for (Path path : imports) {
        AnnotationImport read =
            AnnotationImport.read(
                path, scene, summary.box(), Machine.workers(plain), call.console());
        all.addAll(read.annotations());
        warnings.addAll(read.warnings());
      }
      if (all.isEmpty()) {
        throw new RelievoException(
            Objects.requireNonNullElse(call.viewFile(), scene.name())
                + ": has no annotations; draw some in the window, or give --import or --annotation");
      }
      PointFeed feed =
          new PointFeed(
              scene, List.of(), Machine.workers(plain), plain.get(Table.MEMORY), call.console());
      List<Finding> findings =
          all.stream()
              .map(new Measurer(scene, box -> feed, Measurer.toleranceOf(plain))::measure)
              .toList();
      warnings.addAll(
          export == null ? new Findings(findings, null).troubles() : export.write(findings, scene));
      call.warn(warnings);
      deliver(view.withSettings(view.settings().withAnnotations(all)), findings, export, call);
    }
    return DONE;
  }

  private static void deliver(
      View view, List<Finding> findings, @Nullable AnnotationExport export, Call call) {
    String saveAs = call.value(Syntax.SAVE_VIEW.flag());
    if (saveAs != null) {
      ViewFile.write(view, InputPaths.pathOf(saveAs));
    }
    if (export != null) {
      export.commit();
    }
    for (int i = 0; saveAs == null && export == null && i < findings.size(); i++) {
      Finding finding = findings.get(i);
      Annotation annotation = finding.annotation();
      call.console()
          .result(
              Console.printable(
                      (i + 1) + ". " + annotation.kind().title() + " " + annotation.text())
                  .strip());
      finding
          .figures()
          .forEach(
              figure ->
                  call.console()
                      .result(String.format("   %-19s%s", figure.name() + ":", figure.text())));
      finding.remarks().forEach(remark -> call.console().result("   " + remark));
    }
  }
}
