package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.processing.internal.measure.Flatness;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationJson;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.PictureFile;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/** {@code relievo flatness}. */
final class FlatnessCommand implements Command {
  private static final Syntax.Option TOWARD =
      new Syntax.Option(
          "--toward",
          "X,Y,Z",
          "A place on the positive side, such as the scanner's. Default: upward.");
  private static final Syntax.Option ROBUST =
      new Syntax.Option(
          "--robust",
          "",
          "Leaves outliers, such as joints and fittings, out of the fit and the RMS.");
  private static final Syntax.Option JSON =
      new Syntax.Option("--json", "", "Prints one line of JSON.");

  @Override
  public String name() {
    return "flatness";
  }

  @Override
  public String summary() {
    return "Fits a plane, reports the deviations from it, and draws them square-on.";
  }

  @Override
  public Syntax syntax() {
    List<Setting<?>> settings = new ArrayList<>(Table.all());
    settings.removeAll(List.of(Table.COLOR, Table.STRETCH));
    return new Syntax(
        Syntax.INPUTS,
        List.of(
            Syntax.output("A picture of the deviations to write: .png, .jpg or .tif."),
            TOWARD,
            ROBUST,
            JSON),
        settings,
        List.of(
            "The plane is fitted to every point that passes the filters; choose a part with --crop or --region.",
            "",
            "Examples:",
            "  relievo flatness floor.laz --crop 0,0,-0.1,12,8,0.1 --json",
            "  relievo flatness wall.laz --robust --toward 5,-10,2 --tolerance 0.003 -o wall.png"));
  }

  @Override
  public int run(Call call) {
    double[] toward = new NumberFlags(call).place(TOWARD);
    Annotation plane =
        Annotation.of(Mark.PLANE, List.of())
            .with(Annotation.REFERENCE, true)
            .with(Annotation.ROBUST, call.has(ROBUST.flag()))
            .with(Annotation.TOWARD, toward == null ? null : Place.of(toward).list());
    Settings settings =
        call.settings(Settings.defaults().with(Table.CAMERA, "plane"))
            .with(Table.COLOR, Findings.FLATNESS)
            .with(Table.ANNOTATION, AnnotationJson.line(plane));
    List<Path> paths = call.inputs();
    Path output = call.has(Syntax.OUTPUT) ? call.output() : null;
    if (output != null) {
      Overwrites.refuse(paths, output);
    }
    View view = View.EMPTY.withInputs(Source.files(paths)).withSettings(settings);
    try (PictureFile file =
            output == null
                ? null
                : PictureFile.create(output, settings, ViewFile.carriedBy(output, view));
        OpenSources sources = new OpenSources(paths, settings);
        Survey survey = new Survey(settings, call.console());
        Renderer renderer = new Renderer()) {
      Shot shot = survey.shoot(sources.get());
      Finding finding = Objects.requireNonNull(shot.findings().reference());
      List<String> warnings =
          new ArrayList<>(
              file == null
                  ? shot.scene().warnings()
                  : renderer.render(shot, file.settings(), file, call.console()));
      if (call.has(JSON.flag())) {
        finding.remarks().stream()
            .filter(remark -> !remark.equals(Units.REMARK))
            .forEach(
                remark ->
                    warnings.add(
                        shot.scene().name() + ": " + remark + " Choose the side with --toward."));
      }
      call.warn(warnings);
      if (file != null) {
        file.commit();
      }
      call.console()
          .result(call.has(JSON.flag()) ? json(finding, shot.scene().frame()) : text(finding));
    }
    return DONE;
  }

  private static String text(Finding finding) {
    List<String> lines = new ArrayList<>();
    finding
        .figures()
        .forEach(figure -> lines.add(String.format("%-18s%s", figure.name() + ":", figure.text())));
    lines.addAll(finding.remarks());
    return String.join("\n", lines);
  }

  private static String json(Finding finding, WorkingFrame frame) {
    Flatness flatness = Objects.requireNonNull(finding.plane()).flatness();
    Vector3dc normal = flatness.plane().normal();
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("points", flatness.points());
    object.put(
        "normal",
        frame.yUp()
            ? List.of(normal.x(), normal.z(), -normal.y())
            : List.of(normal.x(), normal.y(), normal.z()));
    object.put(
        "centroid", Arrays.stream(frame.toFile(flatness.plane().centroid())).boxed().toList());
    finding.figures().forEach(figure -> object.putIfAbsent(figure.key(), figure.value()));
    object.put("unit", frame.unit() == null ? null : frame.unit().name());
    return JsonTree.toLine(object);
  }
}
